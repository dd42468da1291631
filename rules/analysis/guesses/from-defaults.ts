// What the rest of a file puts in the place of a missing field.
import {
  contains,
  lastName,
  nameOf,
  nodesNear,
  perSource,
  someNode,
  sourceOf,
  textOf,
  type Node,
} from "../syntax/index.js";

/** `field ?? value`, `field || value`, or a pattern's `{ field = value }`. */
interface Default {
  value: Node;
  /** Whether the result is stored under that name, as in `due: row.due || ""`. */
  isStored: boolean;
}

const defaultsIn = perSource((source) => {
  const found = new Map<string | undefined, Default[]>();
  const add = (field: string | undefined, value: Node, isStored = false) =>
    found.set(field, [...(found.get(field) ?? []), { value, isStored }]);
  for (const node of nodesNear(source, /(\|\||\?\?|=)\s*(""|''|[\dA-Z-])|(\|\||\?\?)\s*\w+\./g)) {
    if (node.type === "AssignmentPattern") add(nameOf(node.parent), node.right);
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
  const first = parent?.type === "LogicalExpression" ? parent.left : undefined;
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

/** `plan.limit === undefined ? "Unlimited" : …` and `plan.limit ?? "Unlimited"` say what a missing value means. */
export function hasWordForMissing(field: string, comparator: Node): boolean {
  const isWord = (node: Node) =>
    node.type === "Literal" && typeof node.value === "string" && /\p{L}/u.test(node.value);
  const isTest = new RegExp(String.raw`^!?[\w$.?]*\b${field}( *[!=]==? *(null|undefined))?$`);
  const givesWord = (node: Node) =>
    node.type === "ConditionalExpression"
      ? isTest.test(textOf(node.test)) && [node.consequent, node.alternate].some(isWord)
      : node.type === "IfStatement"
        ? isTest.test(textOf(node.test)) && someNode(node.consequent, isWord)
        : node.type === "LogicalExpression" && lastName(node.left) === field && isWord(node.right);
  const near = /^\w+$/.test(field) ? nodesNear(sourceOf(comparator), new RegExp(`\\b${field}\\b`, "g")) : [];
  return near.some((node) => givesWord(node) && !contains(comparator, node));
}
