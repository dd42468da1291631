import { entryOf, methodEntry } from "../built-ins/index.js";
import { isNamedLikeEqualityTest, isNamedLikeHash, isNamedLikeLookupKey } from "../guesses/index.js";
import { isOnly, keepsElements, shapeOf } from "../kinds/index.js";
import {
  ancestorsOf,
  bindingOf,
  callTaking,
  childrenOf,
  contains,
  dottedName,
  globalName,
  hasType,
  isFunction,
  isMadeText,
  lastName,
  methodCallOn,
  nameOf,
  readsOf,
  sourceOf,
  uncast,
  usesOf,
  walk,
  type MethodCall,
  type Node,
} from "../syntax/index.js";
import { decorationOf, isAdded, isUsedAsNumber, parsesDigits } from "./element-signs.js";
import type { SortCall } from "./find-calls.js";
import { provenanceOf } from "./provenance.js";

/** What the code goes on to do with a sorted array. */
export interface Purpose {
  /** It is only ever tested for equality, so any fixed order will do. */
  isOnlyCompared: boolean;
  /** It is joined, stringified, hashed or compared, so something may depend on the very order that it has today. */
  isCanonical: boolean;
  /** Its elements go into arithmetic, or serve as positions. */
  isNumeric: boolean;
  /** Its elements are text that is then read as numbers. */
  isParsed: boolean;
  /** Its first or last elements are taken. */
  takesEnd: boolean;
  /** It is reversed, or its last elements are taken. */
  isReadBackwards: boolean;
}

export function purposeOf(call: SortCall): Purpose {
  const trail = new Trail(call);
  const uses = usesOf([call.node, ...laterReadsOf(call)], (use) => trail.onward(use));
  const takenBy = (use: Node, isNamed: (name: string) => boolean) =>
    callTaking(use) !== undefined && isNamed(lastName(callTaking(use)!.callee));
  // `hit.page === page` finds the rows of one element.
  const looksUp = (use: Node, test: Node) =>
    use.type === "Identifier" &&
    trail.elements.has(use) &&
    childrenOf(test).some((side) => side.type === "MemberExpression" && !side.computed);
  const isCompared = (use: Node) =>
    (use.parent?.type === "BinaryExpression" &&
      /^[!=]=/.test(use.parent.operator) &&
      !hasType(use.parent.right, "Literal") &&
      !looksUp(use, use.parent)) ||
    takenBy(use, isNamedLikeEqualityTest);
  const isNumeric = [...trail.elements].some(isUsedAsNumber);
  return {
    isOnlyCompared: (trail.isKey || uses.length > 0) && uses.every(isCompared),
    // Rows are decorated for the sake of an order, whatever becomes of them.
    isCanonical:
      (trail.isText && !decorationOf(call.receiver)) ||
      uses.some((use) => isCompared(use) || takenBy(use, isNamedLikeHash)),
    isNumeric,
    isParsed: isParsed(call, trail, isNumeric),
    takesEnd: trail.ends.size > 0,
    isReadBackwards: trail.isReversed || trail.ends.has("last"),
  };
}

function isParsed({ node, receiver }: SortCall, { elements, parsers }: Trail, isNumeric: boolean): boolean {
  const parsed = [...elements]
    .filter(
      (use) =>
        parsesDigits(callTaking(use)?.callee) ||
        (use.parent?.type === "UnaryExpression" && use.parent.operator === "+"),
    )
    .map(({ parent }) => parent!);
  const mayBeWord = usesOf([...elements, ...parsed])
    .map(callTaking)
    .some((taker) => taker && entryOf(taker.callee)?.tests);
  // One caller of a shared helper says little of what the others give it.
  const around = ancestorsOf(node).find(isFunction);
  const isOwn = (use: Node) => isNumeric || !around || contains(around, use);
  // `parseInt` also reads the number that a file's name starts with, which is often padded.
  const readsWhole = (use: Node) =>
    !lastName(use.type === "CallExpression" ? use.callee : use).startsWith("parse") ||
    provenanceOf(receiver).mayBeDigits();
  return !mayBeWord && [...parsers, ...parsed].some((use) => isOwn(use) && readsWhole(use));
}

/** Follows a sorted array and whatever is made of it, and notes what it meets. */
class Trail {
  /** Where the sorted elements themselves are used. */
  readonly elements = new Set<Node>();
  /** The `Number` of `list.map(Number)`. */
  readonly parsers: Node[] = [];
  isText = false;
  isKey = false;
  isReversed = false;
  /** The ends from which elements are taken. */
  readonly ends = new Set<End>();
  /** The expressions that hold the sorted elements, and not others that are made of them. */
  private readonly lists: ReadonlySet<Node>;
  private readonly holdsNumbers: boolean;

  constructor(call: SortCall) {
    const lists = new Set<Node>();
    usesOf([call.node, ...laterReadsOf(call)], (use) => {
      lists.add(use);
      const method = methodCallOn(use);
      const isConverted = method?.name === "map" && parsesDigits(method.call.arguments.at(0));
      if (method) return keepsElements(method.name) || isConverted ? [method.call] : [];
      const { parent } = use;
      if (parent?.type === "SpreadElement" && parent.parent.type === "ArrayExpression")
        return [parent.parent];
      const isInside = hasType(parent, "ArrayExpression", "Property");
      return isInside || (parent?.type === "VariableDeclarator" && parent.id.type !== "Identifier")
        ? []
        : undefined;
    });
    this.lists = lists;
    this.holdsNumbers = isOnly(shapeOf(call.receiver).element(), "number");
  }

  onward(use: Node): Node[] | undefined {
    const { parent } = use;
    if (!parent || parent.type === "ExpressionStatement" || nameOf(parent) === "length") return [];
    if (this.isText && isKeptAsKey(use)) {
      this.isKey = true;
      return [];
    }
    const method = methodCallOn(use);
    if (isMadeText(use) && !this.isSummand(use)) {
      this.isText = true;
      return parent.type === "MemberExpression" && !method ? undefined : [method?.call ?? parent];
    }
    if (method) return this.throughMethod(use, method);
    if (parent.type === "ForOfStatement") return this.taken(use, readsOf(parent.left), parent.left);
    if (parent.type === "VariableDeclarator" && parent.id.type === "ArrayPattern") {
      const names = parent.id.elements.filter((item) => item?.type === "Identifier");
      this.takes(use, "first");
      this.taken(use, names.flatMap(readsOf));
      return undefined;
    }
    if (parent.type === "MemberExpression" && parent.computed) {
      this.takes(use, endAt(parent.property));
      return this.taken(use, [parent]);
    }
    const taker = callTaking(use);
    this.takes(use, taker && ENDS.get(lastName(taker.callee)));
    return taker && /^(Array\.from|Object\.fromEntries|Set|Map)$/.test(globalName(taker.callee))
      ? [taker]
      : undefined;
  }

  private throughMethod(list: Node, { call, name }: MethodCall): Node[] | undefined {
    const [first] = call.arguments;
    const isOwn = this.lists.has(list);
    if (/^(at|pop|shift)$/.test(name)) {
      this.takes(list, first ? endAt(first) : ENDS.get(name));
      return this.taken(list, [call]);
    }
    if (name === "slice" && first && (call.arguments.length > 1 || first.type !== "Literal"))
      this.takes(list, endAt(first));
    this.isReversed ||= /^(reverse|toReversed)$/.test(name);
    const { visits, copies, returns } = methodEntry(name) ?? {};
    if (!visits && name !== "reduce")
      return (copies && returns !== "strings") || keepsElements(name) ? [call] : undefined;
    if (isOwn && parsesDigits(first)) this.parsers.push(first);
    const item = isFunction(first) ? first.params.at(name === "reduce" ? 1 : 0) : undefined;
    const reads = item ? this.taken(list, readsOf(item), item) : [];
    // A filter's callback decides nothing of the order.
    if (name === "filter") return [call];
    return item && (returns === "boolean" || name === "forEach") ? reads : [...reads, call];
  }

  private takes(list: Node, end: End | undefined): void {
    if (end && this.lists.has(list)) this.ends.add(end);
  }

  /** Notes the uses of what is taken out of a list, unless a pattern takes each element apart. */
  private taken(list: Node, reads: Node[], target?: Node): Node[] {
    const name = target?.type === "VariableDeclaration" ? target.declarations[0].id : target;
    const isWhole = this.lists.has(list) && (!name || name.type === "Identifier");
    const isApart = ({ parent }: Node) =>
      hasType(parent, "ArrayExpression", "Property") ||
      (parent?.type === "VariableDeclarator" && parent.id.type !== "Identifier");
    if (isWhole)
      for (const use of usesOf(reads, (read) => (isApart(read) ? [] : undefined))) this.elements.add(use);
    return reads;
  }

  /** `+` adds a number to anything but text. */
  private isSummand(use: Node): boolean {
    const { parent } = use;
    if (!this.elements.has(use)) return isAdded(use);
    if (!hasType(parent, "BinaryExpression", "AssignmentExpression")) return false;
    const other = parent.left === use ? parent.right : parent.left;
    return isAdded(use) || (this.holdsNumbers && !shapeOf(other).kinds.includes("string"));
  }
}

const isKeptAsKey = ({ parent }: Node) =>
  parent?.type === "VariableDeclarator" && isNamedLikeLookupKey(dottedName(parent.id));

type End = "first" | "last";

const ENDS = new Map<string, End>([
  ["first", "first"],
  ["head", "first"],
  ["shift", "first"],
  ["last", "last"],
  ["pop", "last"],
]);

/** `0`, `-n` and `list.length - 1`. */
function endAt(position: Node): End | undefined {
  if (position.type === "Literal") return position.value === 0 ? "first" : undefined;
  const isFromLength =
    position.type === "BinaryExpression" && position.operator === "-" && nameOf(position.left) === "length";
  return isFromLength || position.type === "UnaryExpression" ? "last" : undefined;
}

/** `sort` changes its receiver, so the order also shows wherever that is read afterwards. */
function laterReadsOf({ node, method, receiver }: SortCall): Node[] {
  const name = method === "sort" ? dottedName(receiver) : "";
  const found: Node[] = [];
  const binding = bindingOf(uncast(receiver));
  if (name && binding) found.push(...readsOf(uncast(receiver)));
  else if (name) {
    const around = ancestorsOf(node).find(isFunction) ?? sourceOf(node).ast;
    const root = name.split(".")[0];
    walk(around, (inner) => {
      const isWhole =
        inner.type === "Identifier" && inner.name === root && inner.parent.type !== "MemberExpression";
      if (inner.range[1] > node.range[1] && (isWhole || dottedName(inner) === name)) found.push(inner);
      return inner.range[1] > node.range[1];
    });
  }
  return found.filter(({ range }) => range[0] >= node.range[1]);
}
