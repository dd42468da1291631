import type { Node } from "../ast.js";
import { annotatedShape } from "../kinds/from-annotations.js";
import { checkedShape } from "../kinds/from-types.js";
import { declaredShape } from "../kinds/from-variables.js";
import { propertyShape, shapeOf, writtenShape } from "../kinds/shape-of.js";
import { ANY, BOOLEAN, isNone, orElse, shapeOfValue, union, unproven, type Shape } from "../kinds/shape.js";
import type { Source } from "../source.js";
import type { Expr } from "./expr.js";

/** The shape of a formula's values. Casts and `!` are looked through, since that is where faults hide. */
export function termShape(source: Source, element: Shape, expr: Expr): Shape {
  const { type, node, operands } = expr;
  const operand = (at: number) => termShape(source, element, operands[at]);
  const checked = () => (node ? checkedShape(source.types, node) : ANY);
  const written = (syntax: Node) =>
    writtenShape(source, syntax, (child) => {
      const inner = operandAt(expr, child, 3);
      return inner ? termShape(source, element, inner) : shapeOf(source, child);
    });

  switch (type) {
    case "element":
      return element;
    case "constant":
      return shapeOfValue(expr.value);
    case "cast":
      // In JavaScript a cast is the only way to say what the author knows, so it is not evidence of a fault.
      return expr.name === "JSDoc" ? unproven(operand(0)) : operand(0);
    case "local":
      return orElse(operand(0), () => {
        if (node?.type === "Identifier") return declaredShape(source, node);
        return node && "typeAnnotation" in node ? annotatedShape(source, node.typeAnnotation, node) : ANY;
      });
    case "item":
    case "member": {
      if (!expr.sides && node) return orElse(checked(), () => written(node));
      // A column or a look-up: one sort sees only one of the kinds that its type lists.
      if (operands.length > 1) return unproven(orElse(checked(), () => propertyShape(operand(0), undefined)));
      return orElse(propertyShape(operand(0), expr.name), checked);
    }
    case "call": {
      // `map.get(a)!` is None only for a key that its author knows to be there.
      const shape = orElse(checked(), () => (node ? written(node) : ANY));
      return { ...shape, shown: shape.shown.filter((kind) => !isNone(kind)) };
    }
    case "conditional":
      return node ? written(node) : unproven(union([operand(1), operand(2)]));
    case "chain":
    case "logical":
      return node ? written(node) : ANY;
    default:
      if (node) return orElse(written(node), checked);
      return /^(!|[!=]==?)$/.test(expr.name) ? BOOLEAN : ANY;
  }
}

function operandAt({ slots = [], operands }: Expr, node: Node, depth: number): Expr | undefined {
  if (slots.includes(node)) return operands[slots.indexOf(node)];
  for (const operand of depth ? operands : []) {
    const found = operand.type !== "local" && operandAt(operand, node, depth - 1);
    if (found) return found;
  }
  return undefined;
}
