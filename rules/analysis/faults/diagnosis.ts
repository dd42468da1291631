import { refute, type Refutation } from "../examples/index.js";
import {
  bare,
  bareAs,
  isElement,
  isEquality,
  isField,
  isSureNumber,
  Sides,
  someFormula,
  termShape,
  type Formula,
} from "../formulas/index.js";
import { hasUnvouchedLink, orderOf } from "../keys/index.js";
import { findPaths, Variable, type PathSet } from "../paths/index.js";
import type { Subject } from "../sorts/index.js";
import { bindingOf, findFunction, type Node } from "../syntax/index.js";
import { evidentFault } from "./evident.js";
import { isMissingTie, type Fault } from "./fault.js";
import { findMixedKeys, mayBeMixed, type MixedKey } from "./mixed-key.js";

/** What is wrong with a comparator. */
export interface Diagnosis {
  subject: Subject;
  fault: Fault | undefined;
  mixedKeys: readonly MixedKey[];
  mayBeMixed: boolean;
  /** Its paths, with what it evidently meant mended. */
  pathSet: PathSet | undefined;
  /** Whether it is shown to put values in order, as neither a test for equality nor a distance does. */
  putsInOrder: boolean;
}

/** Proves by reasoning that the comparator is an order, and where that fails looks for an example that it is none. */
export function diagnose(subject: Subject): Diagnosis {
  const evident = evidentFault(subject.comparator);
  const followed = findPaths(subject, { mended: mendedBy(evident) });
  const mixedKeys = followed ? findMixedKeys(subject, followed) : [];
  const plain = evident ?? (followed && faultOnPaths(subject, followed));
  const isProven =
    followed &&
    isComplete(followed) &&
    orderOf(followed) !== undefined &&
    !followed.variables.some(mayGiveNaN);
  const parsesNone = followed?.variables.some((variable) => mayParseNone(variable, subject)) ?? false;
  const admitsUntested = !mixedKeys.length && (parsesNone || !isComplete(followed));
  const refutation = plain || (isProven && !parsesNone) ? undefined : refute(subject, admitsUntested);
  const refuted = refutation && faultOfExample(refutation, followed);
  // A tie-break that is never reached is the cause of the ties that it misses.
  const fault = plain ?? (refuted && !isMissingTie(refuted) ? refuted : (deadKeyIn(followed) ?? refuted));
  return {
    subject,
    fault,
    mixedKeys,
    mayBeMixed:
      mixedKeys.length > 0 ||
      mayBeMixed(followed) ||
      !!followed?.variables.some(({ term }) => hasUnvouchedLink(term, subject)),
    pathSet: fault?.type === "deadKey" ? findPaths(subject, { mended: fault.mended }) : followed,
    putsInOrder:
      refutation?.isThreeWay === true ||
      (!!followed &&
        isComplete(followed) &&
        followed.paths.some(({ ending }) => ending.type === "sign" && ending.sign !== 0) &&
        followed.variables.some(({ isOrdered }) => isOrdered)),
  };
}

export const mendedBy = (fault: Fault | undefined): ReadonlySet<Node> =>
  fault && "mended" in fault ? fault.mended : new Set();

/** Whether every path was followed to its end, through code that can be seen into. */
function isComplete(pathSet: PathSet | undefined): boolean {
  return (
    !!pathSet &&
    pathSet.paths.every(({ ending }) => ending.type !== "unreadable") &&
    pathSet.variables.every(({ role }) => role.type !== "opaque")
  );
}

/** `Date.parse(a.at ?? "")` and `a.stats?.views` are terms like any other, and yet NaN for a value that they expect. */
function mayGiveNaN({ term, asked }: Variable): boolean {
  const fallsBack = (inner: Formula) =>
    inner.type === "logical" || (inner.type === "member" && inner.optional && !isElement(inner.object));
  const fallback = bareAs(term, "logical")?.right;
  return (
    (asked.has("-") || asked.has("<")) &&
    someFormula(term, fallsBack) &&
    !(fallback && bareAs(fallback, "constant") && (asked.has("<") || isSureNumber(fallback)))
  );
}

/** `new Date(a.paidOn!).getTime()` is NaN where the field is missing. */
function mayParseNone({ term, isOrdered }: Variable, { element }: Subject): boolean {
  const parsesNone = (inner: Formula) =>
    "args" in inner &&
    inner.args.some((arg) => isField(bare(arg)) && termShape(element, arg).shown.includes("undefined"));
  return isOrdered && someFormula(term, parsesNone);
}

function faultOnPaths({ comparator }: Subject, { paths, mismatches }: PathSet): Fault | undefined {
  const answers = paths.map(({ ending }) => (ending.type === "sign" ? ending.returned : undefined));
  if (answers.includes(true) && answers.every((answer) => typeof answer === "boolean"))
    return { type: "boolean" };
  const withItself = mismatches.find(({ left, right }) => left.id === right.id);
  if (withItself) return { type: "mismatch", ...withItself };
  const second = findFunction(comparator)?.params.at(1);
  const ignoresSecond = second && bindingOf(second)?.references.length === 0;
  return ignoresSecond &&
    paths.length > 0 &&
    (paths.every(({ ending }) => ending.type === "term") || new Set(answers).size > 1)
    ? { type: "oneParameter" }
    : undefined;
}

function faultOfExample(
  { witness, isConstant, isThreeWay }: Refutation,
  pathSet: PathSet | undefined,
): Fault | undefined {
  if (!witness) return undefined;
  // Where the two sides of an operator differ, saying so is plainer than any example.
  const mismatch = pathSet?.mismatches.find(({ whole }) => whole.sides === Sides.Both && !isEquality(whole));
  if (mismatch && witness.law !== "tie") return { type: "mismatch", ...mismatch };
  if (witness.law === "tie" && (isConstant || !isThreeWay))
    return { type: isConstant ? "constant" : "neverNegative" };
  return { type: "law", witness };
}

function deadKeyIn(pathSet: PathSet | undefined): Fault | undefined {
  if (!pathSet?.paths.every(({ ending }) => ending.type === "sign")) return undefined;
  // `a - b || (a < b ? -1 : 1)` is there for the words that `-` cannot read.
  if (pathSet.variables.some(({ asked }) => asked.has("-") && asked.has("<"))) return undefined;
  const slips = pathSet.idle.filter((node) => node.type === "LogicalExpression");
  const node = slips.at(0)?.right ?? pathSet.idle.at(0);
  const isPlain = slips.length > 0 && slips.every(({ operator }) => operator === "??");
  return node && { type: "deadKey", node, mended: new Set(isPlain ? slips : []) };
}

/** Whether it gives no order even where no kinds mix, so that any rewrite is a repair. */
export function isBroken({ fault, mixedKeys }: Diagnosis): boolean {
  return fault !== undefined || mixedKeys.some(({ problem }) => problem === "throws" || problem === "unfit");
}

/** Whether a key in its place gives another order, on data that the source shows. */
export function changesOrder({ fault, mixedKeys }: Diagnosis): boolean {
  return fault !== undefined || mixedKeys.length > 0;
}
