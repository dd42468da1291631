/** A number, digits or a dotted version. */
const NUMERAL = /^(-|v)?\d+(\.\d+)*$/;

export type Numeral = string | number | bigint;

export const isNumeral = (key: unknown): key is Numeral =>
  (typeof key === "string" || typeof key === "number" || typeof key === "bigint") && NUMERAL.test(`${key}`);

/** An empty cell says nothing of the others. */
export const isBlank = (key: unknown): boolean => key == null || key === "";

/** "1.25" is a fraction, unless the others show a version: a third part, a `v`, or "1.10" beside "1.9". */
export function areVersions(keys: readonly Numeral[]): boolean {
  const texts = keys.filter((key) => typeof key === "string");
  const widths = new Set(texts.flatMap((text) => text.split(".")[1]?.length ?? []));
  return texts.some((text) => /^v|\..*\./.test(text) || (widths.size > 1 && /^[1-9]\d*\.[1-9]0$/.test(text)));
}

const signOf = <T>(x: T, y: T) => (x < y ? -1 : x > y ? 1 : 0);

export const byText = (x: Numeral, y: Numeral): number => signOf(`${x}`, `${y}`);

function bySize(x: Numeral, y: Numeral, isVersion: boolean): number {
  const [xs, ys] = [x, y].map((key) =>
    (isVersion ? `${key}`.replace("v", "").split(".") : [key]).map(Number),
  );
  return xs.map((part, at) => signOf(part, ys[at] ?? 0)).find(Boolean) ?? 0;
}

/** If all these steps go one way as text, the index of one that goes the other way by size. Otherwise -1. */
export function stepAgainstSize(steps: readonly (readonly [Numeral, Numeral])[]): number {
  const direction = steps.length && byText(...steps[0]);
  if (!direction || steps.some(([x, y]) => byText(x, y) !== direction)) return -1;
  const isVersion = areVersions(steps.flat());
  return steps.findIndex(([x, y]) => bySize(x, y, isVersion) === -direction);
}
