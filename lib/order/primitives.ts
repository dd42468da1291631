export type Sign = -1 | 0 | 1;

/** Reads a comparator's result as the native sort does: by coercion, with NaN as a tie. */
export function signOf(result: number): Sign {
  return result < 0 ? -1 : result > 0 ? 1 : 0;
}

/** Exact across numbers, bigints and booleans, with NaN first. */
export function compareNumbers(a: number, b: number): Sign {
  return a < b ? -1 : a > b ? 1 : a !== a ? (b !== b ? 0 : -1) : b !== b ? 1 : 0;
}

/**
 * The UTF-16 unit at `index`, lifted above U+FFFF if it starts a surrogate pair. Comparing these one by one
 * gives code point order, lone surrogates included.
 */
export function unitAt(text: string, index: number): number {
  const unit = text.charCodeAt(index);
  const startsPair =
    unit >> 10 === 0x36 && index + 1 < text.length && text.charCodeAt(index + 1) >> 10 === 0x37;
  return startsPair ? unit + 0x2800 : unit;
}

export const HIGH_UNIT = /[\ud800-\uffff]/;

/** Code point order. */
export function compareStrings(a: string, b: string): Sign {
  // `<` can only be wrong where both strings have a unit from U+D800 up, but a loop is faster on short ones.
  if (a.length > 12 && !HIGH_UNIT.test(a)) return a < b ? -1 : a === b ? 0 : 1;
  for (let index = 0; index < a.length && index < b.length; index++) {
    const x = a.charCodeAt(index);
    const y = b.charCodeAt(index);
    const step = x < 0xd800 ? x - y : unitAt(a, index) - unitAt(b, index);
    if (step) return step < 0 ? -1 : 1;
  }
  return signOf(a.length - b.length);
}
