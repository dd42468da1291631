import { isNamedLikeList, isQueryBuilder } from "../guesses/index.js";
import { isNone, isOnly, shapeOf } from "../kinds/index.js";
import {
  isFreshArray,
  mayCallOwnMethod,
  methodNameOf,
  type Receiver,
  type SortCall,
} from "../sorts/index.js";
import {
  asMethodCall,
  definitionOf,
  findFunction,
  globalName,
  lastName,
  nameOf,
  runtimeName,
  type Node,
} from "../syntax/index.js";
import type { Slip } from "./slip.js";

/** The name of the runtime's function that made a key, such as `attrgetter` or `py2Key`. */
export function makerOf(key: Node): string | undefined {
  const made = definitionOf(key);
  const name = made?.type === "CallExpression" ? runtimeName(made.callee) : undefined;
  return name &&
    /^((attr|item)getter|methodcaller|py2Key|cmpToKey|desc|nullsLast|numeric|collated)$/.test(name)
    ? name
    : undefined;
}

export const isKnownFunction = (key: Node): boolean =>
  !!findFunction(key) || isOnly(shapeOf(key), "function");

/** Finds `rows.sort(attrgetter("size"))`, `rows.sort({ key, reverse })` and `rows.sort(key = size)`. */
export function keyGivenToNative(call: SortCall, receiver: Receiver): Slip | undefined {
  const given = call.node.arguments;
  if (!given.length || receiver.type === "other") return undefined;
  const anchor = methodNameOf(call);
  const mayBeOwn = () =>
    mayCallOwnMethod(call, receiver) || (receiver.type === "unknown" && isQueryBuilder(call.receiver));
  if (given.length === 1 && makerOf(given[0])) {
    const slip = { anchor, call, key: given[0], reverse: undefined, isWellFormed: true };
    return mayBeOwn() ? undefined : { type: "keyAsComparator", ...slip };
  }
  const options = optionsIn(given);
  if (!options) return undefined;
  const [key, reverse] = [options.get("key"), options.get("reverse")];
  const fits = (option: Node | undefined, kind: "function" | "boolean") =>
    !option || shapeOf(option).kinds.every((other) => other === kind || isNone(other));
  const isWellFormed =
    options.size > 0 &&
    [...options.keys()].every((name) => name === "key" || name === "reverse") &&
    fits(key, "function") &&
    fits(reverse, "boolean");
  const isArray = receiver.type !== "unknown" || isFreshArray(call.receiver, true);
  return isArray || (isWellFormed && looksLikeArraySort(call, key, reverse) && !mayBeOwn())
    ? { type: "options", anchor, call, key, reverse, isWellFormed }
    : undefined;
}

/** A database's `sort({ key: 1 })` and a grid's `sort({ key: column, reverse })` take the name of a field. */
function looksLikeArraySort(
  { method, receiver }: SortCall,
  key: Node | undefined,
  reverse: Node | undefined,
): boolean {
  if (method === "toSorted" || (key && (isKnownFunction(key) || makerOf(key)))) return true;
  const isCopy = isFreshArray(receiver) && asMethodCall(receiver)?.call.arguments.every(isKnownFunction);
  return isCopy === true || (!!reverse && isNamedLikeList(lastName(receiver)));
}

/** The entries of an object, a key and a direction, or Python's keyword arguments, which JavaScript reads as assignments. */
function optionsIn(given: readonly Node[]): Map<string | undefined, Node> | undefined {
  const keywords = given
    .filter((argument) => argument.type === "AssignmentExpression")
    .filter(({ left }) => /^(key|reverse)$/.test(globalName(left)));
  if (keywords.length === given.length)
    return new Map(keywords.map(({ left, right }) => [globalName(left), right]));
  const isReverse = given.length === 2 && given[1].type === "Literal" && typeof given[1].value === "boolean";
  if (isReverse && findFunction(given[0])?.params.length === 1)
    return new Map([
      ["key", given[0]],
      ["reverse", given[1]],
    ]);
  const object = given.length === 1 ? definitionOf(given[0]) : undefined;
  return object?.type === "ObjectExpression"
    ? new Map(
        object.properties.map((entry) => [nameOf(entry), entry.type === "Property" ? entry.value : entry]),
      )
    : undefined;
}
