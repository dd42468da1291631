// The forms that the codemod writes, each beside the call that it replaces. As there, every call builds its key.
import { cmpToKey, collated, desc, keyToCmp, py2Compare, py2Key, sort } from "../../dist/lib/index.js";
import { mixedCaseWord, rows, word } from "./rows.js";

const SIZES = [3, 10, 100, 10_000];
const targets = (...ratios) => new Map(SIZES.map((size, at) => [size, ratios[at]]));

const byScore = (a, b) => a.score - b.score;
const byVersion = (a, b) => a.major - b.major || a.minor - b.minor;
const natural = new Intl.Collator("en", { numeric: true });
const ACCENTED = { a: "ä", c: "č", e: "é", o: "ø" };

function byTown(a, b) {
  return a.town < b.town ? -1 : a.town > b.town ? 1 : 0;
}
function byTownPorted(a, b) {
  return py2Compare(a.town, b.town);
}

let weights;

export const forms = [
  {
    name: "one number",
    targets: targets(1, 1.2, 1.8, 4),
    make: rows((random, id) => ({ id, due: random() * 1000 })),
    before: (list) => list.sort((a, b) => a.due - b.due),
    after: (list) => sort(list, { key: py2Key((a) => Number(a.due)) }),
  },
  {
    name: "collated",
    targets: targets(0.9, 1, 1.2, 2.5),
    make: rows((random, id) => ({ id, title: mixedCaseWord(random) })),
    before: (list) => list.sort((a, b) => a.title.localeCompare(b.title)),
    after: (list) => sort(list, { key: py2Key(collated((a) => String(a.title))) }),
  },
  {
    name: "desc number, collated",
    targets: targets(0.7, 0.9, 1, 2),
    make: rows((random, id) => ({ id, stars: random.below(5), shop: mixedCaseWord(random) })),
    before: (list) => list.sort((a, b) => b.stars - a.stars || a.shop.localeCompare(b.shop)),
    after: (list) =>
      sort(list, {
        key: py2Key(
          desc((a) => Number(a.stars)),
          collated((a) => String(a.shop)),
        ),
      }),
  },
  {
    name: "cmpToKey",
    targets: targets(0.8, 0.85, 0.9, 0.9),
    make: rows((random, id) => ({ id, score: random() })),
    before: (list) => list.sort(byScore),
    after: (list) => sort(list, { key: cmpToKey(byScore) }),
  },
  {
    name: "keyToCmp",
    targets: targets(0.55, 0.55, 0.55, 0.55),
    make: rows((random, id) => ({ id, cost: random() * 1000 })),
    before: (list) => list.sort((a, b) => a.cost - b.cost),
    after: (list) => list.sort(keyToCmp(py2Key((a) => Number(a.cost)))),
  },
  {
    name: "number, cmpToKey",
    targets: targets(0.5, 0.55, 0.55, 0.55),
    make: rows((random, id) => ({
      id,
      tier: random.below(5),
      major: random.below(9),
      minor: random.below(99),
    })),
    before: (list) => list.sort((a, b) => a.tier - b.tier || byVersion(a, b)),
    after: (list) => sort(list, { key: py2Key((a) => Number(a.tier), cmpToKey(byVersion)) }),
  },
  {
    name: "keyToCmp, two parts",
    targets: targets(),
    make: rows((random, id) => ({ id, rank: random.below(5), band: mixedCaseWord(random) })),
    before: (list) => list.sort((a, b) => b.rank - a.rank || a.band.localeCompare(b.band)),
    after: (list) =>
      list.sort(
        keyToCmp(
          py2Key(
            desc((a) => Number(a.rank)),
            collated((a) => String(a.band)),
          ),
        ),
      ),
  },
  {
    name: "py2Compare",
    targets: targets(),
    make: rows((random, id) => ({ id, town: word(random) })),
    before: (list) => list.sort(byTown),
    after: (list) => list.sort(byTownPorted),
  },
  {
    name: "collated, accents",
    targets: targets(),
    make: rows((random, id) => ({
      id,
      street: mixedCaseWord(random).replace(/[aceo]/, (plain) => ACCENTED[plain]),
    })),
    before: (list) => list.sort((a, b) => a.street.localeCompare(b.street)),
    after: (list) => sort(list, { key: py2Key(collated((a) => String(a.street))) }),
  },
  {
    name: "collator, file numbers",
    targets: targets(),
    make: rows((random, id) => ({ id, file: `scan ${Math.floor(10 ** (random() * 5))}.png` })),
    before: (list) => list.sort((a, b) => natural.compare(a.file, b.file)),
    after: (list) => sort(list, { key: py2Key(collated((a) => String(a.file), natural)) }),
  },
  {
    name: "NaN, then a number",
    targets: targets(),
    make: rows((random, id) => ({ id, year: random.below(3000) })),
    before: (list) => list.sort((a, b) => a.missing - b.missing || a.year - b.year),
    after: (list) =>
      sort(list, {
        key: py2Key(
          (a) => Number(a.missing),
          (a) => Number(a.year),
        ),
      }),
  },
  {
    name: "typed array of indices",
    targets: new Map([...targets(), [100_000, 3]]),
    make(count, random) {
      weights = Float64Array.from({ length: count }, random);
      return Uint32Array.from(weights.keys());
    },
    before: (list) => list.sort((a, b) => weights[a] - weights[b]),
    after: (list) => sort(list, { key: py2Key((a) => Number(weights[a])) }),
  },
  {
    name: "sorted, ten appended",
    targets: new Map([
      [100, undefined],
      [10_000, undefined],
      [100_000, 0.9],
    ]),
    make: (count, random) =>
      rows((_, id) => ({ id, at: id < count - 10 ? id + random() : random() * count }))(count),
    before: (list) => list.sort((a, b) => a.at - b.at),
    after: (list) => sort(list, { key: py2Key((a) => Number(a.at)) }),
  },
];
