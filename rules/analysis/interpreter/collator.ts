import type { Value } from "./value.js";

const MAX_KEPT = 50;
const collators = new Map<string, Intl.Collator>();

/** The plain settings of a collation. A locale that the source does not fix is the default one. */
export const settingsOf = (args: readonly Value[]): unknown[] =>
  args.map(({ raw, from }) => (from.length && !(raw instanceof Intl.Collator) ? undefined : raw));

/** Making one costs as much as a thousand comparisons, so each is kept. */
export function collatorFor(args: readonly Value[]): Intl.Collator {
  const [locales, options] = settingsOf(args);
  const key = JSON.stringify([String(locales), Object.entries(options ?? {}).join()]);
  if (collators.size > MAX_KEPT) collators.clear();
  if (!collators.has(key)) collators.set(key, new Intl.Collator(locales as string, options as object));
  return collators.get(key)!;
}
