import { lastName, nameOf, perSource, sourceOf, walkNear, type Node } from "../syntax/index.js";

const emptyDefaultsIn = perSource((source) => {
  const found = new Map<string | undefined, { value: "" | undefined }>();
  walkNear(source, /(\|\||\?\?)\s*(""|'')/g, (node) => {
    if (node.type !== "LogicalExpression" || node.right.type !== "Literal" || node.right.value !== "") return;
    const { parent, left } = node;
    const set = parent.type === "AssignmentExpression" ? parent.left : parent;
    if (nameOf(set) !== undefined) found.set(nameOf(set), { value: "" });
    else if (left.type !== "Identifier" && !found.has(lastName(left)))
      found.set(lastName(left), { value: undefined });
  });
  return found;
});

/** What a field may hold, if its file has `due: row.due || ""`, which sets it, or reads it as `row.due || ""`. */
export const emptyDefaultOf = (field: string, place: Node) => emptyDefaultsIn(sourceOf(place)).get(field);
