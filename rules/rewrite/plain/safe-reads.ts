// A fix may let elements reach a key that was never read from them: two folders may have no `file.name`.
import { isOneSided } from "../../analysis/formulas/index.js";
import {
  bindingOf,
  isFunction,
  nodesIn,
  parametersOf,
  uncast,
  type Node,
} from "../../analysis/syntax/index.js";
import { areAlike, areMirrored } from "./branches.js";
import type { Comparator } from "./comparator.js";
import { defaultFor, linkAfter, optionalLink } from "./defaults.js";
import { hasNullishOperators } from "./dialect.js";
import type { Change, Proposal } from "./printer.js";

const isMethod = (node: Node) => linkAfter(node)?.type === "CallExpression";

/** Each value of one element at the end of a chain of fields: the `a.file.name` of `a.file.name.trim()`. */
function fieldsIn({ fn, mirror }: Comparator): Node[] {
  return nodesIn(fn.body, isFunction).filter((node) => {
    const isRead =
      node.type === "MemberExpression" ||
      (node.type === "Identifier" &&
        bindingOf(node)?.references.some((use) => use.identifier === node && use.isRead()));
    const next = linkAfter(node);
    return (
      isRead && isOneSided({ sides: mirror.sidesOf(node) }) && !isMethod(node) && (!next || isMethod(next))
    );
  });
}

/** For each key that may throw on a missing value, the edit that reads it safely on both sides. */
export function safeReads(comparator: Comparator): Proposal[] {
  const { fn, mirror, diagnosis } = comparator;
  const isElement = (node: Node) =>
    parametersOf(fn).some((param) => bindingOf(param) && bindingOf(param) === bindingOf(uncast(node)));
  const innerLinks = (node: Node): Change[] => {
    const link = uncast(node);
    return link.type === "MemberExpression" && !isElement(link.object)
      ? [...optionalLink(link), ...innerLinks(link.object)]
      : [];
  };
  const fields = fieldsIn(comparator).filter((field) => !isElement(field));
  const mayThrow = (field: Node) =>
    innerLinks(field).length ? hasNullishOperators(field) : linkAfter(field)?.optional === false;
  const isSameKey = (one: Node, other: Node) => areAlike(one, other) || areMirrored(one, other, mirror);
  return fields
    .filter(mayThrow)
    .filter((field, at, all) => all.findIndex((other) => isSameKey(other, field)) === at)
    .map((first) => {
      const reads = fields.filter((field) => isSameKey(first, field));
      const key = diagnosis.refutation?.unknowns.find((unknown) => unknown.reads.has(first));
      return [reads.flatMap((read) => defaultFor(read, key, comparator, { links: innerLinks(read) }))];
    });
}
