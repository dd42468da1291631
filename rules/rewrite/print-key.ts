import {
  atLevel,
  bareAs,
  isElement,
  isPair,
  Level,
  naming,
  not,
  print,
  Sides,
  sureKindOf,
  type Formula,
} from "../analysis/formulas/index.js";
import { conversionOf, type Key, type Part } from "../analysis/keys/index.js";
import { ANY, shapeOf } from "../analysis/kinds/index.js";
import {
  asMethodCall,
  isTypeScript,
  resolveFunction,
  textOf,
  type Node,
  type Source,
} from "../analysis/syntax/index.js";
import { block, BREAK, LINE_WIDTH } from "./layout.js";
import { printComparator, printReader, type Place } from "./print-reader.js";

/** The local name of one of the runtime's exports. Asking for it has it imported. */
export type NameOf = (exported: string) => string;

export interface PrintedKey {
  key: string;
  /** The value of the `reverse` option, if it needs one. */
  reverse: string | undefined;
}

export function placeOf(source: Source, node: Node, comparator: Node | undefined): Place {
  const params = (comparator && resolveFunction(comparator)?.params) ?? [];
  return {
    source,
    node,
    element: node.type === "CallExpression" ? shapeOf(asMethodCall(node)?.object ?? node).element() : ANY,
    params: params.every((param) => param.type === "Identifier")
      ? params.map(({ name }) => name).filter((name) => name !== "this")
      : [],
  };
}

/** `room` is how many columns the key may take before its parts get a line each. */
export function printKey(place: Place, key: Key, nameOf: NameOf, room = LINE_WIDTH): PrintedKey {
  const py2Key = (parts: readonly Part[]) => {
    const printed = parts.map((part) => printPart(place, part, nameOf));
    if (printed.length === 1 && !printed[0]) return `${nameOf("py2Key")}()`;
    const args = printed.map((text, at) => text || printReader(place, parts[at].term, []));
    const flat = `${nameOf("py2Key")}(${args.join(", ")})`;
    const fits = args.length === 1 || (flat.length <= room && !flat.includes(BREAK));
    return fits
      ? flat
      : block(
          `${nameOf("py2Key")}(`,
          args.map((arg) => `${arg},`),
          ")",
        );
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

const outside = (formula: Formula) => print(formula, naming(""), false);

function printReverse(reverse: boolean | Formula): string | undefined {
  if (typeof reverse === "boolean") return reverse ? "true" : undefined;
  // `reverse` throws on what is merely truthy.
  return outside(sureKindOf(reverse) === "boolean" ? reverse : not(not(reverse))).text;
}

/** "" for the element itself. */
function printPart(place: Place, part: Part, nameOf: NameOf): string {
  const { term, guards, order } = part;
  if (order.type === "comparator") return `${nameOf("cmpToKey")}(${comparatorArguments(place, term)})`;
  const settings = order.type === "collated" ? order.settings.map((setting) => outside(setting).text) : [];
  const isWhole = isElement(term) && !guards.length && !settings.length;
  const conversion = conversionOf(part);
  let text = isWhole ? (conversion ?? "") : printReader(place, term, guards, conversion);
  if (order.type === "numeric" || order.type === "collated")
    text = `${nameOf(order.type)}(${[text, ...settings].join(", ")})`;
  if (part.isDescending) text = `${nameOf("desc")}(${text})`;
  return part.hasNullsLast ? `${nameOf("nullsLast")}(${text})` : text;
}

function comparatorArguments(place: Place, formula: Formula): string {
  const { callee, args = [] } = bareAs(formula, "call") ?? {};
  const [left, right] = args;
  const isDirect =
    args.length === 2 && callee?.type === "free" && isPair(left, right) && left.sides === Sides.A;
  // TypeScript infers less through `cmpToKey(cmp, part)` than through a call, if `cmp` is generic or overloaded.
  if (!isDirect || isTypeScript(place.source)) return printComparator(place, formula);
  return isElement(left) ? callee.text[0] : `${callee.text[0]}, ${printReader(place, left, [])}`;
}
