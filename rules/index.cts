import type * as Module from "./index.js" with { "resolution-mode": "import" };

// `require` gets the very object that `import` does, since ESLint refuses two plugins under one name.
// eslint-disable-next-line @typescript-eslint/no-require-imports
const plugin: typeof Module.default = (require("./index.js") as typeof Module).default;

export = plugin;
