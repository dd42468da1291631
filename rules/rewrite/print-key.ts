import {
  atLevel,
  bareAs,
  binary,
  isElement,
  isPair,
  Level,
  naming,
  not,
  NOTHING,
  print,
  Sides,
  sureKindOf,
  type Formula,
} from "../analysis/formulas/index.js";
import { conversionOf, settingsOf, type Key, type Part } from "../analysis/keys/index.js";
import {
  bindingOf,
  isFunction,
  isReassigned,
  isSureToBeSet,
  isTypeScript,
  textOf,
  type Node,
} from "../analysis/syntax/index.js";
import { linesWithComments } from "./comments.js";
import { block, BREAK, lineWidthOf } from "./layout.js";
import type { Place } from "./place.js";
import { printLoop } from "./print-loop.js";
import { printComparator, printReader } from "./print-reader.js";

/** The local name of one of the runtime's exports. Asking for it has it imported. */
export type NameOf = (exported: string) => string;

export interface PrintedKey {
  key: string;
  /** The value of the `reverse` option, if it needs one. */
  reverse: string | undefined;
}

/** `room` is how many columns the key may take before its parts get a line each. */
export function printKey(
  place: Place,
  key: Key,
  nameOf: NameOf,
  room = lineWidthOf(place.source),
): PrintedKey {
  const py2Key = (all: readonly Part[]) => {
    const groups = groupsOf(all);
    const printed = groups.map((parts) =>
      parts[0].turn
        ? printLoop(place, parts, (turn) => printTurn(place, turn, nameOf), room - "  ,".length)
        : printPart(place, parts[0], nameOf),
    );
    const args = printed.map((text, at) => text || printReader(place, groups[at][0].term, []));
    // With no parts at all, a key would be the element itself.
    const tie = all.every(({ turn }) => turn) ? [TIE] : [];
    const commented = linesWithComments(
      place,
      groups.map(([part]) => part),
      args,
      () => ",",
    );
    const isAlone = args.length + tie.length === 1 && !all[0].turn;
    const flat = `${nameOf("py2Key")}(${isAlone ? printed[0] : [...args, ...tie].join(", ")})`;
    const fits = isAlone || (flat.length <= room && !flat.includes(BREAK));
    const withCommas = (lines: string[]) => lines.map((line) => `${line},`);
    return fits && !commented
      ? flat
      : block(`${nameOf("py2Key")}(`, [...(commented ?? withCommas(args)), ...withCommas(tie)], ")");
  };
  switch (key.type) {
    case "function":
      return { key: `${nameOf("py2Key")}(${textOf(key.node)})`, reverse: undefined };
    case "choice": {
      const condition = atLevel(outside(key.condition), Level.Logical);
      return { key: `${condition} ? ${py2Key(key.parts)} : ${py2Key(key.otherwise)}`, reverse: undefined };
    }
    case "parts":
      return { key: py2Key(key.parts), reverse: printReverse(key.reverse) };
  }
}

/** `keyToCmp(…)`, for where a comparator must stand. */
export function printKeyAsComparator(place: Place, key: Key, nameOf: NameOf, room?: number): string {
  const printed = printKey(place, key, nameOf, room && room - "keyToCmp()".length);
  const args = [printed.key, ...(printed.reverse ? [`{ reverse: ${printed.reverse} }`] : [])];
  return args[0].includes(BREAK)
    ? block(
        `${nameOf("keyToCmp")}(`,
        args.map((arg) => `${arg},`),
        ")",
      )
    : `${nameOf("keyToCmp")}(${args.join(", ")})`;
}

export const outside = (formula: Formula) => print(formula, naming(""), false);

/** A test with no parameter's default in it, where `undefined` answers it as the default does. */
function withoutIdleDefault(test: Formula): Formula {
  const givenIn = (formula: Formula, isIdle: (fallback: unknown) => boolean) => {
    const { test, consequent, alternate } = bareAs(formula, "conditional") ?? {};
    const fallback =
      alternate && test!.id === binary(alternate, "===", NOTHING).id && bareAs(consequent!, "constant");
    return fallback && isIdle(fallback.value) ? alternate : undefined;
  };
  const match = bareAs(test, "binary");
  const other = match && /^[!=]==$/.test(match.operator) ? bareAs(match.right, "constant")?.value : undefined;
  const given = other !== undefined && givenIn(match!.left, (fallback) => fallback !== other);
  return given
    ? binary(given, match!.operator, match!.right)
    : (givenIn(test, (fallback) => !fallback) ?? test);
}

function printReverse(setting: boolean | Formula): string | undefined {
  if (typeof setting === "boolean") return setting ? "true" : undefined;
  const reverse = withoutIdleDefault(setting);
  // `reverse` throws on what is merely truthy.
  return outside(sureKindOf(reverse) === "boolean" ? reverse : not(not(reverse))).text;
}

/** The arguments of `py2Key`: each part, but those of one loop together. */
function groupsOf(parts: readonly Part[]): Part[][] {
  const groups: Part[][] = [];
  for (const part of parts)
    if (part.turn && part.turn.loop.id === groups.at(-1)?.[0].turn?.loop.id) groups.at(-1)!.push(part);
    else groups.push([part]);
  return groups;
}

/** The parts of one turn of a loop, as one. */
function printTurn(place: Place, parts: readonly Part[], nameOf: NameOf): string {
  const printed = parts.map((part) => printPart(place, part, nameOf) || printReader(place, part.term, []));
  return parts.length > 1 ? `${nameOf("py2Key")}(${printed.join(", ")})` : (printed.at(0) ?? TIE);
}

const TIE = "() => 0";

/** "" for the element itself. */
function printPart(place: Place, part: Part, nameOf: NameOf): string {
  const { term, guards, order } = part;
  if (order.type === "comparator") return `${nameOf("cmpToKey")}(${comparatorArguments(place, term)})`;
  const settings = settingsOf(part).map((setting) => outside(setting).text);
  const isWhole = isElement(term) && !guards.length && !settings.length;
  const conversion = conversionOf(part);
  let text = isWhole ? (conversion ?? "") : printReader(place, term, guards, conversion);
  if (order.type === "numeric" || order.type === "collated")
    text = `${nameOf(order.type)}(${[text, ...settings].join(", ")})`;
  if (part.isDescending) text = `${nameOf("desc")}(${text})`;
  return part.hasNullsLast ? `${nameOf("nullsLast")}(${text})` : text;
}

/** Whether a name holds its function where the key is made. At a definition that is long before the sort. */
function isSetAt(name: Node | undefined, place: Node): boolean {
  const binding = name && bindingOf(name);
  if (!binding) return !isFunction(place);
  const isImport = binding.defs[0].type === "ImportBinding";
  return !isReassigned(binding) && isSureToBeSet(binding, place) && !(isImport && isFunction(place));
}

function comparatorArguments(place: Place, formula: Formula): string {
  const { callee, args = [], optional } = bareAs(formula, "call") ?? {};
  const [left, right] = args;
  const isDirect =
    args.length === 2 &&
    !optional &&
    callee?.type === "free" &&
    isSetAt(callee.node, place.node) &&
    isPair(left, right) &&
    left.sides === Sides.A;
  // TypeScript infers less through `cmpToKey(cmp, part)` than through a call, if `cmp` is generic or overloaded.
  if (!isDirect || isTypeScript(place.source)) return printComparator(place, formula);
  return isElement(left) ? callee.text[0] : `${callee.text[0]}, ${printReader(place, left, [])}`;
}
