// The least that a jscodeshift transform does: parse the file and print it.
module.exports = ({ path, source }, { jscodeshift }) =>
  jscodeshift
    .withParser(/\.[cm]?ts$/.test(path) ? "ts" : "tsx")(source)
    .toSource();
