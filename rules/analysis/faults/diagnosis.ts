import { bareAs, dependsOnlyOn, isElement, isEquality, isField, Sides } from "../formulas/index.js";
import { isNamedLikeNumber, isOnlyForNode } from "../guesses/index.js";
import { holdsDigits, isOnly } from "../kinds/index.js";
import { findPaths, Variable, type Path, type PathSet } from "../paths/index.js";
import { provenanceOf, type Subject } from "../sorts/index.js";
import {
  bindingOf,
  findFunction,
  hasType,
  lastName,
  returnedBy,
  sourceOf,
  uncast,
  type Node,
} from "../syntax/index.js";
import { refute, type Refutation, type Witness } from "../witnesses/index.js";
import { evidentFault, uncalledMethods } from "./evident.js";
import { isMissingTie, type Fault, type MixedKey } from "./fault.js";
import { isOrder, isProven, mayBeMixed, ordersOnPaths } from "./proof.js";

/** What is wrong with a comparator. */
export interface Diagnosis {
  subject: Subject;
  fault: Fault | undefined;
  mixedKeys: readonly MixedKey[];
  mayBeMixed: boolean;
  /** Its paths, with what it evidently meant mended. */
  pathSet: PathSet | undefined;
  /** What running it showed, unless reasoning left nothing to look for. */
  refutation: Refutation | undefined;
  /** Whether it is shown to put values in order, as neither a test for equality nor a distance does. */
  putsInOrder: boolean;
}

/** Proves by reasoning that the comparator is an order, and where that fails looks for a witness that it is none. */
export function diagnose(subject: Subject): Diagnosis {
  const evident = evidentFault(subject.comparator);
  const pathSet = findPaths(subject, { mended: mendedBy(evident) });
  const named = evident ?? (pathSet && faultOnPaths(subject, pathSet));
  const isSettled = named
    ? hasType(named, "async", "array", "random", "notFunction", "factory")
    : isProven(subject, pathSet);
  const refutation = isSettled ? undefined : refutationOf(subject, !named && isOrder(pathSet));
  const witnesses = refutation?.witnesses.filter((witness) => canHappen(witness, subject)) ?? [];
  const mixedKeys = witnesses
    .filter(isMixedKey)
    .filter(({ misfit }) => named?.type !== "bigint" || misfit.operator);
  const witness =
    witnesses.find(({ misfit, law }) => !misfit && (named ?? law !== "tie")) ??
    witnesses.find(isFaultOfComparator);

  const refuted = witness && faultOfWitness(witness, refutation!, pathSet);
  // A tie-break that is never reached is the cause of the ties that it misses.
  const fault = named
    ? { ...named, ...(witness && { witness }) }
    : refuted && !isMissingTie(refuted)
      ? refuted
      : (deadKeyIn(pathSet) ?? refuted);
  return {
    subject,
    fault,
    mixedKeys,
    refutation,
    mayBeMixed: mixedKeys.length > 0 || mayBeMixed(subject, pathSet),
    pathSet: fault?.type === "deadKey" ? findPaths(subject, { mended: fault.mended }) : pathSet,
    putsInOrder: (!named && refutation?.signs.has(-1)) || (!!pathSet && ordersOnPaths(pathSet)),
  };
}

/** Whether a part of it is shown never to decide. */
export function hasDeadCode(subject: Subject): boolean {
  const pathSet = findPaths(subject, {});
  const fault = evidentFault(subject.comparator) ?? (pathSet && faultOnPaths(subject, pathSet));
  return hasType(fault, "missingReturn", "unreachable", "datesByIdentity", "mismatch", "uncalled");
}

const refutedAlone = new WeakMap<Node, Refutation>();

/** Where elements come from can only rule values out, so a named function that is sound alone is run once for all its calls. */
function refutationOf(subject: Subject, isSound: boolean): Refutation {
  const { comparator, element, provenance } = subject;
  const fn = element.kinds.length || provenance.mayBeDigits() ? undefined : findFunction(comparator);
  if (!fn || fn === uncast(comparator) || provenance.distinct) return refute(subject, isSound);
  if (!refutedAlone.has(fn))
    refutedAlone.set(fn, refute({ ...subject, provenance: provenanceOf(fn) }, isSound));
  return refutedAlone.get(fn)!.witnesses.length ? refute(subject, isSound) : refutedAlone.get(fn)!;
}

export const mendedBy = (fault: Fault | undefined): ReadonlySet<Node> =>
  fault && "mended" in fault ? fault.mended : new Set();

/** A tie that is answered with 1 moves nothing in V8. */
const canHappen = ({ law, signs }: Witness, { comparator }: Subject) =>
  law !== "tie" || signs[0] < 0 || !isOnlyForNode(sourceOf(comparator));

/** Whether the key is to blame. Where only the comparator's own code suggests the values, it is that which falls short. */
function isMixedKey(witness: Witness): witness is MixedKey {
  const { problem, isShown, values } = witness.misfit ?? {};
  return (
    problem === "throws" ||
    (isShown === true && (problem !== "nullable" || values!.some(({ raw }) => raw == null)))
  );
}

/** An operator by itself is antisymmetric, whatever it meets. */
const isFaultOfComparator = (witness: Witness) =>
  isMixedKey(witness) ? witness.law === "antisymmetric" : witness.law !== "fit";

function faultOnPaths({ comparator }: Subject, { paths, mismatches, variables }: PathSet): Fault | undefined {
  const fn = findFunction(comparator);
  const isDifference = (node: Node | undefined) => node?.type === "BinaryExpression" && node.operator === "-";
  if (
    variables.length === 1 &&
    isOnly(variables[0].shape, "bigint") &&
    fn &&
    returnedBy(fn).every(isDifference)
  )
    return { type: "bigint" };
  const isData = (method: Node) =>
    variables.some(
      ({ term, shape }) =>
        bareAs(term, "member")?.name === lastName(method) && shape.kinds.some((kind) => kind !== "function"),
    );
  const methods = fn ? uncalledMethods(fn).filter((method) => !isData(method)) : [];
  if (methods.length) return { type: "uncalled", methods };
  const answers = paths.map(({ ending }) => (ending.type === "sign" ? ending.returned : undefined));
  if (answers.includes(true) && answers.every((answer) => typeof answer === "boolean"))
    return { type: "boolean" };
  const tieBreak = tieBreakAfterDates(variables, paths);
  if (tieBreak) return { type: "datesByIdentity", node: tieBreak };

  // A key is held against itself, or against the whole of the other element.
  const typo = mismatches.find(
    ({ whole, left, right }) =>
      left.id === right.id ||
      (whole.type === "call" && isField(left) && !isElement(left) && isElement(right)),
  );
  if (typo) return { type: "mismatch", ...typo };
  const second = fn?.params.at(1);
  const ignoresSecond = second && bindingOf(second)?.references.length === 0;
  return ignoresSecond &&
    paths.length > 0 &&
    (paths.every(({ ending }) => ending.type === "term") || new Set(answers).size > 1)
    ? { type: "oneParameter" }
    : undefined;
}

/** The comparison that runs only where two dates are `===`, which equal ones are not. */
function tieBreakAfterDates(variables: readonly Variable[], paths: readonly Path[]): Node | undefined {
  const dates = variables.filter(
    ({ shape, asked }) =>
      asked.has("equal") && shape.kinds.includes("date") && isOnly(shape, "date", "null", "undefined"),
  );
  for (const date of dates) {
    const [own, others] = [true, false].map((isOwn) =>
      variables.filter(({ isOrdered, term }) => isOrdered && dependsOnlyOn(term, date.term) === isOwn),
    );
    const needsIdentity = (later: Variable) =>
      paths.every(({ facts }) => !facts.has(later) || !((facts.get(date) ?? date.all) & ~date.identical));
    const later = own.length ? others.find(needsIdentity) : undefined;
    if (later) return [...later.uses][0];
  }
  return undefined;
}

function faultOfWitness(
  witness: Witness,
  { isConstant, signs, mayBeNegative }: Refutation,
  pathSet: PathSet | undefined,
): Fault {
  // Where the two sides of an operator differ, saying so is plainer than the law.
  const mismatch = pathSet?.mismatches.find(({ whole }) => whole.sides === Sides.Both && !isEquality(whole));
  if (mismatch && witness.law !== "tie" && !witness.misfit) return { type: "mismatch", ...mismatch, witness };
  if (
    witness.law !== "transitive" &&
    witness.signs[0] === witness.signs[1] &&
    (isConstant || (!signs.has(-1) && !mayBeNegative()))
  )
    return { type: isConstant ? "constant" : "neverNegative", witness };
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
  return (
    fault !== undefined ||
    mixedKeys.some(({ misfit }) => misfit.problem !== "nullable" && misfit.problem !== "mixed")
  );
}

const isCastToNumber = ({ parent }: Node) =>
  parent?.type === "TSAsExpression" && parent.typeAnnotation.type === "TSNumberKeyword";

/**
 * Text under `-` or beside dates, and digits beside numbers, stand for a price, a version or a time. No key is sure to be
 * the one that was meant.
 */
export const holdsTextForValues = ({ mixedKeys }: Diagnosis): boolean =>
  mixedKeys.some(({ misfit: { problem, kinds, unknown } }) => {
    const areDigits =
      problem === "mixed" &&
      (holdsDigits(unknown.shape) ||
        (isNamedLikeNumber(unknown.name) && !unknown.shape.literals) ||
        [...unknown.reads].some(isCastToNumber));
    return kinds.includes("string") && (problem === "unfit" || kinds.includes("date") || areDigits);
  });

/** Whether a key in its place gives another order, on data that the source shows. */
export function changesOrder({ fault, mixedKeys }: Diagnosis): boolean {
  return fault !== undefined || mixedKeys.length > 0;
}

/** The values that a run gave to an operator or a read which cannot take them. */
export const misfitsOf = ({ refutation }: Diagnosis): MixedKey["misfit"][] =>
  refutation?.witnesses.flatMap(({ misfit }) => misfit ?? []) ?? [];
