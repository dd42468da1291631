// What the rest of a file puts in the place of a missing field.
import {
  contains,
  lastName,
  nameOf,
  nodesNear,
  perSource,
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
  for (const node of nodesNear(source, /(\|\||\?\?|=)\s*(""|''|[\dA-Z-])/g)) {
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

/** The number other than 0, or the constant, that other code gives the field. */
export const otherDefaultOf = (field: string, comparator: Node): Node | undefined =>
  defaultsOf(field, comparator).find(
    ({ value }) =>
      !contains(comparator, value) &&
      /^([1-9]|-\d|0\.\d|[A-Z][A-Z_]|-?Infinity|Number\.)/.test(textOf(value)),
  )?.value;
