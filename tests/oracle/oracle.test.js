import { readFileSync } from "node:fs";
import { totalOrdering } from "eslint-plugin-py2sort/functools";
import {
  bisectLeft,
  bisectRight,
  casefold,
  groupby,
  heapify,
  heappop,
  heappush,
  heappushpop,
  heapreplace,
  insort,
  insortLeft,
  keyToCmp,
  max,
  merge,
  min,
  nlargest,
  nsmallest,
  py2Compare,
  py2Key,
  sorted,
  tuple,
} from "eslint-plugin-py2sort/lib";
import { expect, test } from "vitest";
import { digest, questions } from "./questions.js";

const answers = JSON.parse(readFileSync(new URL("answers.json", import.meta.url), "utf8"));

class Ranked {
  constructor(rank, name) {
    Object.assign(this, { rank, name });
  }
  lt(other) {
    return this.rank < other.rank;
  }
  eq(other) {
    return this.rank === other.rank && this.name === other.name;
  }
}

const BUILDERS = {
  ranked: (fields) => new Ranked(...fields),
  none: () => null,
  bool: Boolean,
  int: Number,
  long: BigInt,
  float: Number,
  str: (points) => String.fromCodePoint(...points),
  bytearray: (bytes) => Uint8Array.from(bytes),
  datetime: (seconds) => new Date(seconds * 1000),
  list: (items) => items.map(build),
  tuple: (items) => tuple(...items.map(build)),
  dict: (entries) => Object.fromEntries(entries.map(([key, item]) => [key, build(item)])),
};
const build = ([type, content]) => BUILDERS[type](content);

function disagreements(python, compare) {
  const answer = (a, b) => {
    try {
      return "<=>"[compare(a, b) + 1];
    } catch (error) {
      if (error instanceof TypeError) return "E";
      throw error;
    }
  };
  return questions[python].pairs.filter(
    ([a, b], at) => answer(build(a), build(b)) !== answers[python].pairs[at],
  );
}

function describeList(values, wrap) {
  const indices = [...values.keys()];
  const read = (index) => values[index];
  const options = { key: wrap(read) };
  const [heap, pushed] = [[...indices], []];
  heapify(heap, options);
  for (const index of indices) heappush(pushed, index, options);
  const results = [
    sorted(indices, options),
    sorted(indices, { ...options, reverse: true }),
    [min(indices, options), max(indices, options)],
    nsmallest(3, indices, options),
    nlargest(3, indices, options),
    [...heap],
    pushed,
    indices.map(() => heappop(heap, options)),
    Array.from(groupby(sorted(indices, options), options), ([, run]) => run.length),
  ];
  return results.map((numbers) => numbers.map((number) => number.toString(36)).join("")).join(" ");
}

test("the recording answers these questions", () => {
  expect([answers.digest, answers.python2.version.slice(0, 4), answers.python3.version[0]]).toEqual([
    digest,
    "2.7.",
    "3",
  ]);
});

test("py2Compare is Python 2's order", () => {
  expect(disagreements("python2", py2Compare)).toEqual([]);
});

test("a plain key gives Python 3's order, or its TypeError", () => {
  const bySorting = (a, b) => {
    const first = (pair) => sorted([0, 1], { key: (index) => pair[index] })[0];
    return first([a, b]) - first([b, a]);
  };
  expect(disagreements("python3", bySorting)).toEqual([]);
  expect(disagreements("python3", keyToCmp())).toEqual([]);
});

test.each([
  ["python2", py2Key],
  ["python3", (key) => key],
])("sorted, min, max, nsmallest, nlargest, the heap and groupby agree with %s", (python, wrap) => {
  expect(questions[python].lists.map((items) => describeList(items.map(build), wrap))).toEqual(
    answers[python].lists,
  );
});

function attempt(action) {
  try {
    return action();
  } catch (error) {
    if (error instanceof TypeError || error instanceof RangeError) return error.name[0];
    throw error;
  }
}

const OPERATORS = { lt: (a, b) => a < b, le: (a, b) => a <= b, gt: (a, b) => a > b, ge: (a, b) => a >= b };

/** Each does what the function of its name does in answer.py. */
const REPLAYS = {
  search(items, x, lo, hi) {
    const options = { lo, hi, key: ([key]) => key };
    const rows = sorted(
      items.map((item, index) => [build(item), index]),
      { key: options.key },
    );
    const place = (insert) => {
      const copy = [...rows];
      insert(copy, [build(x), -1], options);
      return copy.findIndex(([, index]) => index === -1);
    };
    const found = [bisectLeft, bisectRight].map((find) => attempt(() => find(rows, build(x), options)));
    return [...found, ...[insortLeft, insort].map((insert) => attempt(() => place(insert)))].join(" ");
  },

  exchange(size, numbers) {
    const options = { key: (index) => numbers[index] };
    const indices = [...numbers.keys()];
    const heap = indices.slice(0, size);
    heapify(heap, options);
    const swap = (index) => (index % 2 ? heapreplace : heappushpop)(heap, index, options);
    return [...indices.slice(size).map((index) => attempt(() => swap(index))), ...heap].join(" ");
  },

  merge(inputs, reverse) {
    let log = "";
    function* pull(numbers, name) {
      for (const number of sorted(numbers, { reverse })) {
        log += `p${name}`;
        yield [name, number];
      }
    }
    const key = ([name, number]) => ((log += `k${name}`), number);
    for (const [name] of merge(inputs.map(pull), { key, reverse })) log += `g${name}`;
    return log;
  },

  operate(root, methods, pair) {
    const classes = [{ object: Object, str: String, list: Array, float: Number }[root]];
    const log = [];
    for (const [parent, names] of methods) {
      const owner = classes.push(class extends classes[parent] {}) - 1;
      for (const name of names) {
        classes[owner].prototype[name] = function () {
          return log.push(`${name}${owner}${this === a ? "a" : "b"}`) > 0;
        };
      }
    }
    const [a, b] = pair.map((at) => (at ? new classes[at]() : classes[0]()));
    // If the inherited order answers `a < b`, the runtime goes on to `b < a`, which Python was not asked.
    const less = keyToCmp()(a, b) < 0 ? log[0] : undefined;
    log.length = 0;
    groupby([a, b]).next();
    return `${less ?? "-"} ${log.find((call) => call.startsWith("eq")) ?? "-"}`;
  },

  derive(root, withEq) {
    class Item {
      [root](other) {
        return OPERATORS[root](this.n, other.n);
      }
    }
    if (withEq) {
      Item.prototype.eq = function (other) {
        return this.n === other.n;
      };
    }
    totalOrdering(Item);
    const items = [1, 0, 1, 2].map((n) => Object.assign(new Item(), { n }));
    return Object.keys(OPERATORS)
      .flatMap((name) => items.map((item) => +items[0][name](item)))
      .join("");
  },
};

test.each([
  ["bisect and insort, with any lo and hi", "search"],
  ["heappushpop and heapreplace", "exchange"],
  ["merge, and when it pulls and keys each item", "merge"],
  ["the method that < and == ask first", "operate"],
  ["totalOrdering, with eq and without", "derive"],
])("as in Python 3: %s", (_, name) => {
  expect(questions.python3[name].map((question) => REPLAYS[name](...question))).toEqual(
    answers.python3[name].split(","),
  );
});

test("casefold is Python's on every code point that both know, alone and within a word", () => {
  const { unassigned, folds } = answers.python3.casefold;
  const expected = new Map(folds.split(" ").map(([letter, ...fold]) => [letter, fold.join("")]));
  const edges = [0, ...unassigned.split(" ").map((hex) => parseInt(hex, 16))];
  const wrong = [];
  for (let at = 0; at + 1 < edges.length; at += 2) {
    for (let point = edges[at]; point < edges[at + 1]; point++) {
      const letter = String.fromCodePoint(point);
      const fold = expected.get(letter) ?? letter;
      const agrees = casefold(letter) === fold && casefold(`É${letter}`) === `é${fold}`;
      if (!agrees && !/\p{Cn}/u.test(letter)) wrong.push(point.toString(16));
    }
  }
  expect([wrong, expected.size > 1400]).toEqual([[], true]);
});
