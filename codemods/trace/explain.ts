import {
  RETURNS_BOOLEAN,
  brokenLaw,
  DEPENDS,
  describeAnswers,
  describeEngines,
} from "../../rules/wording/laws.js";
import type { Sighting } from "./sighting.js";

/** What a message calls the values of a sighting. */
export const NAMES = ["A", "B", "C"];

const IDLE = {
  NaN: "Every answer of the comparator was NaN, which counts as a tie",
  undefined: "The comparator does not return its result, which counts as a tie",
  promise: "The comparator is async, and its promise counts as a tie",
};

const THROWS = {
  pair: "The sort threw as it compared A with B",
  "untried pair": "The comparator throws when given A and B, which this sort happened not to do",
  argument: "The sort threw, since its argument A is not a function",
  "read-only": "The sort threw, since it works in place and A is frozen or read-only. Sort a copy",
  other: "The sort of A threw",
};

const BY_DEFAULT = {
  number: "numbers are compared as text, so A was put before B",
  date: "dates are compared as text, by the name of their weekday, so A was put before B",
  object:
    'objects are compared as text. These all read the same, like "[object Object]", so nothing was sorted',
};

const sentence = (text: string) => `${text[0].toUpperCase()}${text.slice(1)}.`;

export function explainSighting(sighting: Sighting): string {
  switch (sighting.problem) {
    case "throws":
      return `${THROWS[sighting.cause]}: ${sighting.error}`;
    case "boolean":
      return sentence(RETURNS_BOOLEAN.join(", so "));
    case "nan":
      return `${IDLE[sighting.answer]}, so nothing was sorted.`;
    case "nan-chain":
      return "The comparator answers NaN for A and B, as Infinity - Infinity does, and so never reaches its tie-break. NaN is not 0, yet the sort takes it for a tie.";
    case "default-sort":
      return `With no comparator, ${BY_DEFAULT[sighting.kind]}.`;
    case "text-order":
      return "Numbers were sorted as text, in which 10 is less than 9, so A was put before B.";
    case "antisymmetric":
    case "transitive": {
      const { problem, signs, hasNaN, isOutOfOrder } = sighting;
      const effect = isOutOfOrder ? "the result was out of order" : DEPENDS;
      const cause = hasNaN ? ". It answers NaN, which counts as a tie" : "";
      return sentence(
        `${brokenLaw(problem)}, so ${effect}: it ${describeAnswers(problem, NAMES, signs)}${cause}`,
      );
    }
    case "missing-tie": {
      const [sign] = sighting.signs;
      const answer = sign < 0 ? "a negative number" : "a positive number";
      return sentence(
        `${brokenLaw("tie")}: it returns ${answer} and not 0 for A and B, whichever comes first, so ${describeEngines(sign)}`,
      );
    }
    case "missing-key":
      if (sighting.isIdle)
        return "The keys A and B are both missing or NaN, so this key could not order their items. It may read the wrong field, or read text as a number.";
      return "The key A is missing, among keys such as B. Missing keys are now kept together at one end, so the order may differ from that of a comparator.";
    case "mixed-keys":
      return "The keys A and B are of different kinds. Each kind is now kept together, so the order may differ from that of a comparator.";
    case "unchecked":
      return "The comparator is a mock, is random, ignores its arguments or has side effects, so its laws were not checked.";
  }
}
