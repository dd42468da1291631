import { bare, bareAs, isElement, methodOf, type Formula } from "../formulas/index.js";
import { asMethodCall, dottedName, hasType, type Node } from "../syntax/index.js";

/** Whether it comes out of a chain with a method that no array has, as `pages().where(…)` does. */
export function isQueryBuilder(receiver: Node): boolean {
  const method = asMethodCall(receiver);
  if (!method || /^(Object|Array)$/.test(dottedName(method.object))) return false;
  return !(method.name in Array.prototype || method.name === "split") || isQueryBuilder(method.object);
}

/** `[...map].sort(([a], [b]) => …)`: the first items of what was copied out of a collection are distinct names. */
export function isEntryName(term: Formula): boolean {
  const formula = bare(term);
  return hasType(formula, "item", "member") && formula.name === "0";
}

/** `order.indexOf(a)` is another number for each element. */
export function isPosition(term: Formula): boolean {
  return methodOf(term)?.name === "indexOf" && bareAs(term, "call")!.args.slice(-1).some(isElement);
}

/** `moment(a.at)` and `dayjs(a.at)`, whose `diff` subtracts. */
export function isLibraryDate(term: Formula): boolean {
  const callee = bareAs(term, "call")?.callee;
  return callee?.type === "free" && /^(moment|dayjs)$/.test(callee.name);
}
