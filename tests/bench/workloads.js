// Each workload has rows of a shape of its own, so that call sites see many shapes, as in a real program.
import { cmpToKey, collated, py2Key } from "../../dist/lib/index.js";
import { mixedCaseWord, rows, word } from "./rows.js";

function workload(name, target, make, compare, ...parts) {
  return { name, target, make: rows(make), compare, parts, key: () => py2Key(...parts) };
}

function presorted(base, name, flip) {
  const make = (count, random) => {
    const ordered = base.make(count, random).sort(base.compare);
    return JSON.parse(JSON.stringify(flip ? ordered.reverse() : ordered));
  };
  return { ...base, name, target: 0.9, make };
}

const floats = workload(
  "float, uniform",
  4,
  (random, id) => ({ id, price: random() * 1000 }),
  (a, b) => a.price - b.price,
  (row) => row.price,
);
const words = workload(
  "word",
  3,
  (random, id) => ({ id, word: word(random) }),
  (a, b) => (a.word < b.word ? -1 : a.word > b.word ? 1 : 0),
  (row) => row.word,
);
const rank = (cell) => (cell === null ? 0 : typeof cell === "number" ? 1 : 2);
const byScore = (a, b) => a.score - b.score;

export const workloads = [
  floats,
  workload(
    "float, skewed",
    4,
    (random, id) => ({ id, size: Math.exp(random() * 30) }),
    (a, b) => a.size - b.size,
    (row) => row.size,
  ),
  workload(
    "small integer",
    3,
    (random, id) => ({ id, age: random.below(100) }),
    (a, b) => a.age - b.age,
    (row) => row.age,
  ),
  words,
  workload(
    "null, number or string",
    3,
    (random, id) => ({
      id,
      cell: random.chance(0.1) ? null : random.chance(0.5) ? random() * 1000 : word(random),
    }),
    (a, b) => rank(a.cell) - rank(b.cell) || (a.cell < b.cell ? -1 : a.cell > b.cell ? 1 : 0),
    (row) => row.cell,
  ),
  workload(
    "string, then number",
    2.5,
    (random, id) => ({
      id,
      team: `${random.pick(["north", "south", "east"])}-${random.below(20)}`,
      time: random(),
    }),
    (a, b) => (a.team < b.team ? -1 : a.team > b.team ? 1 : a.time - b.time),
    (row) => row.team,
    (row) => row.time,
  ),
  workload(
    "URL",
    1.8,
    (random, id) => ({
      id,
      url: `https://shop.example/api/v2/catalogue/${random.pick(["books", "music", "garden"])}/${word(random)}`,
    }),
    (a, b) => (a.url < b.url ? -1 : a.url > b.url ? 1 : 0),
    (row) => row.url,
  ),
  presorted(floats, "float, sorted", false),
  presorted(floats, "float, reversed", true),
  presorted(words, "word, sorted", false),
  presorted(words, "word, reversed", true),
  {
    name: "collated",
    target: 0.95,
    make: rows((random, id) => ({ id, name: mixedCaseWord(random) })),
    compare: (a, b) => a.name.localeCompare(b.name),
    key: () => py2Key(collated((row) => row.name)),
  },
  {
    name: "cmpToKey",
    target: 0.95,
    make: rows((random, id) => ({ id, score: random() })),
    compare: byScore,
    key: () => cmpToKey(byScore),
  },
];
