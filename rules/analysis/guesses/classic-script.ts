import { createRequire } from "node:module";
import type Globals from "globals";
import {
  bindingOf,
  childrenOf,
  contains,
  dottedName,
  hasType,
  isFunction,
  isPropertyName,
  ownerOfThis,
  someNode,
  uncast,
  type Binding,
  type Node,
  type Source,
} from "../syntax/index.js";

let pageGlobals: Set<string> | undefined;

/** Whether a page, a worker or an extension has this global, and Node does not. */
function isPageGlobal(name: string): boolean {
  if (!pageGlobals) {
    const all = createRequire(import.meta.url)("globals") as typeof Globals;
    const names = Object.keys({
      ...all.browser,
      ...all.worker,
      ...all.webextensions,
      ...all.jquery,
      ...all.greasemonkey,
      ...all.mongo,
    });
    pageGlobals = new Set(names.filter((global) => !(global in all.node) && !(global in all.builtin)));
  }
  return pageGlobals.has(name);
}

/** What suggests that a file with no module syntax is loaded by a `<script>` tag, to complete "The file …". */
export function signOfScript({ ast, text, scopes }: Source): string | undefined {
  if (/\btypeof\s*\(?\s*(module|exports|require|define)\b/.test(text)) return "tests for a module system";
  if (ast.body.some(callsOwnFunction)) return "runs inside a function of its own";

  // A top-level name is a global, there for other scripts to use.
  const topLevel = scopes.filter(({ block }) => block === ast).flatMap(({ variables }) => variables);
  const isForOthers = ({ defs, references }: Binding) =>
    defs.some(
      ({ type, node }) =>
        type !== "Type" && !(node.parent && "declare" in node.parent && node.parent.declare),
    ) && !references.some((use) => use.isRead() && !contains(defs[0].node, use.identifier));
  if (topLevel.some(isForOthers)) return "declares a name that it never uses";

  const isGlobalUse = (node: Node) =>
    (node.type === "AssignmentExpression" &&
      /^(globalThis|this)\./.test(dottedName(node.left)) &&
      !ownerOfThis(node)) ||
    (node.type === "Identifier" && !isPropertyName(node) && !bindingOf(node) && isPageGlobal(node.name));
  return someNode(ast, isGlobalUse) ? "uses a browser's globals" : undefined;
}

/** `(function () { … })()`, in any of its spellings. An async one only stands in for a top-level `await`. */
function callsOwnFunction(node: Node): boolean {
  const callee = node.type === "CallExpression" ? uncast(node.callee) : undefined;
  const fn = callee?.type === "MemberExpression" ? uncast(callee.object) : callee;
  if (isFunction(fn)) return !fn.async;
  return (
    hasType(
      node,
      "ExpressionStatement",
      "UnaryExpression",
      "VariableDeclaration",
      "VariableDeclarator",
      "AssignmentExpression",
    ) && childrenOf(node).some(callsOwnFunction)
  );
}
