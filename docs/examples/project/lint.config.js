import py2sort from "eslint-plugin-py2sort";

export default [py2sort.configs.recommended];
