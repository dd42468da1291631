// Makes rows for the generated comparators: clean ones, and ones that hold what real data holds.
import { FIELDS } from "./grammar.js";

class Amount {
  constructor(cents) {
    this.cents = cents;
  }
  valueOf() {
    return this.cents;
  }
}

class Id {
  constructor(hex) {
    this.hex = hex;
  }
  toString() {
    return this.hex;
  }
}

const among =
  (...values) =>
  (random) =>
    random.pick(values);

const DIRT = [
  among(null),
  among(undefined),
  among(null, undefined, 0, ""),
  among("9", "10", "9.50", "100", "1", "0", ""),
  among("a", "B", "n/a", "😀", "\uFFFD"),
  among(true, false),
  among(true, false, null),
  among(0, -0, 1, 9, 10, Infinity, -Infinity),
  among(NaN),
  among(0n, 1n, 2n ** 60n, 2n ** 60n + 1n, -3n),
  (random) => new Date(random.pick([0, 1, 2, 1e9])),
  (random) => new Amount(random.pick([0, 1, 9, 10])),
  (random) => new Id(random.pick(["9", "10", "a1", "B2"])),
  (random) => random.pick([["9"], ["10"], [1], [], [1, 2]]).slice(),
  (random) => ({ length: random.pick(["9", "10", null, 2]) }),
];

/** How to make each field. A dirty field holds some of its dirt, or nothing else. */
function makersOf(random, dirtiness) {
  const soiled = (clean) => {
    if (!random.chance(dirtiness)) return clean;
    const [dirt, share] = [random.pick(DIRT), random.pick([0.3, 0.6, 1, 1])];
    return () => (random.chance(share) ? dirt : clean)(random);
  };
  const [first, second, inner] = [FIELDS.m, FIELDS.s, FIELDS.n].map(soiled);
  const nested = {
    pair: () => [first(random), second(random)],
    path: () => FIELDS.path(random).map(() => first(random)),
    owner: () => ({ age: first(random), name: second(random) }),
    box: () => (random.chance(0.35) ? null : { v: inner(random) }),
  };
  return Object.entries({ ...FIELDS, ...nested }).map(([name, clean]) => [name, soiled(clean)]);
}

/** Most rows share fields with an earlier one, so that the later keys get their turn. */
export function rowsOf(random, length, dirtiness) {
  const makers = makersOf(random, dirtiness);
  const rows = [];
  for (let id = 0; id < length; id++) {
    const [row, model] = [{ id }, rows[random.below(Math.min(id, 3))]];
    for (const [name, make] of makers) row[name] = model && random.chance(0.5) ? model[name] : make(random);
    rows.push(row);
  }
  return rows;
}
