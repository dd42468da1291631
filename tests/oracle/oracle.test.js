import { readFileSync } from "node:fs";
import {
  groupby,
  heapify,
  heappop,
  heappush,
  keyToCmp,
  max,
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

const BUILDERS = {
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
