import { isNamedLikeRemoteCall } from "../analysis/guesses/index.js";
import {
  ancestorsOf,
  cached,
  callTaking,
  contains,
  dottedName,
  globalName,
  hasScriptSetup,
  hasType,
  isFunction,
  isMadeText,
  lastName,
  mentionsOf,
  methodCallOn,
  readsOf,
  sourceOf,
  templateOf,
  usesOf,
  type Node,
} from "../analysis/syntax/index.js";
import { moduleStyleOf } from "./module-style.js";

/** Why code at `node` could not reach an import, if it could not. */
export function obstacleToImporting(node: Node): string | undefined {
  const source = sourceOf(node);
  const template = templateOf(source);
  if (template && contains(template, node) && !hasScriptSetup(source))
    return "a template sees imports only through `<script setup>`";
  if ((source.limits?.ecmaVersion ?? Infinity) < 2015) return "the project's ESLint parses only ES5";
  const style = moduleStyleOf(source);
  if (typeof style === "object") return style.obstacle;
  return [node, ...ancestorsOf(node)].some(isCutOff)
    ? "the function around it runs where the file's imports are out of reach"
    : undefined;
}

const isCutOff = cached((node: Node): boolean =>
  isFunction(node) || hasType(node, "ClassDeclaration", "ClassExpression")
    ? hasDirectiveToLeave(node) || usesOf(mentionsOf(node), throughLists).some(isSentAway)
    : node.type === "WithStatement",
);

function hasDirectiveToLeave({ body }: { body: Node }): boolean {
  const first = body.type === "BlockStatement" ? body.body.at(0) : undefined;
  return first?.type === "ExpressionStatement" && /^(worklet|use (gpu|dom))$/.test(first.directive ?? "");
}

/** A list or a table of functions hands them on to its own methods, and to those of `Object`. */
function throughLists(use: Node): Node[] | undefined {
  const method = methodCallOn(use);
  const [callback] = method && /^(map|flatMap|forEach)$/.test(method.name) ? method.call.arguments : [];
  if (isFunction(callback)) return callback.params.slice(0, 1).flatMap(readsOf);
  if (use.parent?.type === "ForOfStatement") return readsOf(use.parent.left);
  const taker = callTaking(use);
  return taker && /^Object\.(values|entries|freeze)$/.test(globalName(taker.callee)) ? [taker] : undefined;
}

function isSentAway(use: Node): boolean {
  const callee = callTaking(use)?.callee;
  const mapper = methodCallOn(use)?.call.arguments.at(0);
  // Jest and Vitest hoist these calls above the imports.
  const isHoisted = callee && /^(jest|vi)\.(mock|hoisted)$/.test(dottedName(callee));
  return (
    isMadeText(use) ||
    isHoisted ||
    (!!callee && isNamedLikeRemoteCall(lastName(callee))) ||
    (!!mapper && globalName(mapper) === "String")
  );
}
