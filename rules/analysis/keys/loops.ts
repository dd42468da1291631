// Parts that a loop repeats: for each sort field, or for each item of a list.
import { globalEntry } from "../built-ins/index.js";
import {
  bareAs,
  binary,
  builtIn,
  call,
  callsOwnMethod,
  constant,
  entryCalledBy,
  fixedLength,
  globalCalledBy,
  isElement,
  isOfLoop,
  lookup,
  member,
  methodOf,
  outcomesOf,
  termId,
  termShape,
  type Formula,
  type OpenLoop,
} from "../formulas/index.js";
import { ANY, mayBeNone } from "../kinds/index.js";
import { hasType } from "../syntax/index.js";
import { settingsOf, type Part } from "./key.js";

/** The parts before the first open loop, those of one turn, and the rest. */
function aroundLoop(parts: readonly Part[]) {
  const [start, end] = parts.flatMap(({ term }, at) => (term.type === "turns" ? at : []));
  const [first, last] = [parts[start], parts[end]];
  if (first?.term.type !== "turns" || last?.term.type !== "turns" || first.term.loop.id !== last.term.loop.id)
    return undefined;
  const [before, turn, after] = [parts.slice(0, start), parts.slice(start + 1, end), parts.slice(end + 1)];
  return first.guards.length || last.guards.length
    ? undefined
    : { loop: first.term.loop, before, turn, after };
}

const formulasOf = (part: Part) => [part.term, ...part.guards, ...settingsOf(part)];

const signatureOf = (parts: readonly Part[]) =>
  parts
    .map((part) => [
      formulasOf(part).map(termId),
      part.order.type,
      part.term.type !== "turns" && part.isDescending,
      part.hasNullsLast,
    ])
    .join();

/** The parts with each loop's turn marked as such, or made one list. `undefined` if a key cannot say that. */
export function withLoops(parts: readonly Part[]): Part[] | undefined {
  const isOutside = (part: Part) => part.term.type !== "turns" && !formulasOf(part).some(isOfLoop);
  const found = aroundLoop(parts);
  if (!found) return parts.every((part) => part.turn ?? isOutside(part)) ? withWholeTuples(parts) : undefined;
  const { loop, before, turn, after } = found;
  if (!loop.list.sides)
    return withLoops([...before, ...turn.map((part) => ({ ...part, turn: { loop } })), ...after]);
  const whole = turn.length === 1 && after.length > 0 && wholeList(loop, turn[0], after[0]);
  return whole ? withLoops([...before, whole, ...after.slice(1)]) : undefined;
}

/** The same, where a condition chooses between two lists of parts that differ only in the turn of a loop. */
export function withChoiceInLoop(
  condition: Formula,
  parts: readonly Part[],
  otherwise: readonly Part[],
): Part[] | undefined {
  const [yes, no] = [parts, otherwise].map(aroundLoop);
  if (!yes || yes.loop.id !== no?.loop.id || yes.loop.list.sides) return undefined;
  const { loop, before, after } = yes;
  if (signatureOf(before) !== signatureOf(no.before) || signatureOf(after) !== signatureOf(no.after))
    return undefined;
  const marked = (turn: Part[], holds: boolean) =>
    turn.map((part) => ({ ...part, turn: { loop, condition, holds } }));
  return withLoops([...before, ...marked(yes.turn, true), ...marked(no.turn, false), ...after]);
}

/** Item by item, and then by length, is Python's order of lists. */
function wholeList({ list, variables: [index] }: OpenLoop, item: Part, length: Part): Part | undefined {
  const reads = (part: Part, term: Formula) =>
    termId(part.term) === termId(term) && !part.guards.length && !part.hasGroupOfNone;
  const { order, isDescending } = item;
  const isList =
    reads(item, lookup(list, index, false)) &&
    reads(length, member(list, "length")) &&
    length.isDescending === isDescending &&
    hasType(length.order, "plain", "number");
  const isPlain = order.type === "plain" || (order.type === "collated" && !order.asText);
  if (!isList || !(isPlain || order.type === "number") || settingsOf(item).some(isOfLoop)) return undefined;
  const term = isPlain && isSureArray(list) ? list : itemsOf(list, isPlain ? [] : [builtIn("Number")]);
  const mayBeMissing = !isSureArray(list) && !isElement(list) && mayBeNone(termShape(ANY, list));
  const guards = mayBeMissing ? [binary(list, "!=", constant(null))] : [];
  return { ...item, term, guards, order: isPlain ? order : { type: "plain" } };
}

/** An index also reads a text or a typed array, which a key would not take for a list. */
function itemsOf(list: Formula, conversion: readonly Formula[]): Formula {
  return isSureArray(list)
    ? call(member(list, "map"), conversion)
    : call(member(builtIn("Array"), "from"), [list, ...conversion]);
}

/** Whether the code itself makes it an array. */
export function isSureArray(list: Formula): boolean {
  const isMade = (made: Formula | undefined): boolean => {
    if (made?.type !== "call") return made?.type === "array";
    const { copies, returns } = entryCalledBy(made) ?? {};
    const receiver = methodOf(made)?.object;
    if (globalEntry(globalCalledBy(made))?.copies) return true;
    return (
      !callsOwnMethod(made) && (returns === "strings" || (!!copies && !!receiver && isSureArray(receiver)))
    );
  };
  return outcomesOf(list).every(isMade);
}

/** `keyOf(row)[0]` and then `keyOf(row)[1]` are `keyOf(row)`, where that is a pair. */
function withWholeTuples(parts: readonly Part[]): Part[] {
  const [first, ...rest] = parts;
  if (!first) return [];
  const list = bareAs(first.term, "member")?.object;
  const length = list && !first.turn && first.order.type === "plain" ? (fixedLength(list) ?? 0) : 0;
  const items = Array.from({ length }, (_, at) => ({ ...first, term: member(list!, String(at)) }));
  return length > 1 && signatureOf(items) === signatureOf(parts.slice(0, length))
    ? [{ ...first, term: list! }, ...withWholeTuples(parts.slice(length))]
    : [first, ...withWholeTuples(rest)];
}
