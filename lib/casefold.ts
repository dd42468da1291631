import { reject } from "./arguments.js";

/** The dotless i has no fold, though its capital is that of i. */
const ALL_BUT_DOTLESS_I = /[^\u0131]+/g;
const FINAL_SIGMA = /\u03c2/g;
/** Cherokee alone folds to its capitals. */
const SMALL_CHEROKEE = /[\u13f8-\u13fd\uab70-\uabbf]/g;

/** Python's `str.casefold`: text without its case, so that "Straße" matches "STRASSE". */
export function casefold(text: string): string {
  if (typeof text !== "string" && !((text as unknown) instanceof String))
    reject("casefold", "text", "a string", text);
  const lower = text.toLowerCase();
  if (!/[\x80-\uffff]/.test(lower)) return lower;
  // The way through the capitals expands ß and the ligatures, and joins letters that have two small forms.
  return lower
    .replace(ALL_BUT_DOTLESS_I, (stretch) => stretch.toUpperCase().toLowerCase())
    .replace(FINAL_SIGMA, "\u03c3")
    .replace(SMALL_CHEROKEE, (letter) => letter.toUpperCase());
}
