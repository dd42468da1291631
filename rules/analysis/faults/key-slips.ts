import { entryOf } from "../built-ins/index.js";
import { ELEMENT_A, termShape } from "../formulas/index.js";
import { areNamedLikePair, isNamedLikeIndex, isNamedLikeText } from "../guesses/index.js";
import { sideEffectIn } from "../keys/index.js";
import { ANY, isNone, isOnly, shapeOf, type Shape } from "../kinds/index.js";
import {
  asOrderingCall,
  keyedCallsIn,
  provenanceOf,
  runtimeCallsIn,
  type KeyedCall,
} from "../sorts/index.js";
import {
  definitionOf,
  findFunction,
  hasType,
  lastName,
  nameOf,
  parametersOf,
  readsOf,
  returnedBy,
  runtimeName,
  sourceOf,
  uncast,
  type Call,
  type Node,
  type Source,
} from "../syntax/index.js";
import { diagnose } from "./diagnosis.js";
import { fieldAt, mixedTerm, termsOf } from "./key-terms.js";
import type { GivenKey, Slip } from "./slip.js";

/** What is wrong with the keys that the runtime's functions get, and those of lodash and its like. */
export function keySlipsIn(source: Source): Slip[] {
  return [
    ...runtimeCallsIn(source).flatMap(({ node, name }) => runtimeSlip(node, name) ?? []),
    ...keyedCallsIn(source).flatMap((call) => librarySlip(call) ?? []),
  ];
}

function runtimeSlip(node: Call, taker: string): Slip | undefined {
  const anchor = node.callee;
  const options = node.arguments.at(-1);
  const keys = /^(py2Key|desc|nullsLast|keyToCmp)$/.test(taker)
    ? node.arguments
    : (options?.type === "ObjectExpression" ? options.properties : []).flatMap((entry) =>
        entry.type === "Property" && nameOf(entry) === "key" ? entry.value : [],
      );
  const slip = keys.map((key) => slipInKey(anchor, { key, taker })).find(Boolean);
  const strict = asOrderingCall(node);
  if (slip || !strict) return slip;
  const key = strict.option("key")?.value;
  const mixed = mixedTerm(strict.items, key ? termsOf(uncast(key)) : [ELEMENT_A], () => false);
  return mixed && { type: "mixedKey", anchor, taker, strict, ...mixed };
}

function librarySlip(library: KeyedCall): Slip | undefined {
  const { node, name: taker, keys, items, does } = library;
  const anchor = node.callee;
  const slip = keys
    .map((key) => slipInKey(anchor, { key, taker, library }) ?? arrayKey(anchor, key, library))
    .find(Boolean);
  if (slip || does === "min" || does === "max") return slip;
  const terms = keys.length
    ? keys.flatMap((key) => (key.type === "Literal" ? fieldAt(String(key.value).split(".")) : termsOf(key)))
    : [ELEMENT_A];
  // These libraries put missing values last.
  const mixed = mixedTerm(items, terms, isNone);
  return mixed && { type: "mixedKey", anchor, taker, strict: undefined, ...mixed };
}

export const slipInKey = (anchor: Node, given: GivenKey): Slip | undefined =>
  comparatorAsKey(anchor, given) ?? commaKey(anchor, given);

function comparatorAsKey(anchor: Node, given: GivenKey): Slip | undefined {
  const { key } = given;
  const made = definitionOf(key);
  const isKnown =
    runtimeName(key) === "py2Compare" ||
    (made?.type === "CallExpression" && runtimeName(made.callee) === "keyToCmp") ||
    (entryOf(key)?.orders && entryOf(key)?.returns === "number") ||
    (key.type === "MemberExpression" && nameOf(key) === "compare" && isOnly(shapeOf(key.object), "collator"));
  if (isKnown) return { type: "comparatorAsKey", anchor, isOrder: true, ...given };

  const fn = findFunction(key);
  const [first, second] = fn ? parametersOf(fn) : [];
  const isNeeded =
    second &&
    !hasType(second, "AssignmentPattern", "RestElement") &&
    !("optional" in second && second.optional) &&
    readsOf(second).length > 0;
  // Underscore passes an index too, and a helper may have a second parameter that it can do without.
  if (!isNeeded || isNamedLikeIndex(lastName(second))) return undefined;
  const { putsInOrder, fault } = diagnose({ comparator: key, element: ANY, provenance: provenanceOf(key) });
  const isPair = first.type === second.type && areNamedLikePair(lastName(first), lastName(second));
  return putsInOrder || isPair
    ? { type: "comparatorAsKey", anchor, isOrder: putsInOrder && !fault, ...given }
    : undefined;
}

/** `(row) => (row.size, row.name)`, but not `(row) => (calls++, row.name)`. */
function commaKey(anchor: Node, given: GivenKey): Slip | undefined {
  const fn = findFunction(given.key);
  const tuple = (fn ? returnedBy(fn) : [])
    .map((value) => value && uncast(value))
    .find((value) => value?.type === "SequenceExpression");
  const isIdle = (item: Node) =>
    !hasType(item, "Literal") &&
    !sideEffectIn(item, new Set()) &&
    !(
      item.type === "CallExpression" &&
      item.callee.type === "Identifier" &&
      !findFunction(item.callee) &&
      !entryOf(item.callee)
    );
  return fn && tuple?.expressions.slice(0, -1).every(isIdle)
    ? { type: "commaKey", anchor, fn, tuple, ...given }
    : undefined;
}

/** Whether it is one of a few numbers that each have one digit, and so have the same order as text. */
const isOneDigit = ({ open, literals }: Shape) =>
  !open && !!literals?.length && literals.every((value) => /^\d$/.test(String(value)));

/** An array is compared as its text, which does for words and booleans but not for numbers or dates. */
function arrayKey(anchor: Node, key: Node, library: KeyedCall): Slip | undefined {
  const fn = findFunction(key);
  const [only, ...more] = fn ? returnedBy(fn) : [];
  if (!fn || !only || more.length) return undefined;
  const tuple = uncast(only);
  const isMisread = (shape: Shape) =>
    !isOneDigit(shape) &&
    shape.shown.some((kind) => kind === "number" || kind === "bigint" || kind === "date");
  const element = shapeOf(library.items).element();
  const terms = sourceOf(fn) === sourceOf(key) ? termsOf(key) : [];
  const mayBeMisread = (item: Node | null, at: number) => {
    const own = item ? shapeOf(item) : ANY;
    const shape = own.kinds.length || !terms[at] ? own : termShape(element, terms[at]);
    return shape.kinds.length ? isMisread(shape) : !item || !isNamedLikeText(lastName(item));
  };
  const isWrong =
    tuple.type === "ArrayExpression"
      ? tuple.elements.length > 1
        ? tuple.elements.some(mayBeMisread)
        : isMisread(shapeOf(tuple).element())
      : shapeOf(tuple).kinds.includes("list") && isMisread(shapeOf(tuple).element());
  return isWrong ? { type: "arrayKey", anchor, key, taker: library.name, library, fn, tuple } : undefined;
}
