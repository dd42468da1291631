// The questions put to CPython. They are generated from a seed, so the recording need hold only the answers.
import { createHash } from "node:crypto";
import { seeded } from "../support/random.js";

const random = seeded(2718);
const times = (count, make) => Array.from({ length: count }, make);

// A value is written as [type, content], which both languages build.
const LETTERS = [0x20, 0x41, 0x61, 0x62, 0xe9, 0xff21, 0x1f332];
const SCALARS = {
  none: () => ["none"],
  bool: () => ["bool", random.chance(0.5)],
  int: () => ["int", random.below(7) - 3],
  long: () => ["long", String(random.pick([0n, 1n, 2n ** 53n, 2n ** 53n + 1n, -(10n ** 30n)]))],
  float: () => [
    "float",
    random.pick(["-0.0", "0.5", "1.0", "-2.5", "9007199254740992", "1e30", "Infinity", "-Infinity"]),
  ],
  str: () => ["str", times(random.below(3), () => random.pick(LETTERS))],
  bytearray: () => ["bytearray", times(random.below(3), () => random.pick([0, 97, 255]))],
  datetime: () => ["datetime", random.below(5) * 86_400],
};

function value(scalars, containers, depth = 3) {
  if (!depth || !containers.length || random.chance(0.55)) return SCALARS[random.pick(scalars)]();
  const type = random.pick(containers);
  const items = times(random.below(4), () => value(scalars, containers, depth - 1));
  return [type, type === "dict" ? items.map((item, at) => [random.pick(["a", "b"]) + at, item]) : items];
}

/** A value with one thing changed, so that the comparison has to look inside. */
function near([type, content], make) {
  if (!/list|tuple|dict/.test(type) || !content.length) return make();
  const at = random.below(content.length);
  return [
    type,
    content.with(
      at,
      type === "dict" ? [content[at][0], near(content[at][1], make)] : near(content[at], make),
    ),
  ];
}

function pairs(count, make) {
  return times(count, () => {
    const first = make();
    return [first, random.chance(0.5) ? near(first, make) : make()];
  });
}

const NUMBERS = ["bool", "int", "long", "float"];
const CONTAINERS = ["list", "tuple", "dict"];
// Python 2 compares a bytearray with a str by value, and raises on a datetime among other types.
const mixed = () => value(["none", ...NUMBERS, "str"], CONTAINERS);
const withBytes = () => value(["none", "int", "bytearray"], CONTAINERS);
const dates = () => SCALARS.datetime();
const anything = () => value(Object.keys(SCALARS), CONTAINERS);
const ORDERABLE = [
  () => value(NUMBERS, []),
  SCALARS.str,
  dates,
  () => ["tuple", [SCALARS.int(), SCALARS.str()]],
];
const lists = (count, choose) => times(count, () => times(random.pick([1, 2, 5, 12, 30]), choose()));

export const questions = {
  python2: {
    pairs: [...pairs(2500, mixed), ...pairs(400, withBytes), ...pairs(100, dates)],
    lists: lists(60, () => mixed),
  },
  python3: { pairs: pairs(2500, anything), lists: lists(60, () => random.pick(ORDERABLE)) },
};

const few = (most) => times(random.below(most + 1), () => random.below(5));
const bound = (usual) => (random.chance(0.5) ? usual : random.below(12) - 2);
const ranked = () => ["ranked", [random.below(2), random.below(2)]];
const rankedRow = (depth) => ["tuple", [depth ? rankedRow(depth - 1) : ranked(), ["int", random.below(2)]]];

/** A family of classes, each as its parent and the methods that it defines, and two members to compare. */
function family() {
  const root = random.pick(["object", "str", "list", "float"]);
  const some = () => ["lt", "gt", "eq"].filter(() => random.chance(0.4));
  const first = [...new Set([random.pick(["lt", "gt"]), ...some()])];
  const methods = [[0, first], ...[1, 2].map((at) => [1 + random.below(at), some()])];
  return [root, methods, times(2, () => (root === "object" ? 1 + random.below(3) : random.below(4)))];
}

for (const depth of [0, 1])
  questions.python3.pairs.push(...times(100, () => times(2, () => rankedRow(depth))));
Object.assign(questions.python3, {
  search: times(300, () => {
    const make = random.pick(ORDERABLE);
    return [times(random.below(9), make), random.chance(0.05) ? ["none"] : make(), bound(0), bound(null)];
  }),
  exchange: times(40, () => [random.below(9), few(24)]),
  merge: times(40, () => [times(random.below(6), () => few(4)), random.chance(0.5)]),
  operate: times(400, family),
  derive: ["lt", "le", "gt", "ge"].flatMap((root) => [true, false].map((withEq) => [root, withEq])),
});

export const digest = createHash("sha256").update(JSON.stringify(questions)).digest("hex");
