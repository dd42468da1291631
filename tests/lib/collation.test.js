// The engine guesses at a locale's order before it compares. Whatever it guesses, the result must be the locale's.
import { collated, desc, findViolation, py2Key, sorted } from "eslint-plugin-py2sort/lib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { seeded } from "../support/random.js";

const LOCALES = [
  undefined,
  "da",
  "sv",
  "cs",
  "de-u-co-phonebk",
  "th",
  "tr",
  "lt",
  "hu",
  "fr-CA",
  "ja",
  "zh",
  "ru",
];
const OPTIONS = [
  undefined,
  { numeric: true },
  { sensitivity: "base" },
  { sensitivity: "accent" },
  { caseFirst: "upper" },
  { ignorePunctuation: true },
];
// Each holds pieces that some locale contracts, expands, reorders or ignores.
const ALPHABETS = [
  "a A aa Aa b c ch Ch cs d dz h i I y z Z",
  "a ä ae å æ o ö oe ø ß ss é e\u0301 ê ı İ i č z \u00ad",
  "0 1 2 9 10 007 - _ . a A \t \0",
  "เ แ ก ข า ่ ้ ๆ",
  "е ё Ё и й я σ ς Σ ά",
  "か が カ ー 一 阿 中 가 \u1100\u1161 Ａ ﬁ",
  "a \u{1f332} \u{10400} \u{10428} \ud83c \udf32 \uffff \u200d",
].map((pieces) => pieces.split(" "));

test.each(LOCALES)("collated gives the order of the locale %s on any text", (locale) => {
  const choice = fc.record({
    seed: fc.nat(),
    size: fc.constantFrom(3, 9, 40, 70, 400),
    options: fc.constantFrom(...OPTIONS),
    pieces: fc.subarray(ALPHABETS, { minLength: 1, maxLength: 2 }).map((chosen) => chosen.flat()),
    prefix: fc.constantFrom("", "", "c", "a shared prefix, then a"),
    longest: fc.constantFrom(1, 3, 9),
    asCollator: fc.boolean(),
    sign: fc.constantFrom(1, -1),
    hasSecond: fc.boolean(),
  });
  fc.assert(
    fc.property(choice, ({ seed, size, options, pieces, prefix, longest, asCollator, sign, hasSecond }) => {
      const random = seeded(seed);
      const text = () =>
        Array.from({ length: random.below(longest + 1) }, () => random.pick(pieces)).join("");
      const texts = Array.from({ length: size }, () => prefix + text());
      const collator = new Intl.Collator(locale, options);
      const compare = asCollator || options ? collator.compare : (a, b) => a.localeCompare(b, locale);
      const part = collated((at) => texts[at], ...(asCollator ? [collator] : [locale, options]));
      const key = py2Key(sign > 0 ? part : desc(part), ...(hasSecond ? [(at) => -at] : []));

      const indices = [...texts.keys()];
      const expected = indices.toSorted(
        (a, b) => sign * compare(texts[a], texts[b]) || (hasSecond ? b - a : 0),
      );
      const result = sorted(indices, { key }).join();
      // On a few texts, such as a mark after ignored punctuation, ICU itself is not transitive and gives no order.
      fc.pre(result === expected.join() || !findViolation(compare, texts));
      expect(result).toBe(expected.join());
    }),
    { seed: LOCALES.indexOf(locale), numRuns: 120 },
  );
});
