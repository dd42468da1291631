import {
  ancestorsOf,
  contains,
  hasType,
  isLoop,
  perSource,
  someNode,
  sourceOf,
  type Node,
} from "../analysis/syntax/index.js";
import { scriptsOf } from "./scripts.js";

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

/** The quote for a new string at `node`, which in markup is not that of the attribute around it. */
export function quoteAt(node: Node): string {
  const source = sourceOf(node);
  if (scriptsOf(source).some((script) => contains(script, node))) return quoteOf(source);
  const value = ancestorsOf(node).find(({ type }) => (type as string) === "VExpressionContainer");
  return value && source.text[value.range[0]] === "'" ? '"' : "'";
}
