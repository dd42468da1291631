import { hasHint, isRecipe, recipe, type Unknown } from "../interpreter/index.js";
import { EDGES, SAMPLES } from "../kinds/index.js";
import { focusOn, type Design } from "./designs.js";

const KINDS: unknown[][] = [
  [...SAMPLES.number.slice(0, 2), ...EDGES.number],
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
 * Lists in which an unknown holds values of every kind, whatever the source shows, since a wrongly inferred kind is the
 * commonest mistake. Only elements 0 and 1, 2 and 3, and so on belong together.
 */
export function foreignDesigns(focus: Unknown): Design[] {
  if (focus.role === "outer" || hasHint(focus, "sure")) return [];
  const [[plainest]] = focus.groups;
  const isContainer = isRecipe(plainest) && plainest.makes !== "date";
  const pairs = pairsAmong(
    isContainer ? [[plainest]] : KINDS,
    focus.role === "element" ? [null] : [null, undefined],
  );
  // A call has only as many results in one list as its arguments have values.
  return (focus.role === "call" || focus.label.includes("[…]") ? pairs : [pairs.flat()]).map((values) => ({
    size: values.length,
    pick: focusOn(focus, values, ({ id }) => id > focus.id, [1, 0]),
  }));
}
