// What the rest of a file puts in the place of a missing field.
import {
  callTaking,
  childrenOf,
  contains,
  lastName,
  nameOf,
  nodesNear,
  perSource,
  someNode,
  sourceOf,
  textOf,
  withCasts,
  type Node,
} from "../syntax/index.js";

/** `field ?? value`, `field || value`, or a pattern's `{ field = value }`. */
interface Default {
  value: Node;
  /** Whether the result is stored under that name, as in `due: row.due || ""`. */
  isStored: boolean;
}

/** `row.due != null ? row.due : fallback`, either way round. */
function choiceIn(node: Node | undefined): { read: Node; fallback: Node } | undefined {
  if (node?.type !== "ConditionalExpression") return undefined;
  const { test, consequent, alternate } = node;
  const tested = !isTest(test) ? test : childrenOf(test)[0];
  const [read, fallback] =
    textOf(consequent) === textOf(tested) ? [consequent, alternate] : [alternate, consequent];
  return read.type === "MemberExpression" && textOf(read) === textOf(tested) ? { read, fallback } : undefined;
}

const defaultsIn = perSource((source) => {
  const found = new Map<string | undefined, Default[]>();
  const add = (field: string | undefined, value: Node, isStored = false) =>
    found.set(field, [...(found.get(field) ?? []), { value, isStored }]);
  for (const node of nodesNear(source, /(\|\||\?\?|=)\s*(""|''|[\dA-Z-])|(\|\||\?|:)\s*\w+\.\w/g)) {
    if (node.type === "AssignmentPattern") add(nameOf(node.parent), node.right);
    const choice = choiceIn(node);
    if (choice) add(lastName(choice.read), choice.fallback);
    if (node.type !== "LogicalExpression" || node.operator === "&&") continue;
    const { parent, left, right } = node;
    const target = nameOf(parent.type === "AssignmentExpression" ? parent.left : parent);
    if (target !== undefined) add(target, right, true);
    if (left.type !== "Identifier" && lastName(left) !== target) add(lastName(left), right);
  }
  return found;
});

const defaultsOf = (field: string, place: Node) => defaultsIn(sourceOf(place)).get(field) ?? [];

/** What a field may hold, if its file has `due: row.due || ""`, which sets it, or reads it as `row.due || ""`. */
export function emptyDefaultOf(field: string, place: Node): { value: "" | undefined } | undefined {
  const empty = defaultsOf(field, place).filter(
    ({ value }) => value.type === "Literal" && value.value === "",
  );
  return empty.length ? { value: empty.some(({ isStored }) => isStored) ? "" : undefined } : undefined;
}

/** The `createdAt` of `page.updatedAt ?? page.createdAt`. */
export function siblingIn(value: Node): string | undefined {
  const { parent } = value;
  const first = parent?.type === "LogicalExpression" ? parent.left : choiceIn(parent)?.read;
  const isSibling =
    value.type === "MemberExpression" &&
    first?.type === "MemberExpression" &&
    textOf(first.object) === textOf(value.object);
  return isSibling ? nameOf(value) : undefined;
}

/** The number other than 0, the constant, or the other field that the rest of the file gives in a field's place. */
export const otherDefaultOf = (field: string, comparator: Node): Node | undefined =>
  defaultsOf(field, comparator).find(
    ({ value }) =>
      !contains(comparator, value) &&
      (siblingIn(value) ?? /^([1-9]|-\d|0\.\d|[A-Z][A-Z_]|-?Infinity|Number\.)/.test(textOf(value))),
  )?.value;

/** A default that says no more than "nothing". */
const BLANK = /^(0|null|undefined|false|\[\]|\{\}|(["'`])\P{L}*\2)$/u;

/** Whether other code gives a missing value a meaning, as `plan.limit ?? "Unlimited"` and `isOpen = !job.end` do. */
export function hasMeaningIfMissing(field: string, comparator: Node): boolean {
  const givesMeaning = (test: Node): boolean => {
    const { parent } = withCasts(test);
    switch (parent?.type) {
      case "LogicalExpression":
        return parent.operator !== "&&" && contains(parent.left, test) && !BLANK.test(textOf(parent.right));
      case "ConditionalExpression":
        return (
          contains(parent.test, test) &&
          ![parent.consequent, parent.alternate].some((side) => BLANK.test(textOf(side)))
        );
      case "IfStatement":
        return (
          isTest(test) &&
          someNode(parent.consequent, (node) => node.type === "Literal" && !BLANK.test(textOf(node)))
        );
      default:
        return isTest(parent) ? givesMeaning(parent!) : isTest(test) && !callTaking(parent!);
    }
  };
  const reads = /^\w+$/.test(field) ? nodesNear(sourceOf(comparator), new RegExp(`\\.${field}\\b`, "g")) : [];
  return reads.some(
    (read) =>
      read.type === "MemberExpression" &&
      nameOf(read) === field &&
      !contains(comparator, read) &&
      givesMeaning(read),
  );
}

const isTest = (node: Node | undefined) =>
  node?.type === "BinaryExpression"
    ? /^[!=]=/.test(node.operator) && /^(null|undefined)$/.test(textOf(node.right))
    : node?.type === "UnaryExpression" && node.operator === "!";
