import { annotatedShape, ANY, checkedShape, declaredShape, orElse, type Shape } from "../kinds/index.js";
import {
  ancestorsOf,
  bindingOf,
  callTaking,
  classMember,
  nameOf,
  parametersOf,
  textOf,
  type FunctionNode,
  type Node,
} from "../syntax/index.js";

/** What the slot's declared type has the function return. */
export function resultExpectedOf(value: Node): Shape {
  const resultOf = (shape: Shape) => (shape.kinds.includes("function") ? shape.result() : ANY);
  const declared = (node: Node): Shape => {
    const { parent } = node;
    if (parent?.type === "Property") return declared(parent.parent).property(nameOf(parent) ?? "");
    if (parent?.type === "ArrayExpression") return declared(parent).element();
    if (parent?.type === "VariableDeclarator") return annotatedShape(parent.id.typeAnnotation, parent);
    const call = callTaking(node);
    const param = call && signatureOf(call.callee)?.at(call.arguments.indexOf(node as never));
    return param && "typeAnnotation" in param ? annotatedShape(param.typeAnnotation, param) : ANY;
  };
  return resultOf(orElse(checkedShape(value, true), () => declared(value)));
}

/** The parameters of a function, or of the constructor of a class, that the file declares. */
function signatureOf(callee: Node): readonly Node[] | undefined {
  const node = bindingOf(callee)?.defs[0].node;
  const member =
    node?.type === "ClassDeclaration" ? classMember(node.body, "constructor", false)?.value : node;
  const params = member && "params" in member ? member.params : undefined;
  return params?.map((param) => (param.type === "TSParameterProperty" ? param.parameter : param));
}

/** What a comparator's own annotations, or the type checker, say of its elements. */
export function elementOf(fn: FunctionNode): Shape {
  const [first] = parametersOf(fn);
  if (first?.type === "Identifier") return orElse(declaredShape(first), () => checkedShape(first));
  return first && "typeAnnotation" in first ? annotatedShape(first.typeAnnotation, first) : ANY;
}

/** In `const columns: Column<Row>[] = […]`, the fields that a comparator reads are those of `Row`. */
export function rowAround(node: Node): Shape {
  const annotation = ancestorsOf(node).find((above) => above.type === "VariableDeclarator")?.id.typeAnnotation
    ?.typeAnnotation;
  const type = annotation?.type === "TSArrayType" ? annotation.elementType : annotation;
  const row =
    type?.type === "TSTypeReference" && /Col|Compar/.test(textOf(type.typeName))
      ? type.typeArguments?.params[0]
      : undefined;
  return row ? { ...ANY, kinds: ["instance"], property: annotatedShape(row, row).property } : ANY;
}
