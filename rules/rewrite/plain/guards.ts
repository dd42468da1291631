// Tests of one element: a flag or a missing key on one side, and a guard that ties missing keys with everything.
import { Sides } from "../../analysis/formulas/index.js";
import {
  isNamedLikeDate,
  isNamedLikeRanking,
  isNamedLikeSigned,
  isNamedLikeText,
} from "../../analysis/guesses/index.js";
import { isOfOneVariant } from "../../analysis/interpreter/index.js";
import { isNone, isOnly, shapeOf, without } from "../../analysis/kinds/index.js";
import {
  answersOf,
  asMethodCall,
  chainedBy,
  contains,
  fixedValueOf,
  hasType,
  isAnswer,
  lastName,
  nameOf,
  someNode,
  sourceOf,
  textOf,
  uncast,
  walk,
  withCasts,
  type MethodCall,
  type Node,
} from "../../analysis/syntax/index.js";
import { usesSemicolons } from "../file-style.js";
import { indentAt, lineBreakAt, startsLine } from "../layout.js";
import {
  addBranch,
  areAlike,
  areMirrored,
  areTwins,
  endsInComment,
  signOf,
  statementAfter,
  type Branch,
} from "./branches.js";
import type { Comparator } from "./comparator.js";
import { alternative, becomes, type Change, type Printer, type Proposal } from "./printer.js";

const isBoolean = (test: Node): boolean =>
  test.type === "LogicalExpression"
    ? isBoolean(test.left) && isBoolean(test.right)
    : hasType(test, "UnaryExpression", "BinaryExpression", "CallExpression") &&
      isOnly(shapeOf(test), "boolean");

/** `Number(…) - Number(…)`, which is `sign` where only this element passes the test. `Number(undefined)` would be NaN. */
export function rankBy(code: Printer, test: Node, sign: number): string {
  const [own, other] = [code, code.mirrored].map(
    (side) => `Number(${isBoolean(test) ? side.inside(test) : side.not(test)})`,
  );
  return sign > 0 === isBoolean(test) ? `${own} - ${other}` : `${other} - ${own}`;
}

/** The value that a test is about: the `a.k` of `!a.k`, `a.k == null` or `isNaN(a.k)`. */
function subjectOf(wrapped: Node): Node {
  const test = uncast(wrapped);
  if (test.type === "UnaryExpression") return subjectOf(test.argument);
  if (test.type === "LogicalExpression") return subjectOf(test.right);
  if (test.type === "BinaryExpression")
    return subjectOf(test.left.type === "Literal" ? test.right : test.left);
  if (test.type === "MemberExpression" && nameOf(test) === "length") return test.object;
  return test.type === "CallExpression" &&
    /^is(NaN|Finite|Nil|Null|Undefined|Defined|Empty|Blank|Missing|Valid|Number|String)/.test(
      lastName(test.callee),
    ) &&
    test.arguments.length === 1
    ? test.arguments[0]
    : test;
}

/** Where the comparator reads what a test is about, other than in its tests. */
function laterReads({ fn, branches }: Comparator, test: Node): Node[] {
  const text = textOf(subjectOf(test)).replaceAll("?.", ".");
  const found: Node[] = [];
  walk(fn.body, (node) => {
    const isTest = branches.some(
      (branch) =>
        branch.test === node &&
        hasType(subjectOf(node), "Identifier", "MemberExpression") &&
        textOf(subjectOf(node)) === textOf(subjectOf(test)) &&
        !/[<>]/.test(textOf(node)),
    );
    if (node.range[0] >= test.range[1] && textOf(node).replaceAll("!.", ".") === text) found.push(node);
    return !isTest && !contains(test, node);
  });
  return found;
}

/** A test of one element that gives a fixed answer, and so gives it to two that both pass. */
export function oneSidedGuards(comparator: Comparator, lastFirst = 1): Proposal[] {
  const { mirror } = comparator;
  const guards = comparator.oneSided.filter(
    ({ node, yes }) =>
      yes &&
      !mirror.sidesOf(yes) &&
      (node.type === "IfStatement" ? yes.parent?.type === "ReturnStatement" || signOf(yes) : isAnswer(node)),
  );
  return guards.flatMap((guard, at): Proposal[] => {
    const isTwin = (other: Branch) => areTwins(guard, other, mirror);
    // In `p(a) ? (p(b) ? 0 : 1) : …` the inner test is the tie.
    if (
      guards.slice(0, at).some(isTwin) ||
      comparator.branches.some((outer) => isTwin(outer) && contains(outer.node.consequent, guard.node))
    )
      return [];
    const twin = guards.slice(at + 1).find(isTwin);
    if (signOf(guard.yes) !== 0) return [proposalForSign(comparator, guard, twin)];
    return twin && signOf(twin.yes) !== 0
      ? []
      : [[zeroToSign(guard, twin, lastFirst * lowestOn(comparator, guard.test))]];
  });
}

/** The comparator's answers that read nothing which a guard of one element tests, as one tie-break. */
export function laterKeys(comparator: Comparator): Change[1] | undefined {
  const { fn, oneSided, mirror } = comparator;
  const guarded = oneSided.map(({ test }) => subjectOf(test));
  const isGuarded = (node: Node) => guarded.some((subject) => areAlike(subject, node));
  const keys = answersOf(fn).filter(
    (answer) =>
      mirror.sidesOf(answer) === Sides.Both && answer.type !== "Identifier" && !someNode(answer, isGuarded),
  );
  return keys.length && !readsOneVariant(comparator)
    ? (code) => keys.map((key) => code.of(key)).join(" || ")
    : undefined;
}

/** The `PREFERRED.includes(a.code)` of a guard, whose list may also order the elements that are in it. */
export function rankingIn({ oneSided, mirror }: Comparator): MethodCall | undefined {
  return oneSided
    .flatMap(({ test, yes }) => (signOf(yes) && mirror.sidesOf(test) === Sides.A && asMethodCall(test)) || [])
    .find(
      ({ name, object }) =>
        name === "includes" && !mirror.sidesOf(object) && isNamedLikeRanking(lastName(object)),
    );
}

/** The answer that puts the element which a test is about lowest. */
const lowestOn = ({ mirror, isDescendingFrom }: Comparator, test: Node) =>
  (mirror.sidesOf(test) === Sides.A) === isDescendingFrom(test) ? 1 : -1;

function proposalForSign(comparator: Comparator, guard: Branch, twin: Branch | undefined): Proposal {
  const { node, test, no } = guard;
  const yes = guard.yes!;
  const other = (code: Printer) => code.mirrored.test(test);
  const opposite = (code: Printer) => code.negative(yes);
  const tie = becomes(yes, (code) => `${other(code)} ? ${comparator.tie(code)} : ${code.inside(yes)}`);
  if (!twin && no && !comparator.mirror.sidesOf(no)) {
    const sign = signOf(yes);
    return node.type === "ConditionalExpression" && sign
      ? [[becomes(node, (code) => rankBy(code, test, sign))]]
      : [[tie, becomes(no, (code) => `${other(code)} ? ${opposite(code)} : ${comparator.tie(code)}`)]];
  }

  const alone = (own: Node) => (code: Printer) => `${code.test(own)} && ${code.mirrored.not(own)}`;
  const goOn: Change[] = [
    [test, alone(test)],
    twin ? [twin.test, alone(twin.test)] : addBranch(guard, (code) => alone(test)(code.mirrored), opposite),
  ];
  const stop = twin ? [tie] : withMirror(guard, (code) => code.inside(yes), opposite, comparator.tie);
  // Two flagged elements go on to the later keys. Two that lack a key cannot, since it is read there.
  if (comparator.stopsAtFlags || readsOneVariant(comparator)) return [stop];
  // Two that have the same marker, such as empty text, can.
  const isMarked =
    comparator.diagnosis.fault?.witness?.skipsKeys &&
    test.type === "BinaryExpression" &&
    !/null|undefined/.test(textOf(test));
  if (laterReads(comparator, test).length) return isMarked ? [goOn, stop] : [stop];
  const sign = signOf(yes);
  if (twin || !sign || node.type !== "ConditionalExpression") return [goOn];

  return [
    [becomes(node, (code) => `${rankBy(code, test, sign)} || ${alternative(code.of(node.alternate))}`)],
    goOn,
  ];
}

/** Whether it reads a field that only some members of a union have, so that a guard must go on narrowing the type. */
const readsOneVariant = ({ diagnosis }: Comparator) => diagnosis.refutation?.unknowns.some(isOfOneVariant);

/** A guard and its mirror, of which the first ties two elements that both pass. */
function withMirror(
  guard: Branch,
  own: Change[1],
  opposite: Change[1],
  tie: Change[1] = () => "0",
): Change[] {
  const { node, test, yes } = guard;
  const mirrored = (code: Printer) => code.mirrored[node.type === "IfStatement" ? "inside" : "test"](test);
  return endsInComment(guard)
    ? [
        [yes!, own],
        addBranch(guard, mirrored, (code) => `${code.test(test)} ? ${tie(code)} : ${opposite(code)}`),
      ]
    : [
        becomes(yes!, (code) => `${code.mirrored.test(test)} ? ${tie(code)} : ${own(code)}`),
        addBranch(guard, mirrored, opposite),
      ];
}

/** `if (!x) return 0; if (!y) return 0;` */
function zeroToSign(guard: Branch, twin: Branch | undefined, sign: number): Change[] {
  const opposite = () => `${-sign}`;
  if (!twin) return withMirror(guard, () => `${sign}`, opposite);
  return [
    becomes(guard.yes!, (code) => `${code.mirrored.test(guard.test)} ? 0 : ${sign}`),
    [twin.yes!, opposite],
  ];
}

/** A test of both elements for a missing key: what it asks of the first, and whether it holds where a key is missing. */
interface PairGuard {
  branch: Branch;
  tests: Node[];
  isFailure: boolean;
}

function pairGuardsOf({ branches, mirror }: Comparator): PairGuard[] {
  return branches.flatMap((branch) => {
    const isNegated = branch.test.type === "UnaryExpression" && branch.test.operator === "!";
    const chain = isNegated && "argument" in branch.test ? branch.test.argument! : branch.test;
    if (chain.type !== "LogicalExpression" || chain.operator === "??") return [];
    const operands = chainedBy(chain.operator, chain);
    const [tests, others] = [Sides.A, Sides.B].map((side) =>
      operands.filter((test) => mirror.sidesOf(test) === side),
    );
    const isEven =
      tests.length * 2 === operands.length &&
      tests.every((test) => others.some((other) => areMirrored(test, other, mirror)));
    const isFailure = chain.operator === "||";
    const isYes = isFailure !== isNegated;
    const fallsOff =
      !isYes &&
      !branch.no &&
      branch.node.type === "IfStatement" &&
      !branch.node.alternate &&
      !statementAfter(branch.node);
    return isEven && (fallsOff || signOf(isYes ? branch.yes : branch.no) !== undefined)
      ? { branch: { ...branch, yes: isYes ? branch.yes : branch.no }, tests, isFailure }
      : [];
  });
}

/** `if (!x || !y) return 0;` becomes `… return Number(!y) - Number(!x);`. With `lastFirst` -1 missing values are highest. */
export function tyingGuards(comparator: Comparator, lastFirst = 1): Proposal[] {
  return pairGuardsOf(comparator).map(({ branch: { node, yes: zero }, tests, isFailure }) => {
    const sign = lastFirst * lowestOn(comparator, tests[0]);
    const rank = (code: Printer) => {
      if (tests.length === 1) return rankBy(code, tests[0], isFailure ? sign : -sign);
      const [own, other] = [code, code.mirrored].map(
        (side) =>
          `Number(${tests.map((test) => (isFailure ? (isBoolean(test) ? side.test(test) : `!!${side.tight(test)}`) : isBoolean(test) && test.type !== "UnaryExpression" ? side.not(test) : `!${side.tight(test)}`)).join(" || ")})`,
      );
      return sign > 0 ? `${own} - ${other}` : `${other} - ${own}`;
    };
    if (zero) return [[becomes(zero, rank)]];
    const source = sourceOf(node);
    const gap = startsLine(source, node.range[0])
      ? lineBreakAt(source, node.range[1]) + indentAt(source, node.range[0])
      : /[;}]$/.test(textOf(node))
        ? " "
        : "; ";
    return [
      [
        [
          node,
          (code) => `${code.inside(node)}${gap}return ${rank(code)}${usesSemicolons(source) ? ";" : ""}`,
        ],
      ],
    ];
  });
}

/** Whether a guard gives one sign whichever key is missing, which does not say where that key belongs. */
export const favoursOneSide = (comparator: Comparator): boolean =>
  pairGuardsOf(comparator).some(({ branch }) => signOf(branch.yes));

/** The numbers that a guard tests for truth, so that 0 may or may not be meant as missing. */
export function numbersTestedForTruth(comparator: Comparator): Node[] {
  const ties = [
    ...pairGuardsOf(comparator).flatMap(({ tests }) => tests),
    ...comparator.oneSided.filter(({ yes }) => signOf(yes) === 0).map(({ test }) => test),
  ];
  const placings = comparator.oneSided.filter(({ yes }) => signOf(yes)).map(({ test }) => test);
  return [...ties, ...placings].flatMap((test) => {
    const subject = uncast(test.type === "UnaryExpression" && test.operator === "!" ? test.argument : test);
    if (subject !== subjectOf(test)) return [];
    const key = comparator.diagnosis.refutation?.unknowns.find(({ reads }) => reads.has(subject));
    const { kinds } = without(key?.shape.kinds.length ? key.shape : shapeOf(subject), isNone);
    const name = lastName(fixedValueOf(subject) ?? subject);
    const isOrdered = laterReads(comparator, test)
      .map((read) => withCasts(read).parent)
      .some((above) => above?.type === "BinaryExpression" && /^[-<>]/.test(above.operator));
    const isTyped = kinds.includes("number") || kinds.includes("bigint");
    // A guard that gives 0 a place keeps it there, so it takes more to doubt it.
    const isNumber = placings.includes(test)
      ? subject !== uncast(test) && isOrdered && (isTyped || isNamedLikeSigned(name))
      : kinds.length
        ? isTyped
        : isOrdered && !isNamedLikeDate(name) && !isNamedLikeText(name);
    return isNumber ? subject : [];
  });
}
