import { escapeControls } from "../escape.js";
import { allowanceFor } from "./allowance.js";
import type { Answers, Pair } from "./answers.js";
import { classNameOf, isObject, ownValue, textOf } from "./built-ins.js";
import { elementsOf } from "./elements.js";
import { record } from "./record.js";
import { checking } from "./running.js";
import { clipped } from "./show.js";
import type { Origin } from "./stack.js";

const MAX_MESSAGE = 140;

const anyOf = (...patterns: RegExp[]) => new RegExp(patterns.map(({ source }) => source).join("|"));

const READ_ONLY = anyOf(
  /^Cannot (assign to read only|add|delete) property |^'set' on proxy: |^Cannot set property .* only a getter/,
  /is read-only$|^Attempted to assign to readonly property/,
);

/** Only its words tell an error of the engine's from a `throw new TypeError`. */
const ENGINE_MESSAGE = anyOf(
  READ_ONLY,
  // V8, of which the other engines share many.
  /^Cannot (read|set) properties of (null|undefined)|^Cannot (destructure (property )?'|use 'in' operator)/,
  /^Cannot convert (undefined or null to object|object to primitive value|a (BigInt|Symbol) value|.* to a BigInt)/,
  /^Cannot (mix BigInt and other types|read private member|access '.*' before init)|^Receiver must be an instance/,
  /^(\S+|.*[.)\]]\S*) is not (a function|a constructor|iterable|defined)($| or its| \(cannot)/,
  /^\w+ \S+ is not iterable \(cannot|called on (null or undefined|incompatible receiver)|^this is not a Date/,
  /^(Invalid time value|Incorrect locale information provided|Invalid language tag: .*|Division by zero)$|^Failed to (construct|execute) '/,
  /cannot be converted to a BigInt|is not valid JSON$|in JSON at position|^Unexpected end of JSON input$/,
  /^Reduce of empty array with no|^Assignment to constant variable|^Class constructor \S+ cannot be invoked/,
  // SpiderMonkey and JavaScriptCore.
  /^can't (access property|convert) |^(null|undefined) (has no properties$|is not an object \()/,
  /is not a function\. \(In |^Can't find variable: /,
);

/** The error as text, unless `code` or something that it called may have thrown it on purpose. */
export function accidentOf(error: unknown, code: string): string | undefined {
  if (!isObject(error)) return undefined;
  const [name, message] = [classNameOf(error), ownValue(error, "message")];
  if (typeof message !== "string" || code.includes(message)) return undefined;
  const isAccident =
    (/^(Type|Range|Reference|Syntax)Error$/.test(name) && ENGINE_MESSAGE.test(message)) ||
    // A function of Node's, such as `path.basename`, was given a missing key.
    ["ERR_INVALID_ARG_TYPE", "ERR_INVALID_URL"].includes(ownValue(error, "code") as string);
  return isAccident ? textOfError(error) : undefined;
}

const textOfError = (error: object) =>
  clipped(escapeControls(`${classNameOf(error)}: ${String(ownValue(error, "message"))}`), MAX_MESSAGE);

/** A sort that has thrown. */
interface Failure {
  origin: Origin;
  receiver: unknown;
  /** What a native sort was given in place of a comparator. */
  argument?: unknown;
  answers?: Answers | undefined;
}

/** An error that passes through several sorts belongs to the innermost. */
const seen = new WeakSet<object>();

/** Records the error of a sort, if it is an accident, and throws it on. */
export function rethrow(error: unknown, failure: Failure): never {
  checking(() => {
    if (!isObject(error) || seen.has(error)) return;
    seen.add(error);
    checkFailure(error, failure);
  });
  // Node heads an uncaught error with the line that threw it last, unless that line has these words.
  throw { "node-do-not-add-exception-line": error }["node-do-not-add-exception-line"];
}

function checkFailure(thrown: object, { origin, receiver, argument, answers }: Failure): void {
  const code = answers ? textOf(answers.compare) : "";
  const allowance = allowanceFor(`throws ${code}`);
  if (!allowance.admits(1)) return;
  const problem = "throws";
  if (argument !== undefined) {
    // Polyfills try `[].sort(null)`, to see that it throws.
    if (argument === null && isObject(receiver) && elementsOf(receiver)?.length === 0) return;
    const error = textOfError(thrown);
    return record({ origin, allowance }, { problem, cause: "argument", error, values: [argument] });
  }

  const error = accidentOf(thrown, code);
  if (!error) return;
  const pair = answers?.failed;
  const suspect = answers && {
    answers,
    pair: pair ?? ([answers.met[0], answers.met[1]] as Pair),
    hasThrown: !!pair,
  };
  const cause = pair ? "pair" : READ_ONLY.test(ownValue(thrown, "message") as string) ? "read-only" : "other";
  record({ origin, allowance, suspect }, { problem, cause, error, values: pair ?? [receiver] });
}
