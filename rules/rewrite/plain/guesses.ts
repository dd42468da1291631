// Edits that need their author's say, since the source does not show which order was meant.
import type { TSESTree } from "@typescript-eslint/utils";
import { isCollation, methodEntry } from "../../analysis/built-ins/index.js";
import { holdsTextForValues } from "../../analysis/faults/index.js";
import { Sides } from "../../analysis/formulas/index.js";
import { isUnconverted } from "../../analysis/interpreter/index.js";
import { isOnly, shapeOf } from "../../analysis/kinds/index.js";
import {
  asMethodCall,
  fixedValueOf,
  globalName,
  hasType,
  lastName,
  methodCallOn,
  nodesIn,
  parametersOf,
  returnedBy,
  textOf,
  uncast,
  usesOf,
  withCasts,
  type Node,
} from "../../analysis/syntax/index.js";
import { areTwins, signOf } from "./branches.js";
import { isOwn, type Comparator } from "./comparator.js";
import { becomes, isParenthesized, type Change, type Printer, type Proposal } from "./printer.js";

export interface Guess {
  label: string;
  ways: Proposal;
}

function operandsOf(node: Node): [Node, Node] | undefined {
  if (node.type === "BinaryExpression") return [node.left, node.right];
  const method = asMethodCall(node);
  const [first, second] = node.type === "CallExpression" ? node.arguments : [];
  return method && isCollation(method.name) ? first && [method.object, first] : second && [first, second];
}

/** The tests for equality of two dates that stand before a tie-break, which they keep from ever running. */
export function matchesOfDates({ branches, mirror, diagnosis }: Comparator): TSESTree.BinaryExpression[] {
  const dates = diagnosis.refutation?.unknowns.filter(({ shape }) => shape.kinds.includes("date")) ?? [];
  return branches.flatMap(({ test, yes, no }) => {
    if (test.type !== "BinaryExpression" || !/^[!=]=/.test(test.operator)) return [];
    const isDate = isOnly(shapeOf(test.left), "date") || dates.some(({ reads }) => reads.has(test.left));
    const isOfDates = mirror.sidesOf(test) === Sides.Both && isDate;
    return isOfDates && signOf(test.operator[0] === "=" ? yes : no) !== 0 ? test : [];
  });
}

/** Dates that are matched with `===`, and dates or numbers that come as text too. */
export function guessesForConversion(comparator: Comparator, mayBeDigits: boolean): Guess[] {
  const { mixedKeys, refutation } = comparator.diagnosis;
  const mixed = holdsTextForValues(comparator.diagnosis)
    ? mixedKeys.find(({ misfit }) => misfit.problem === "mixed" || misfit.kinds.includes("date"))
    : undefined;
  const keys = mixed
    ? [mixed.misfit.unknown]
    : mayBeDigits
      ? refutation!.unknowns.filter((key) => key.role === "field" && isUnconverted(key))
      : [];
  const reads = keys.length
    ? keys
        .flatMap((key) => [...key.reads])
        .filter((read) => isOwn(comparator, read) && withCasts(read).parent?.type === "BinaryExpression")
    : matchesOfDates(comparator).flatMap(({ left, right }) => [left, right]);
  const isParsed = mixed?.misfit.kinds.includes("date");
  // `Number` makes two missing dates unequal, and what follows may then throw.
  const conversions = isParsed
    ? ["new Date(#).getTime()"]
    : keys.length
      ? ["Number(#)"]
      : ["Number(#)", "#?.valueOf()"];
  const ways = conversions.map((conversion) =>
    reads.map((read): Change => [
      withCasts(read),
      (code) => conversion.replace("#", () => code.inside(isParsed ? withCasts(read) : read)),
    ]),
  );
  return reads.length
    ? [{ label: keys.length && !isParsed ? "Compare as numbers" : "Compare the dates by their time", ways }]
    : [];
}

/** The calls such as `a.ratio.toFixed(2)` whose text is put in order, with the value that each writes. */
export function formattedKeys({ fn, mirror }: Comparator): Map<Node, Node> {
  const isValue = (node: Node) => isOnly(shapeOf(node), "number", "date");
  const isOrdered = (use: Node) => {
    const { parent } = use;
    if (parent?.type === "BinaryExpression") return /^[<>]/.test(parent.operator);
    return isCollation(
      parent?.type === "CallExpression" ? asMethodCall(parent)?.name : methodCallOn(use)?.name,
    );
  };
  return new Map(
    nodesIn(fn.body).flatMap((call): [Node, Node][] => {
      if (call.type !== "CallExpression") return [];
      const method = asMethodCall(call);
      const value = globalName(call.callee) === "String" ? call.arguments.at(0) : method?.object;
      const formats =
        value &&
        (methodEntry(method?.name ?? "")?.formats ??
          (/^(to)?String$/.test(lastName(call.callee)) && isValue(value)));
      return formats && mirror.sidesOf(call) && usesOf([call]).some(isOrdered) ? [[call, value]] : [];
    }),
  );
}

export function guessesForFormat(comparator: Comparator): Guess[] {
  const values = [...formattedKeys(comparator)].map(([call, value]): Change => [
    call,
    (code) => code.operand(value),
  ]);
  const differences = nodesIn(comparator.fn.body).flatMap((node): Change[] => {
    const operands = isCollation(asMethodCall(node)?.name) ? operandsOf(node) : undefined;
    return operands?.every((operand) => values.some(([call]) => call === (fixedValueOf(operand) ?? operand)))
      ? [becomes(node, (code) => operands.map((operand) => `Number(${code.of(operand)})`).join(" - "))]
      : [];
  });
  return values.length
    ? [{ label: "Compare the values, and not their text", ways: [[...values, ...differences]] }]
    : [];
}

/** Prices, versions and weekdays each need another order than `-` on their text gives. */
export function guessesForKind(comparator: Comparator): Guess[] {
  const { misfit } = comparator.diagnosis.mixedKeys.at(0) ?? {};
  const operands = misfit && isOwn(comparator, misfit.node) ? operandsOf(misfit.node) : undefined;
  if (!misfit || !operands) return [];
  const { node, problem, operator, kinds } = misfit;
  // The check keeps `String` wherever an operand could be anything else.
  const asText = (label: string, settings = ""): Guess => ({
    label,
    ways: [false, true].map((converts) => {
      const side = (code: Printer, at: number) =>
        converts ? `String(${code.of(uncast(operands[at]))})` : code.tight(uncast(operands[at]));
      return [[node, (code) => `${side(code, 0)}.localeCompare(${side(code, 1)}${settings})`]];
    }),
  });
  if (problem === "throws" && kinds.includes("number") && isCollation(asMethodCall(node)?.name)) {
    const difference = (code: Printer) =>
      operands.map((operand) => `Number(${code.of(uncast(operand))})`).join(" - ");
    return [{ label: "Compare as numbers", ways: [[becomes(node, difference)]] }];
  }
  if (problem !== "unfit" || operator !== "-" || !kinds.includes("string")) return [];
  return [
    asText("Compare as text"),
    asText("Compare as text, with runs of digits by their value", ", undefined, { numeric: true }"),
  ];
}

/** Either side of `a.x - b.y` or `a.x - a.x` may be the typo, and either of two equal signs. */
export function guessesForTypo(comparator: Comparator): Guess[] {
  const { diagnosis, mirror, branches } = comparator;
  const mismatches =
    diagnosis.fault?.type === "mismatch" ? [diagnosis.fault, ...diagnosis.pathSet!.mismatches] : [];
  const pairs = mismatches.flatMap(({ whole: { node } }) =>
    isOwn(comparator, node) && operandsOf(node) ? [operandsOf(node)!] : [],
  );
  // `Infinity` less itself is NaN.
  const orZero = pairs
    .slice(0, 1)
    .map(([{ parent }]) => becomes(parent!, (code) => `${code.inside(parent!)} || 0`));
  const likeOther = (pairs.at(0) ?? []).flatMap((_, at): Guess | [] => {
    // A field is no typo for the whole element.
    if (
      parametersOf(comparator.fn).some((param) => textOf(param) === textOf(pairs[0][1 - at])) &&
      pairs[0][at].type !== "Identifier"
    )
      return [];
    const changes = pairs.map((operands): Change => {
      const form = isParenthesized(operands[at]) ? "inside" : "tight";
      return [operands[at], (code) => code.mirrored[form](operands[1 - at])];
    });
    return {
      label: `Make the ${at ? "second" : "first"} operand match the other`,
      ways: [changes, [...changes, ...orZero]],
    };
  });
  const sameSigns = branches.flatMap((branch): Guess[] => {
    const { test, yes } = branch;
    const twin = branches.find((other) => other.test !== test && areTwins(branch, other, mirror));
    const isSame =
      twin && signOf(yes) && signOf(yes) === signOf(twin.yes) && mirror.sidesOf(test) !== Sides.Neither;
    const which = twin && twin.test.range[0] < test.range[0] ? "second" : "first";
    return isSame
      ? [
          {
            label: `Reverse the ${which} of the two equal answers`,
            ways: [[[yes!, (code) => code.negative(yes!)]]],
          },
        ]
      : [];
  });
  return [...likeOther.reverse(), ...sameSigns, ...guessesForJoin(comparator)];
}

/** `first && second`, `first ?? second` and `first + second`, where the second was to break ties. */
function guessesForJoin({ fn, mirror }: Comparator): Guess[] {
  const keysOf = (node: Node): Node[] =>
    hasType(node, "LogicalExpression", "BinaryExpression") && /^(&&|\+|\?\?)$/.test(node.operator)
      ? [node.left, node.right].flatMap(keysOf)
      : [node];
  return returnedBy(fn).flatMap((answer): Guess[] => {
    const keys = answer ? keysOf(answer) : [];
    if (keys.length < 2 || keys.some((key) => mirror.sidesOf(key) !== Sides.Both)) return [];
    const print = (code: Printer) => keys.map((key) => code.operand(key)).join(" || ");
    return [{ label: "Let each later key only break ties", ways: [[[answer!, print]]] }];
  });
}
