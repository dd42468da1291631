// Which sample lists to try.
import { comesFrom, type Picker, type Unknown, type Unknowns } from "../interpreter/index.js";

/** How to draw one list: how many elements it has, and what each unknown holds in each. */
export interface Design {
  size: number;
  pick: Picker;
  /** Set where the elements from here on only repeat earlier ones, and so need only meet those. */
  period?: number;
  /** Whether only elements 0 and 1, 2 and 3, and so on belong together. */
  isPaired?: boolean;
}

/** The calls that a design asks for, each in both orders. */
export function pairsOf({ size, period = size, isPaired }: Design): [number, number][] {
  if (isPaired) return Array.from({ length: size }, (_, x) => [x, x ^ 1]);
  const pairs: [number, number][] = [];
  for (let x = 0; x < size; x++)
    for (let y = 0; y < size; y++)
      if (x !== y && (Math.max(x, y) < period || Math.abs(x - y) === period)) pairs.push([x, y]);
  return pairs;
}

const MAX_VALUES = 12;
const RANDOM_SIZE = 6;
/** Later keys mostly run against the one that is tried, so that it shows which of them decides. */
const AGAINST = [2, 1, 0, 0, 2, 1];

/** What an unknown held when `focus` was first read, or the nearest that it can hold now. */
function inContext(unknown: Unknown, focus: Unknown): unknown {
  const { id, groups } = unknown;
  if (!(id in focus.context)) return groups[0][0];
  const held = focus.context[id];
  if (groups.some((group) => group.includes(held))) return held;
  return groups.flat().find((value) => !value === !held) ?? groups[0][0];
}

function ordinary(unknown: Unknown, turn: number): unknown {
  const [group] = unknown.groups;
  const count = Math.min(unknown.role === "element" ? 6 : 3, group.filter((value) => value != null).length);
  return group[turn % (count || 1)];
}

/** Gives `focus` these values. The keys before it tie, as they did when it was first read. Those that `varies` names differ. */
export function focusOn(
  focus: Unknown,
  values: readonly unknown[],
  varies: (other: Unknown) => boolean,
  turns = AGAINST,
): Picker {
  return (unknown, place) => {
    if (unknown === focus) return values[place % values.length];
    if (unknown.role === "outer") return inContext(unknown, focus);
    if (unknown.role === "element" || comesFrom(focus, unknown)) return ordinary(unknown, place);
    return varies(unknown) ? ordinary(unknown, turns[place % turns.length]) : inContext(unknown, focus);
  };
}

/** The same picks, but that `held` has one value throughout. */
export const holding =
  (pick: Picker, held: Unknown, value: unknown): Picker =>
  (unknown, ...where) =>
    unknown === held ? value : pick(unknown, ...where);

/** Whether two elements can differ in it. */
export const isKey = ({ role, groups }: Unknown): boolean => role !== "outer" && groups[0].length > 1;

/** Lists that try all the values of one unknown, some of them twice. */
export function designsFor(focus: Unknown, { all }: Unknowns): Design[] {
  const isLater = ({ id }: Unknown) => id > focus.id;
  if (focus.role === "outer")
    return focus.groups.flat().length < 2
      ? []
      : focus.groups
          .flat()
          .flatMap((value) =>
            [isLater, isKey].map((varies) => ({ size: 4, pick: focusOn(focus, [value], varies) })),
          );
  if (focus.groups.flat().length < 2 && focus.groups[0][0] != null) return [];
  const hasLaterKey = all.some((other) => isLater(other) && isKey(other));
  return focus.groups.flatMap((whole) => {
    const group = whole.length > MAX_VALUES ? [...whole.slice(0, 3), ...whole.slice(3 - MAX_VALUES)] : whole;
    const alone = {
      size: 2 * group.length,
      period: group.length,
      pick: focusOn(focus, group, hasLaterKey ? () => false : isLater),
    };
    const values = group.length > 3 ? [...group, group.at(-1), group[0]] : [...group, ...group];
    return hasLaterKey ? [alone, { size: values.length, pick: focusOn(focus, values, isLater) }] : alone;
  });
}

/** A small generator with a fixed seed, so that a report never comes and goes. */
function seededRandom(seed: number): (below: number) => number {
  let state = Math.imul(seed + 1, 2654435761) >>> 0;
  return (below) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * below);
}

/** Lists for what takes several unknowns to show. In each, an unknown has one value throughout, a few, or all of them. */
function randomDesigns({ all }: Unknowns, most: number): Design[] {
  const counts = all.map(({ groups }) => groups.flat().length).filter((count) => count > 1);
  const total = counts.reduce((sum, count) => sum + count, 0);
  const isSimple = counts.length < 2 && total <= MAX_VALUES;
  return Array.from({ length: isSimple ? 0 : Math.min(Math.ceil(total / 2), most) }, (_, seed) => {
    const random = seededRandom(seed);
    // Unknowns are met in the order of the keys, and a key has its turn only where all before it tie.
    const firstFree = seed % 2 ? random(all.length) : 0;
    const pools = new Map<Unknown, unknown[]>();
    const poolOf = ({ id, role, groups }: Unknown) => {
      const rest = [...groups[random(groups.length)]];
      const shuffled = [...rest].flatMap(() => rest.splice(random(rest.length), 1));
      return role === "element" || !seed
        ? shuffled
        : shuffled.slice(0, id < firstFree ? 1 : [2, 2, 3, 3, 4, 9][random(6)]);
    };
    const pick: Picker = (unknown, place) => {
      const pool = pools.get(unknown) ?? pools.set(unknown, poolOf(unknown)).get(unknown)!;
      return pool[unknown.role === "element" ? place % pool.length : random(pool.length)];
    };
    return { size: RANDOM_SIZE, pick };
  });
}

export const ALL_ALIKE: Design = {
  size: 2,
  pick: ({ role, groups: [group] }, place) => group[role === "element" ? place % group.length : 0],
};

/** The lists for each unknown, and then up to `mostRandom` others. */
export function designsOf(unknowns: Unknowns, mostRandom: number): Design[] {
  const directed = unknowns.all.flatMap((unknown) => designsFor(unknown, unknowns));
  return [...(directed.length ? directed : [ALL_ALIKE]), ...randomDesigns(unknowns, mostRandom)];
}
