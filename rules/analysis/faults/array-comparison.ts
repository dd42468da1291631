import { isNone, isOnly, shapeOf, without, type Shape } from "../kinds/index.js";
import { definitionOf, hasType, nodesNear, uncast, type Node, type Source } from "../syntax/index.js";
import type { Slip } from "./slip.js";

// Each pattern starts at a rare character and looks back from there, which is several times as fast.
const OPERATOR = /[<>](?:(?<![<>].)=|(?<=[\s\]].)(?=[\s[]))/g;
/** Where a text says that an array holds numbers, or writes a tuple. */
const ARRAY_SIGN =
  /\[(?:(?<=number\[)|(?:\w+: )?number\b|(?<=(?:[=:>]|return) \[)(?:-?\d|[\w.]+, [\w.]+[,\]]))|<number>|\.map\((?:Number\)|.{0,24}?(?:Number\(|parseInt\(|> \+))/g;
const DECLARED = /\b(?:(?:function|const|let|var|type) ([\w$]+)|([\w$]+)\??(?::| =|\([^()]*\).*\{))/g;
const LEFT_LITERAL = /\[(?<![\w$)\].]\[).*,.*\]\)?$/;
const LEFT_NAME = /\b([\w$]+)(?:\([^()]*\))?$/;
const RIGHT = /\s*(?:\(?(\[)|(?:[\w$]+\.)*(?!\d|length\b)([\w$]+)(?![\w$.[]))/y;
const REACH = 160;

export const mayCompareArrays = (text: string): boolean => suspectsIn(text).length > 0;

/** Where an operator may compare arrays: with a literal, or two names that the text declares as arrays. */
function suspectsIn(text: string): number[] {
  const positions: number[] = [];
  let names: ReadonlySet<string> | undefined;
  const isArray = (name: string | undefined) =>
    !!name && (/version|^(map|split)$/i.test(name) || (names ??= namesOfArrays(text)).has(name));
  for (const { index, 0: operator } of text.matchAll(OPERATOR)) {
    RIGHT.lastIndex = index + operator.length;
    const [, literal, right] = RIGHT.exec(text) ?? [];
    if (literal) positions.push(index);
    if (!right) continue;
    const left = text.slice(Math.max(0, index - 60), index).trimEnd();
    // The test of a loop is by far the commonest comparison.
    if (/; \w+$/.test(left.slice(-8))) continue;
    if (
      LEFT_LITERAL.test(left) ||
      (isArray(right) && (/^[A-Z_]+$/.test(right) || isArray(LEFT_NAME.exec(left)?.[1])))
    )
      positions.push(index);
  }
  return positions;
}

/** The names that are declared just before a sign of an array, and those that have such a name as their type or value. */
function namesOfArrays(text: string): Set<string> {
  const declaredBefore = (pattern: RegExp) =>
    Array.from(text.matchAll(pattern), ({ index }) =>
      text.slice(Math.max(0, index - REACH), index + 2),
    ).flatMap((lead) =>
      Array.from(lead.matchAll(DECLARED), ([, declared, other]) => declared ?? other).slice(-3),
    );
  const documented = Array.from(
    text.matchAll(/\{(?:number\[\]|\[number.*|Array<number>)\} ([\w$]+)/g),
    ([, name]) => name,
  );
  const names = new Set([...declaredBefore(ARRAY_SIGN), ...documented]);
  if (!names.size) return names;
  const choice = [...names].join("|").replaceAll("$", "\\$");
  return new Set([...names, ...declaredBefore(new RegExp(`[:=] (?:${choice})\\b(?![.[])`, "g"))]);
}

/** Finds `[major, minor] >= [3, 2]`, which compares "3,10" with "3,2". */
export function arrayComparisonsIn(source: Source): Slip[] {
  const suspects = suspectsIn(source.text);
  return (suspects.length ? nodesNear(source, OPERATOR) : []).flatMap((node): Slip | [] => {
    if (node.type !== "BinaryExpression" || !/^[<>]=?$/.test(node.operator)) return [];
    if (!suspects.some((at) => node.left.range[1] <= at && at < node.right.range[0])) return [];
    const sides = [node.left, node.right];
    if (sides.some((side) => hasType(side, "Literal", "BinaryExpression"))) return [];
    const shapes = sides.map((side) => without(shapeOf(side), isNone));
    if (!shapes.some(holdsNumbers)) return [];
    const areArrays = shapes.every(({ kinds }) => kinds.length === 1 && kinds[0] === "list");
    // Nothing but an array is held against `[3, 2]`.
    const isImplied = sides.some(isTuple) && shapes.some(({ kinds }) => !kinds.length);
    const isSure = areArrays && !shapes.some((shape) => isOnly(shape.element(), "string"));
    return areArrays || isImplied ? { type: "arrayComparison", anchor: node, node, isSure } : [];
  });
}

const holdsNumbers = (shape: Shape) =>
  shape.kinds.includes("list") &&
  shape.element().shown.some((kind) => kind === "number" || kind === "bigint");

function isTuple(side: Node): boolean {
  const value = uncast(definitionOf(side) ?? side);
  return value.type === "ArrayExpression" && value.elements.length > 1;
}
