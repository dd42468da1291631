import type { Slip } from "../analysis/faults/index.js";
import { describeTerm } from "../analysis/formulas/index.js";
import { describeKinds } from "../analysis/kinds/index.js";
import { lastName, textOf, type Node } from "../analysis/syntax/index.js";
import { DEPENDS } from "./laws.js";
import { misorderAsText } from "./misorder.js";

const shortened = (code: string) => `\`${code.replace(/\s+/g, " ").replace(/(?<=^.{39})..+/, "…")}\``;
export const quoted = (node: Node): string => shortened(textOf(node));

/** What is wrong, and what it does to the order. */
export function explainSlip(slip: Slip): string {
  switch (slip.type) {
    case "keyAsComparator":
      return `${quoted(slip.key!)} is a key of one element, but \`${slip.call.method}\` takes a comparator of two, so the elements are not ordered by that key.`;
    case "options": {
      const { method, node } = slip.call;
      const [first] = node.arguments;
      if (first.type === "AssignmentExpression")
        return `${quoted(first)} assigns to a variable that is not declared. \`${method}\` takes no named arguments, so the call throws or does not sort as they say.`;
      return first === slip.key
        ? `An array's \`${method}\` takes a comparator, and neither a key nor a direction, so the elements are not ordered by ${quoted(first)}.`
        : `An array's \`${method}\` takes a comparator and no options, so ${quoted(first)} makes it throw a TypeError.`;
    }
    case "comparatorAsKey":
      return `${shortened(slip.taker)} takes a key of one element, not a comparator, so this function never gets a second element and the order is not the one it describes.`;
    case "commaKey": {
      const { expressions } = slip.tuple;
      return `In the key ${shortened(`(${textOf(slip.tuple)})`)} the comma is an operator that gives only ${quoted(expressions.at(-1)!)}, so ${quoted(expressions[0])} has no effect on the order.`;
    }
    case "arrayKey":
      return `The key ${quoted(slip.tuple)} is an array, which ${shortened(slip.taker)} compares as text, so it ${misorderAsText([2, 1], [10, 1])}.`;
    case "mixedKey": {
      const key = `The key ${shortened(describeTerm(slip.term, "item"))} may be ${describeKinds(slip.kinds)}`;
      return slip.strict
        ? `${key}, on which \`${slip.taker}\` throws a TypeError. \`py2Key\` orders them, with missing values first.`
        : `${key}, which ${shortened(slip.taker)} cannot order together, so ${DEPENDS}.`;
    }
    case "arrayComparison": {
      const { left, operator, right } = slip.node;
      return `\`${operator}\` compares ${quoted(left)} and ${quoted(right)} as text, and not item by item, so it ${misorderAsText([3, 2], [3, 10])}.`;
    }
    case "discarded": {
      const name = lastName(slip.sort.callee);
      const what = name === "sort" ? "`sort` orders a copy" : `${shortened(name)} returns a sorted copy`;
      return `${what}, which is never used, so ${slip.original ? `${quoted(slip.original)} keeps the order that it had` : "the sort has no effect"}.`;
    }
  }
}
