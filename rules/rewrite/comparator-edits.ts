import { atLevel, Level, termShape, type Formula } from "../analysis/formulas/index.js";
import {
  allParts,
  conditionOf,
  hasLiveOptions,
  withoutReverse,
  type Key,
  type Part,
} from "../analysis/keys/index.js";
import { documentedType, type Shape } from "../analysis/kinds/index.js";
import {
  isTypeScript,
  parametersOf,
  sourceOf,
  textOf,
  variableOf,
  withCasts,
  type FunctionNode,
  type Node,
} from "../analysis/syntax/index.js";
import { linesWithComments } from "./comments.js";
import { replace, type Edit } from "./edit.js";
import { usesSemicolons } from "./file-style.js";
import { block, BREAK, indentAt, laidOut, lineStart, lineWidthOf, spansLines } from "./layout.js";
import type { Place } from "./place.js";
import { outside } from "./print-key.js";
import { comparatorWriter } from "./print-reader.js";

/** The comparisons of one part, or `undefined` if it cannot be written so. */
export type Comparisons = (part: Part, shape: Shape) => Formula[] | undefined;

/** A key as a comparator's parameters and the expression that it returns. */
function printAsComparisons(place: Place, key: Key, comparisonsOf: Comparisons, room: number) {
  if (key.type === "function") return undefined;
  const upright = withoutReverse(key);
  const chains = (upright.type === "choice" ? [upright.parts, upright.otherwise] : [allParts(upright)]).map(
    (parts) =>
      parts.map((part) => ({
        part,
        formulas: comparisonsOf(part, part.variable?.shape ?? termShape(place.element, part.term)),
      })),
  );
  if (chains.flat().some(({ formulas }) => !formulas)) return undefined;

  const condition = conditionOf(upright);
  const writer = comparatorWriter(place, [
    ...chains.flat().flatMap(({ formulas }) => formulas!),
    ...(condition ? [condition] : []),
  ]);
  const [first, second] = chains.map((chain) => {
    const isAlone = chain.length === 1 && chain[0].formulas!.length === 1;
    return chain.map(({ formulas }) =>
      formulas!
        .map((formula) => atLevel(writer.code(formula), isAlone ? Level.Conditional : Level.Cast))
        .join(" || "),
    );
  });
  const flat = first.join(" || ");
  const test = condition && atLevel(outside(condition), Level.Logical);
  const isCall = !flat.includes("||") && allParts(upright).every(({ order }) => order.type !== "comparator");
  if (test)
    return {
      ...writer,
      lines: [
        second
          ? `${test} ? ${flat} : ${second.join(" || ")}`
          : `(${test} ? -1 : 1) * ${isCall ? flat : `(${flat})`}`,
      ],
    };
  const separator = (isLast: boolean) => (isLast ? "" : " ||");
  const commented = linesWithComments(place, allParts(upright), first, separator);
  return {
    ...writer,
    lines:
      commented ??
      (flat.length <= room ? [flat] : first.map((text, at) => text + separator(at === first.length - 1))),
  };
}

/** `(a, b) => a < b ? -1 : 1` reads as a comparison of the arrow, so a choice gets parentheses. */
const asConciseBody = (expression: string): string =>
  / \? -1 : .* \? 1 : 0$/.test(expression) ? `(${expression})` : expression;

/** Gives a function a new body. Its name, its kind and, where they are two names, its parameters stay. */
export function bodyEdits(
  place: Place,
  fn: FunctionNode,
  key: Key,
  comparisonsOf: Comparisons,
): Edit[] | undefined {
  const { source } = place;
  const start = fn.range[0];
  const room = lineWidthOf(source) - indentAt(source, start).length - "  return ;".length;
  const written = printAsComparisons(place, key, comparisonsOf, room);
  if (!written) return undefined;
  const { lines, head, names } = written;
  const isFlat = lines.length === 1 && !/\/\/|\/\*/.test(lines[0].replace(/(["'`]).*?\1/g, ""));
  const expression = isFlat ? lines[0] : block("(", lines, ")");
  const statement = `return ${expression}${usesSemicolons(source) ? ";" : ""}`;
  const body =
    spansLines(source, ...fn.body.range) || !isFlat ? block("{", [statement], "}") : `{ ${statement} }`;

  const params = parametersOf(fn);
  const keepsParams = params.length === 2 && names.every((name, at) => place.params[at] === name);
  const result =
    fn.returnType && !/^:\s*(number|any)$/.test(textOf(fn.returnType))
      ? ": number"
      : fn.returnType && textOf(fn.returnType);
  if (fn.type === "ArrowFunctionExpression") {
    const arrow = source.text.lastIndexOf("=>", fn.body.range[0]);
    const before = keepsParams
      ? source.text.slice(start, fn.returnType?.range[0] ?? arrow).trimEnd()
      : (fn.typeParameters ? textOf(fn.typeParameters) : "") + head;
    const isNear =
      start - lineStart(source, start) + before.length + " => ".length + lines[0].length <
        lineWidthOf(source) || !spansLines(source, ...fn.range);
    const after =
      fn.body.type === "BlockStatement"
        ? ` ${body}`
        : isFlat && isNear
          ? ` ${asConciseBody(expression)}`
          : block("", lines, "").slice(0, -BREAK.length);
    // A line comment must not swallow what closes the call.
    const end =
      /\/\/[^"'`]*$/.test(lines.at(-1)!) && fn.body.type !== "BlockStatement" ? ` ${expression}` : after;
    return [replace(fn, laidOut(source, `${before}${result ?? ""} =>${end}`, start))];
  }
  const [first, last] = [params[0], params.at(-1)!];
  return [
    ...(keepsParams ? [] : [{ start: first.range[0], end: last.range[1], text: head.slice(1, -1) }]),
    ...(fn.returnType && result ? [replace(fn.returnType, result)] : []),
    replace(fn.body, laidOut(source, body, fn.body.range[0])),
  ];
}

/** Whether `keyToCmp(…)` can take a function's place: nothing hoists it, types it, or is read before it is called. */
export function canBecomeValue(fn: FunctionNode, key: Key): boolean {
  const holder = withCasts(fn).parent;
  const isMethod = holder?.type === "MethodDefinition" || (holder?.type === "Property" && holder.method);
  const readsOutside = key.type !== "parts" || conditionOf(key) !== undefined || hasLiveOptions(key);
  // The compiler takes a parameter with no type for `any`, but that of a key function for `unknown`.
  const isAnnotated = (node: Node | undefined) => !!node && "typeAnnotation" in node && !!node.typeAnnotation;
  const isUntyped = isTypeScript(sourceOf(fn)) && ![parametersOf(fn).at(0), variableOf(fn)].some(isAnnotated);
  const isDocumented = documentedType(fn, /^(param|type)$/) !== undefined;
  return (
    fn.type !== "FunctionDeclaration" &&
    !fn.id &&
    !isMethod &&
    !isUntyped &&
    !fn.typeParameters &&
    !readsOutside &&
    !isDocumented
  );
}
