// Comparisons of the two elements that lack one of the three answers.
import type { TSESTree } from "@typescript-eslint/utils";
import { Sides } from "../../analysis/formulas/index.js";
import { isOnly, shapeOf } from "../../analysis/kinds/index.js";
import {
  answersOf,
  globalName,
  hasType,
  returnedBy,
  textOf,
  uncast,
  withCasts,
  type Node,
} from "../../analysis/syntax/index.js";
import {
  addBranch,
  areAlike,
  areMirrored,
  areOnOneWay,
  areTwins,
  FLIPPED,
  signOf,
  type Branch,
} from "./branches.js";
import type { Comparator } from "./comparator.js";
import type { Mirror } from "./mirror.js";
import { becomes, type Change, type Printer, type Proposal } from "./printer.js";

type Relation = TSESTree.BinaryExpression;

const asRelation = (node: Node): Relation | undefined =>
  node.type === "BinaryExpression" && node.operator in FLIPPED ? node : undefined;

/** The same operands under another operator. */
const under = (code: Printer, { left, right }: Relation, operator: string) =>
  `${code.operand(left)} ${operator} ${code.operand(right)}`;

const strict = (code: Printer, relation: Relation) => under(code, relation, relation.operator[0]);
const inclusive = (code: Printer, relation: Relation) => under(code, relation, `${relation.operator[0]}=`);
const reversed = (code: Printer, relation: Relation) => under(code, relation, FLIPPED[relation.operator[0]]!);

/** `x > y` becomes `x > y ? 1 : x < y ? -1 : 0`. With `sign` -1, true means that the first element goes first. */
export function booleanAnswers({ fn, mirror, diagnosis }: Comparator, sign = 1): Proposal[] {
  const factorsOf = (node: Node): Node[] =>
    node.type === "BinaryExpression" && node.operator === "*" ? [node.left, node.right].map(uncast) : [node];
  const directed = returnedBy(fn).flatMap((answer) =>
    answer ? withDirection(uncast(answer), mirror, sign) : [],
  );
  if (directed.length) return directed;
  return answersOf(fn)
    .flatMap(factorsOf)
    .flatMap((answer): Proposal[] => {
      const isConverted =
        (answer.type === "UnaryExpression" && answer.operator === "+") ||
        (answer.type === "CallExpression" && globalName(answer.callee) === "Number");
      const test = isConverted
        ? uncast(answer.type === "CallExpression" ? (answer.arguments[0] ?? answer) : answer.argument)
        : answer;
      const [whole, relation] = [withCasts(answer), asRelation(test)];
      if (mirror.sidesOf(test) !== Sides.Both) return [];
      // `x.localeCompare(y) > 0` had the answer in hand.
      if (relation?.operator[0] === (sign > 0 ? ">" : "<") && signOf(relation.right) === 0)
        return [[[[whole, (code) => code.operand(relation.left)]]]];
      // Inside a choice, two more would be hard to read.
      const signs = (code: Printer, tested: Relation) => {
        const [more, less] = [strict(code, tested), reversed(code, tested)];
        if (whole.parent?.type !== "ConditionalExpression")
          return `${more} ? ${sign} : ${less} ? ${-sign} : 0`;
        return (sign > 0 ? [more, less] : [less, more]).map((holds) => `Number(${holds})`).join(" - ");
      };
      if (relation) return [[[becomes(whole, (code) => signs(code, relation))]]];
      const isPredicate =
        test.type === "CallExpression" &&
        !isOnly(shapeOf(test), "number") &&
        !diagnosis.refutation?.signs.has(-1);
      // Subtraction also serves a test that holds of equal values, as `isSameOrAfter` does.
      return isPredicate
        ? [
            [
              [
                becomes(whole, (code) =>
                  (sign > 0 ? [code, code.mirrored] : [code.mirrored, code])
                    .map((side) => `Number(${side.inside(test)})`)
                    .join(" - "),
                ),
              ],
            ],
          ]
        : [];
    });
}

/** `isUp ? x > y : x < y` becomes `(isUp ? 1 : -1) * (x > y ? 1 : x < y ? -1 : 0)`. */
function withDirection(answer: Node, mirror: Mirror, sign: number): Proposal[] {
  if (answer.type !== "ConditionalExpression" || mirror.sidesOf(answer.test) !== Sides.Neither) return [];
  const [yes, no] = [answer.consequent, answer.alternate].map(asRelation);
  if (!yes || !no || !areMirrored(yes, no, mirror)) return [];
  const print = (code: Printer) =>
    `(${code.test(answer.test)} ? 1 : -1) * (${strict(code, yes)} ? ${sign} : ${reversed(code, yes)} ? ${-sign} : 0)`;
  return [[[[answer, print]]]];
}

/** A test of both elements whose branches leave out the tie, or the other sign. */
export function missingSigns(comparator: Comparator): Proposal[] {
  const { branches, mirror } = comparator;
  const isFixed = (answer: Node | undefined): answer is Node =>
    !!answer && mirror.sidesOf(answer) === Sides.Neither;
  return branches.flatMap((branch): Proposal[] => {
    const { test, yes, no } = branch;
    if (mirror.sidesOf(test) !== Sides.Both || !isFixed(yes) || areMirrored(test, test, mirror)) return [];
    const relation = asRelation(test);
    if (relation && no && textOf(yes) === "true" && textOf(no) === "false")
      return [
        [
          [
            [test, (code) => strict(code, relation)],
            [yes, () => "1"],
            becomes(no, (code) => `${reversed(code, relation)} ? -1 : 0`),
          ],
        ],
      ];
    // `if (x > y) return 1; if (y < x) return -1;` asks one thing twice.
    const twice = branches.filter((other) => areAlike(test, other.test) && areOnOneWay(branch, other));
    if (relation && twice.length === 2 && signOf(twice[0].yes) === -(signOf(twice[1].yes) || NaN))
      return branch === twice[1] ? [[[[test, (code) => reversed(code, relation)]]]] : [];
    const tighten: Change[] =
      relation?.operator.length === 2 ? [[test, (code) => strict(code, relation)]] : [];
    if (signOf(yes) === 0)
      return relation && isFixed(no) && signOf(no) !== 0 ? [[zeroForSign(branch, relation, no)]] : [];
    if (!signOf(no) && branches.some((other) => areTwins(branch, other, mirror)))
      return tighten.length ? [[tighten]] : [];

    if (isFixed(no) && signOf(no) !== 0) {
      // The usual three-way would also tie `undefined` with everything.
      const tie = (code: Printer) =>
        relation
          ? `${inclusive(code, relation)} ? 0 : ${code.inside(no)}`
          : `${code.mirrored.test(test)} ? ${code.inside(no)} : 0`;
      return [[[...tighten, becomes(no, tie)]]];
    }
    const opposite = (code: Printer) =>
      relation
        ? reversed(code, relation)
        : hasType(branch.node, "IfStatement")
          ? code.mirrored.inside(test)
          : code.mirrored.test(test);
    return [
      [
        [...tighten, addBranch(branch, opposite, (code) => code.negative(yes))],
        ...(tighten.length ? [tighten] : []),
      ],
    ];
  });
}

/** `x < y ? 0 : 1` becomes `x < y ? -1 : x > y ? 1 : 0`. */
function zeroForSign({ test, yes }: Branch, relation: Relation, no: Node): Change[] {
  return [
    [test, (code) => strict(code, relation)],
    [yes!, (code) => code.negative(no)],
    becomes(no, (code) => `${reversed(code, relation)} ? ${code.inside(no)} : 0`),
  ];
}
