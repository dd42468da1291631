import { findViolation } from "../../../lib/find-violation.js";
import { signOf } from "../../../lib/order/primitives.js";
import type { Pair } from "./answers.js";
import type { Trial } from "./trial.js";

/** Values on which a comparator breaks a law. */
export interface Breach {
  law: "boolean" | "antisymmetric" | "transitive" | "missing-tie";
  values: unknown[];
  /** The calls that show it, each as two values and the answer. */
  calls: [unknown, unknown, number | boolean][];
}

export interface Judgement {
  breach: Breach | undefined;
  /** Two indices whose values, by the comparator, belong the other way round. */
  inversion: [number, number] | undefined;
  isAllNaN: boolean;
  /** The values that were tried, and the pairs of them that got NaN. */
  values: unknown[];
  nanPairs: Pair[];
}

/** Tries each pair of distinct values once in each direction. The first `placed` are in the order of the result. */
export function judge(trial: Trial, values: unknown[], placed: number): Judgement {
  const indices = values.map((_, at) => at);
  const answers = indices.map((x) =>
    indices.map((y) => (x === y ? NaN : trial.answer(values[x], values[y]))),
  );
  const signs = answers.map((row) => row.map((answer): number => signOf(+answer)));
  const breachOf = (law: Breach["law"], [x, y, z]: number[]): Breach => {
    const pairs =
      z === undefined
        ? [
            [x, y],
            [y, x],
          ]
        : [
            [x, y],
            [y, z],
            [x, z],
          ];
    return {
      law,
      values: (z === undefined ? [x, y] : [x, y, z]).map((at) => values[at]),
      calls: pairs.map(([from, to]) => [values[from], values[to], answers[from][to]]),
    };
  };

  let boolean, untied, inversion: [number, number] | undefined;
  const nanPairs: Pair[] = [];
  // A value is set against itself only to tell a missing tie from a contradiction.
  const selfSigns: number[] = [];
  const selfSign = (x: number) => (selfSigns[x] ??= trial.sign(values[x], values[x]));
  for (const x of indices) {
    for (let y = x + 1; y < values.length; y++) {
      const sign = signs[x][y];
      if (Number.isNaN(answers[x][y])) nanPairs.push([values[x], values[y]]);
      // `a > b || -1` and `a !== b && …` answer with one of the booleans, and are sound.
      if (typeof answers[x][y] === "boolean" && answers[y][x] === !answers[x][y]) boolean ??= [x, y];
      if (sign && sign === signs[y][x] && sign === selfSign(x) && sign === selfSign(y)) {
        untied ??= [x, y];
        signs[x][y] = signs[y][x] = 0;
      }
      if (y < placed && signs[x][y] > signs[y][x]) inversion ??= [x, y];
    }
  }

  const rest = { inversion, isAllNaN: answers.every((row) => row.every(Number.isNaN)), values, nanPairs };
  if (boolean) return { breach: breachOf("boolean", boolean), ...rest };
  const violation = findViolation((x: number, y: number) => signs[x][y], indices);
  if (!violation) return { breach: untied && breachOf("missing-tie", untied), ...rest };

  // Where a missing tie is what closes a cycle, it is the plainer fault to show.
  const [x, y, z] = violation.values;
  const isUntied = ([from, to]: number[]) => signs[from][to] !== signOf(+answers[from][to]);
  const pair =
    z === undefined
      ? [x, y]
      : [
          [x, y],
          [y, z],
        ].find(isUntied);
  const breach = pair ? breachOf("antisymmetric", pair) : breachOf("transitive", violation.values);
  return { breach, ...rest };
}
