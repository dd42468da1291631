import { hasType, isLoop, perSource, someNode, type Node } from "../syntax/index.js";

export const usesSemicolons = perSource((source) => {
  let answer = true;
  const isTelling = (node: Node) =>
    hasType(node, "ImportDeclaration", "VariableDeclaration", "ExpressionStatement", "ReturnStatement") &&
    !isLoop(node.parent);
  someNode(source.ast, (node) => {
    if (!isTelling(node)) return false;
    // A semicolon that opens the next line belongs to a style without them.
    answer = /\S ?;$/.test(source.text.slice(node.range[1] - 3, node.range[1]));
    return true;
  });
  return answer;
});

export const quoteOf = perSource((source) => {
  let quote = '"';
  someNode(source.ast, (node) => {
    const isString =
      node.type === "Literal" && typeof node.value === "string" && node.parent.type !== "JSXAttribute";
    if (isString) quote = source.text[node.range[0]] === "'" ? "'" : '"';
    return isString;
  });
  return quote;
});
