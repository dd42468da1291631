import {
  annotatedShape,
  ANY,
  BOOLEAN,
  checkedShape,
  declaredShape,
  mixedColumns,
  orElse,
  propertyShape,
  shapeOf,
  shapeOfValue,
  union,
  unproven,
  vouchedFor,
  writtenShape,
  type Shape,
} from "../kinds/index.js";
import type { Node } from "../syntax/index.js";
import { bareAs, type Formula, type FormulaOf } from "./formula.js";
import { argumentOf, isEquality } from "./terms.js";

/** The shape of a formula's values. Casts and `!` are looked through, since that is where faults hide. */
export function termShape(element: Shape, formula: Formula): Shape {
  const { node } = formula;
  const operand = (inner: Formula) => termShape(element, inner);
  const checked = () => (node ? checkedShape(node) : ANY);
  const written = (syntax: Node) =>
    writtenShape(syntax, (child) => {
      const inner = operandAt(formula, child, 3);
      return inner ? termShape(element, inner) : shapeOf(child);
    });

  switch (formula.type) {
    case "element":
      return element;
    case "constant":
      return shapeOfValue(formula.value);
    case "cast":
      // In JavaScript a cast is the only way to say what the author knows, so it is not evidence of a fault.
      return formula.isJsDoc ? unproven(operand(formula.inner)) : operand(formula.inner);
    case "local":
      return orElse(operand(formula.inner), () => {
        if (node?.type === "Identifier") return declaredShape(node);
        return node && "typeAnnotation" in node ? annotatedShape(node.typeAnnotation, node) : ANY;
      });
    case "item":
    case "member":
    case "lookup":
      if (!formula.sides && node) return orElse(checked(), () => written(node));
      if (formula.type !== "lookup")
        return orElse(propertyShape(operand(formula.object), formula.name), checked);
      // A column or a look-up: one sort sees only one of the kinds that its type lists.
      return (
        mixedColumn(element, formula) ??
        unproven(orElse(checked(), () => propertyShape(operand(formula.object), undefined)))
      );
    case "call":
      // `map.get(a)!` is None only for a key that its author knows to be there.
      return vouchedFor(orElse(checked(), () => (node ? written(node) : ANY)));
    case "conditional":
      return node ? written(node) : unproven(union([formula.consequent, formula.alternate].map(operand)));
    case "chain":
    case "logical":
      return node ? written(node) : ANY;
    default:
      if (node) return orElse(written(node), checked);
      return argumentOf("!", formula) || isEquality(formula) ? BOOLEAN : ANY;
  }
}

/** For `a[key]`, the first column that `key` may name and that is nullable or mixed by itself. */
function mixedColumn(element: Shape, { object, property }: FormulaOf<"lookup">): Shape | undefined {
  if (property.sides || !object.sides) return undefined;
  const row = termShape(element, object);
  const { open, literals } = termShape(element, property);
  const [name] = mixedColumns(row, bareAs(property, "free")?.node, open ? undefined : literals);
  return name === undefined ? undefined : row.property(name);
}

function operandAt({ slots = [], operands }: Formula, node: Node, depth: number): Formula | undefined {
  if (slots.includes(node)) return operands[slots.indexOf(node)];
  for (const operand of depth ? operands : []) {
    const found = operand.type !== "local" && operandAt(operand, node, depth - 1);
    if (found) return found;
  }
  return undefined;
}
