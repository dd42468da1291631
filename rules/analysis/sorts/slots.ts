import {
  areNamedLikePair,
  isNamedLikeFactory,
  isNamedLikeSharedComparator,
  isNamedLikeStaticComparator,
  looksLikeColumn,
  takesThreeWay,
} from "../guesses/index.js";
import { ANY, isOnly, orElse, shapeOf } from "../kinds/index.js";
import {
  ancestorsOf,
  asMethodCall,
  bindingOf,
  callTaking,
  childrenOf,
  contains,
  definitionOf,
  dottedName,
  findFunction,
  globalName,
  hasType,
  importOf,
  isExported,
  isFunction,
  lastName,
  nameOf,
  nodesNear,
  parametersOf,
  perSource,
  readsOf,
  resolveFunction,
  returnedBy,
  runtimeName,
  someNode,
  textOf,
  uncast,
  usesOf,
  variableOf,
  withCasts,
  type FunctionNode,
  type Having,
  type Node,
} from "../syntax/index.js";
import { isSortArgument } from "./find-calls.js";
import { provenanceOf, type Subject } from "./provenance.js";
import { receiverOf } from "./receiver.js";
import { elementOf, resultExpectedOf, rowAround } from "./slot-types.js";

/** A comparator that stands somewhere other than in a sort call. */
export interface Slot {
  /** Where a report points. */
  anchor: Node;
  subject: Subject;
  /** False where only a name says that it is a comparator, so that it may be a predicate or a distance instead. */
  isSure: boolean;
}

/** The names under which tables take a column's comparator. */
const COLUMN_SLOTS =
  /^(sorter|sortComparator|sortComparer|sortingFn|sortFn|sortFunction|sortMethod|sortType|customSort)$/;
/** These take a test for equality or "less than" as often as they take a comparator. */
const GENERAL_SLOTS = /^_?(compar(e|er|ator)(Fn|Func|Function)?|cmp)$/;
const TAKERS = /Heap|Queue|Sorted|Tree$|[sS]ort|[oO]rder(By|With)?$/;
const NEAR_A_SLOT = new RegExp(
  [
    /\bsort:\s*(?:\(|function)|(?:sort(?:er|Compar\w+|ingFn|Fn|Function|Method|Type)|customSort|compar(?:e|er|ator)(?:Fn|Func|Function)?|cmp)["']?\s*(?::|=(?!=)|\([^()]*,[^()]*\)\s*[:{])/,
    /(?:Heap|Queue|Tree|Sort|sort(?!\()|rder(?:By|With))\w*(?:<.*>)?\((?=[^;]{0,300}?(?:,\s*[\w$]+(?::[^()]*)?\)(?::\s*\w+)?\s*(?:=>|\{)|[\]}]\)\s*=>))/,
    /(?:[cC]ompar|[cC]mp|[bB]y[A-Z_]|[sS]orter|SortFn|scending)(?<=(?:function |const |let |var |exports\.)\w*)|: Compar/,
    /(?:[sS]ort|[oO]rder|\bby\b|\basc\b|\bdesc\b)(?<=(?:export (?:default )?function |export const |exports\.)\w*)(?=[^]{0,400}?(?:=>|return)\s*(?:function\s*\w*\s*)?\([^()]*,)/,
    /\b(?:sort|sortWith|toSorted)\(|static (?:sort|order|by|compare|cmp)/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "g",
);

export const slotsIn = perSource((source) => {
  const found = new Map<Node, Slot>();
  for (const slot of nodesNear(source, NEAR_A_SLOT).flatMap(slotsAt)) {
    const fn = findFunction(slot.subject.comparator) ?? slot.subject.comparator;
    if (!found.get(fn)?.isSure) found.set(fn, slot);
  }
  return [...found.values()];
});

function slotsAt(node: Node): Slot[] {
  switch (node.type) {
    case "Property":
    case "PropertyDefinition":
    case "MethodDefinition":
      if (!node.value || node.parent.type === "ObjectPattern") return [];
      return "static" in node && node.static && isNamedLikeStaticComparator(nameOf(node) ?? "")
        ? slotOf(node.key, node.value, false)
        : namedSlot(nameOf(node) ?? "", node.key, node.value);
    case "JSXAttribute":
      return node.value?.type === "JSXExpressionContainer"
        ? namedSlot(textOf(node.name), node.name, node.value.expression)
        : [];
    case "AssignmentExpression":
      if (/^(module\.)?exports\./.test(dottedName(node.left)) && isFunction(node.right))
        return exportedSlot(node.right);
      return node.left.type === "MemberExpression"
        ? namedSlot(lastName(node.left), node.left, node.right)
        : [];
    case "CallExpression":
    case "NewExpression": {
      const name = lastName(node.callee);
      if (!TAKERS.test(name) || runtimeName(node.callee) || mayBeNativeSort(node)) return [];
      // Ramda's `sortWith` takes a list of comparators.
      const given = (argument: Node) =>
        name === "sortWith" && argument.type === "ArrayExpression" ? childrenOf(argument) : [argument];
      return node.arguments.flatMap((argument, at) =>
        given(argument).flatMap((value) => argumentSlot(node, value, at)),
      );
    }
    case "VariableDeclarator": {
      const { id, init } = node;
      if (!init || !isFunction(uncast(init))) return [];
      const isTyped = id.typeAnnotation && /Compar(ator|er|eFn|eFunction)\b/.test(textOf(id.typeAnnotation));
      return isTyped ? slotOf(id, init, false) : exportedSlot(uncast(init) as FunctionNode);
    }
    case "FunctionDeclaration":
      return exportedSlot(node);
    default:
      return [];
  }
}

function namedSlot(name: string, anchor: Node, value: Node): Slot[] {
  if (COLUMN_SLOTS.test(name)) return slotOf(anchor, value, true);
  if (!GENERAL_SLOTS.test(name) && name !== "sort") return [];
  const holder = anchor.parent?.parent;
  const names =
    holder?.type === "ObjectExpression"
      ? [holder.parent, ...holder.properties].map((entry) => nameOf(entry) ?? "")
      : [];
  // A grid's filter has a `comparator` too, which holds a cell against the value that is looked for.
  if (names[0] === "filterParams") return [];
  const isColumn = looksLikeColumn(name === "sort" ? names.filter((other) => other !== name) : names);
  return name === "sort" && !isColumn ? [] : slotOf(anchor, value, isColumn);
}

type AnyCall = Having<Node, "CallExpression" | "NewExpression">;

/** Such a call has a verdict of its own. */
function mayBeNativeSort(node: AnyCall): boolean {
  const method = asMethodCall(node);
  if ((method?.name !== "sort" && method?.name !== "toSorted") || node.arguments.length > 1) return false;
  return (
    !isLibrarySort(node.callee) ||
    receiverOf({ node: method.call, method: method.name, receiver: method.object }).type !== "other"
  );
}

/** A `sort` whose code cannot be read, from a package or on a global, such as Ramda's or d3's. */
function isLibrarySort(wrapped: Node): boolean {
  const callee = uncast(wrapped);
  const root = callee.type === "MemberExpression" ? callee.object : callee;
  const isForeign =
    /^[^.]/.test(importOf(root)?.module ?? "") || (root !== callee && /^(?!this\b)./.test(globalName(root)));
  return isForeign && /^(sort|sortWith|toSorted)$/.test(lastName(callee)) && !findFunction(callee);
}

function argumentSlot(call: AnyCall, argument: Node, index: number): Slot[] {
  const fn = findFunction(argument);
  if (!fn || parametersOf(fn).length < 2) return [];
  const param = findFunction(call.callee)?.params[index];
  const isSorting = isLibrarySort(call.callee) || (!!param && usesOf(readsOf(param)).some(isSortArgument));
  const isKnown = isSorting || takesThreeWay(importOf(call.callee)?.module ?? "") || readsSigns(call.callee);
  if (!isKnown && fn !== uncast(argument)) return [];
  const items = isSorting && call.arguments.length === 2 ? call.arguments[1 - index] : undefined;
  return slotOf(call.arguments[index] === argument ? call.callee : argument, argument, isKnown, items);
}

/** Whether it is a class of the project that holds a call with two arguments against 0, as in `this.compare(x, y) < 0`. */
function readsSigns(callee: Node): boolean {
  const definition = bindingOf(callee)?.defs[0].node;
  const Class = definition?.type === "ClassDeclaration" ? definition : definitionOf(callee);
  const isSignTest = (node: Node) =>
    node.type === "BinaryExpression" &&
    /^[<>]/.test(node.operator) &&
    node.right.type === "Literal" &&
    node.right.value === 0 &&
    node.left.type === "CallExpression" &&
    node.left.arguments.length === 2 &&
    dottedName(node.left.callee).startsWith("this.");
  return hasType(Class, "ClassDeclaration", "ClassExpression") && someNode(Class, isSignTest);
}

/** The name under which other files can have a function that is declared at the top of its own. */
export function exportedNameOf(fn: FunctionNode): Node | undefined {
  const holder = withCasts(fn).parent;
  if (holder?.type === "AssignmentExpression")
    return /^(module\.)?exports\b/.test(dottedName(holder.left)) ? holder.left : undefined;
  const name = variableOf(fn);
  const binding = name && bindingOf(name);
  const isHandedOut = (use: Node) =>
    hasType(use.parent, "ExportSpecifier", "ExportDefaultDeclaration") ||
    ancestorsOf(use)
      .slice(0, 3)
      .some(
        (above) =>
          above.type === "AssignmentExpression" &&
          /^(module\.)?exports\b/.test(dottedName(above.left)) &&
          !callTaking(use) &&
          use.parent?.type !== "CallExpression",
      );
  return binding && (isExported(binding) || readsOf(name).some(isHandedOut)) ? name : undefined;
}

export function exportedSlot(fn: FunctionNode): Slot[] {
  const { parent } = withCasts(fn);
  const own = parent?.type === "AssignmentExpression" ? parent.left : variableOf(fn);
  const name = own && lastName(own);
  const anchor =
    name && (isNamedLikeFactory(name) || isNamedLikeSharedComparator(name)) && exportedNameOf(fn);
  if (!anchor) return [];
  const made = functionsReturnedBy(fn);
  if (made.length)
    return made.flatMap((comparator) =>
      slotOf(made.length > 1 ? (comparator.params[0] ?? anchor) : anchor, comparator, false),
    );
  return isNamedLikeSharedComparator(name) && parametersOf(fn).length === 2 ? slotOf(anchor, fn, false) : [];
}

function functionsReturnedBy(factory: FunctionNode): FunctionNode[] {
  const branchesOf = (value: Node): Node[] =>
    value.type === "ConditionalExpression"
      ? [value.consequent, value.alternate].flatMap(branchesOf)
      : [value];
  return returnedBy(factory)
    .flatMap((value) => (value ? branchesOf(uncast(value)) : []))
    .flatMap((value) => resolveFunction(value) ?? [])
    .filter((fn) => contains(factory, fn));
}

/** The functions that a call of a factory may give. */
export function comparatorMadeBy(value: Node): FunctionNode[] {
  const call = definitionOf(value);
  const factory = call?.type === "CallExpression" ? findFunction(call.callee) : undefined;
  return factory ? functionsReturnedBy(factory) : [];
}

function slotOf(anchor: Node, comparator: Node, isKnown: boolean, items?: Node): Slot[] {
  const fn =
    hasType(uncast(comparator), "Literal", "ObjectExpression", "CallExpression") && !isKnown
      ? undefined
      : findFunction(comparator);
  const [first, second, ...more] = fn ? parametersOf(fn) : [];
  // Some tables pass the column or the direction as well, and some the row of each value, which samples cannot match.
  const isRow = (param: Node) => param.type !== "Identifier" || /[a-z][AB12]$|^[ab][A-Z]/.test(param.name);
  const read = more.filter((param) => readsOf(param).length);
  if (!fn || !second || read.some((param) => !isKnown || isRow(param))) return [];
  const expected = resultExpectedOf(comparator);
  if (expected.kinds.includes("boolean")) return [];
  const isSure = isKnown || isOnly(expected, "number");
  const [typeA, typeB] = [first, second].map(
    (param) => "typeAnnotation" in param && param.typeAnnotation && textOf(param.typeAnnotation),
  );
  const isPair =
    first.type !== "Identifier" || second.type !== "Identifier" || areNamedLikePair(first.name, second.name);
  if (typeA !== typeB || (!isPair && !isSure)) return [];
  return [
    {
      anchor,
      isSure,
      subject: {
        comparator,
        element: orElse(items ? shapeOf(items).element() : ANY, () =>
          orElse(elementOf(fn), () => rowAround(comparator)),
        ),
        provenance: provenanceOf(items ?? fn),
        extras: read.length ? more : [],
      },
    },
  ];
}

/** False only if the text has no comparator outside a sort call. */
export const mayHaveSlot = (text: string): boolean => text.search(NEAR_A_SLOT) >= 0;
