import { comesFrom, hasHint, isRecipe, recipe, type Picker, type Unknown } from "../interpreter/index.js";
import { EDGES, SAMPLES } from "../kinds/index.js";
import { focusOn, holding, isKey, type Design } from "./designs.js";

const MAX_LATER_KEYS = 6;

const KINDS: unknown[][] = [
  [2, 10, -2, ...EDGES.number],
  SAMPLES.digits.slice(1),
  [SAMPLES.string[0], SAMPLES.string[1].toUpperCase(), ...EDGES.string],
  SAMPLES.date.slice(0, 2).map((date) => recipe("date", date.getTime())),
  // The second cannot be told from the first as a number.
  [2n ** 60n, 2n ** 60n + 1n],
  SAMPLES.boolean,
];

/** Each two of a kind, one of them twice, and the missing values beside the first and the falsy ones. */
function pairsAmong(kinds: unknown[][], nones: unknown[]): unknown[][] {
  const within = (values: unknown[]) =>
    values.flatMap((value, at) => values.slice(at + 1).map((other) => [value, other]));
  const besideNone = kinds.flatMap((values) => values.filter((value, at) => !at || !value));
  return [
    ...kinds.flatMap((values) => [...within(values), [values[0], values[0]]]),
    ...nones.flatMap((none) => [...besideNone.map((value) => [none, value]), [none, none]]),
    ...within(nones),
  ];
}

/**
 * Lists in which one of each pair lacks a key, while a later key runs each way. A guard that ties such a pair hands it
 * to that key, whose answer a repair must keep.
 */
export function guardedDesigns(focus: Unknown, all: readonly Unknown[]): Design[] {
  const [own] = focus.groups;
  const absent = focus.role === "outer" ? [] : own.filter((value) => !value);
  // A key behind a branch is met late, so one that follows it in the code may have been met before.
  return all
    .filter((other) => other !== focus && isKey(other))
    .flatMap((later) => {
      const [first, ...others] = later.groups[0];
      const values = others.flatMap((other) => [first, other, other, first]);
      const onLater = focusOn(later, values, () => false);
      return absent.map((none): Design => {
        const onFocus = focusOn(focus, [none, own[0]], () => false);
        const pick: Picker = (unknown, ...where) =>
          (unknown === later || unknown.id > focus.id ? onLater : onFocus)(unknown, ...where);
        return { size: values.length, isPaired: true, pick };
      });
    });
}

/**
 * Lists in which an unknown holds values of every kind, whatever the source shows, since a wrongly inferred kind is the
 * commonest mistake.
 */
export function foreignDesigns(focus: Unknown, all: readonly Unknown[]): Design[] {
  if (focus.role === "outer" || hasHint(focus, "sure")) return [];
  const [[plainest]] = focus.groups;
  const isContainer = isRecipe(plainest) && plainest.makes !== "date";
  const isElement = focus.role === "element";
  const pairs = pairsAmong(
    isContainer ? [[plainest]] : KINDS,
    isElement ? [null] : [null, undefined],
    // A list of nothing but null has no order to keep.
  ).filter((pair) => !isElement || pair.some((value) => value !== null));
  // What is left to the later keys must reach each of them, and any that only a foreign value leads to.
  const mayTie = pairs.filter(([x, y]) => x === y || (!x && !y));
  const later = all.filter((other) => other.id > focus.id && isKey(other));
  const designs = (tried: unknown[][], firstToVary: number) =>
    // A call has only as many results in one list as its arguments have values.
    (focus.role === "call" || focus.label.includes("[…]") ? tried : [tried.flat()]).map((values) => ({
      size: values.length,
      isPaired: true,
      pick: focusOn(focus, values, ({ id }) => id >= firstToVary, [1, 0]),
    }));
  return [
    ...designs(pairs, focus.id),
    ...[...later.slice(1, MAX_LATER_KEYS).map(({ id }) => id), ...(later.length ? [all.length] : [])].flatMap(
      (id) => designs(mayTie, id),
    ),
  ];
}

const MAX_ROUTES = 6;

/**
 * Pairs that agree in one key, whichever value that has, and of which one lacks another key. A repair may let them reach
 * that key for the first time, and nothing has ever shown that such elements have it.
 */
export function reachingDesigns(focus: Unknown, all: readonly Unknown[]): Design[] {
  if (focus.role !== "field" || hasHint(focus, "sure") || focus.name === "length") return [];
  const onFocus = focusOn(focus, [undefined, focus.groups[0][0]], () => false);
  const routes = all
    .filter(
      (other) =>
        isKey(other) && other.role !== "element" && !comesFrom(focus, other) && !comesFrom(other, focus),
    )
    .flatMap((other) => {
      const values = other.groups.flat().slice(-MAX_ROUTES);
      const same = values.map((value) => holding(onFocus, other, value));
      // A default makes a missing value agree with empty text.
      const alike =
        typeof other.groups[0][0] === "string" && values.some((value) => value == null) ? [null, ""] : [];
      return [
        ...same,
        ...alike.map(
          (_, turn): Picker =>
            (unknown, place, ...rest) =>
              unknown === other ? alike[(place + turn) % 2] : onFocus(unknown, place, ...rest),
        ),
      ];
    });
  return [onFocus, ...routes].map((pick) => ({ size: 2, isPaired: true, pick }));
}
