export type Sign = -1 | 0 | 1;

/** Reads a comparator's result as the native sort does: by coercion, with NaN as a tie. */
export function signOf(result: number): Sign {
  return result < 0 ? -1 : result > 0 ? 1 : 0;
}

/** Exact across numbers, bigints and booleans, with NaN first. */
export function compareNumbers(a: number, b: number): Sign {
  // Arithmetic in place of branches, which the processor could not predict.
  return (+(a > b) - +(a < b) || +(b !== b) - +(a !== a)) as Sign;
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

const HIGH_UNIT = /[\ud800-\uffff]/;

/** Whether `<` gives code point order between this and any string. It errs only where both have a unit from U+D800 up. */
export function isPlainText(value: unknown): boolean {
  return typeof value === "string" && !HIGH_UNIT.test(value);
}

/** Code point order. */
export function compareStrings(a: string, b: string): Sign {
  // On short strings the loop is faster than the test.
  if (a.length > 12 && isPlainText(a)) return a < b ? -1 : a === b ? 0 : 1;
  for (let index = 0; index < a.length && index < b.length; index++) {
    const x = a.charCodeAt(index);
    const y = b.charCodeAt(index);
    const step = x < 0xd800 ? x - y : unitAt(a, index) - unitAt(b, index);
    if (step) return step < 0 ? -1 : 1;
  }
  return signOf(a.length - b.length);
}
