import { methodEntry } from "../built-ins/index.js";
import {
  asMethodCall,
  callTaking,
  isFunction,
  lastName,
  nameOf,
  parametersOf,
  sourceOf,
  typeCommentOn,
  withCasts,
  type FunctionNode,
  type Node,
} from "../syntax/index.js";
import { annotatedShape } from "./from-annotations.js";
import type { ShapeOf } from "./from-calls.js";
import { documentedShape } from "./from-jsdoc.js";
import { documentedParameter, documentedType } from "./jsdoc.js";
import {
  ANY,
  isOnly,
  listOf,
  NUMBER,
  optionally,
  orElse,
  shapeOfKind,
  withOpenContent,
  without,
  type Shape,
} from "./shape.js";

/** The shape that an annotation or a JSDoc comment gives a variable, a parameter or a whole pattern. */
export function declaredShape(target: Node): Shape {
  if ("typeAnnotation" in target && target.typeAnnotation)
    return optionally(
      "optional" in target && target.optional === true,
      annotatedShape(target.typeAnnotation, target),
    );
  const source = sourceOf(target);
  const param = target.parent?.type === "AssignmentPattern" ? target.parent : target;
  const owner = param.parent;
  if (isFunction(owner)) {
    const inline = typeCommentOn(target) && documentedType(target, /^type$/);
    const which = target.type === "Identifier" ? target.name : parametersOf(owner).indexOf(param);
    return documentedShape(source, inline ?? documentedParameter(owner, which));
  }
  return owner?.type === "VariableDeclarator"
    ? documentedShape(source, documentedType(owner, /^type$/))
    : ANY;
}

/** The shape of what a name or a pattern is given where it is declared. */
export function boundShape(target: Node, shapeOf: ShapeOf): Shape {
  const { parent } = target;
  const whole = (pattern: Node) => orElse(declaredShape(pattern), () => boundShape(pattern, shapeOf));
  if (isFunction(parent)) return parameterShape(parent, parametersOf(parent).indexOf(target), shapeOf);
  switch (parent?.type) {
    case "VariableDeclarator": {
      const loop = parent.parent.parent;
      if (loop.type === "ForOfStatement") return narrowable(shapeOf(loop.right).element());
      return parent.init ? shapeOf(parent.init) : ANY;
    }
    case "Property":
      return nameOf(parent) === undefined ? ANY : whole(parent.parent).property(nameOf(parent)!);
    case "ArrayPattern": {
      const at = parent.elements.indexOf(target as never);
      const loop = parent.parent.parent?.parent;
      const isEntry =
        loop?.type === "ForOfStatement" && asMethodCall(loop.right)?.call.arguments.length === 0;
      return orElse(whole(parent).property(String(at)), () => (isEntry && !at ? indexShape(target) : ANY));
    }
    case "AssignmentPattern": {
      const given = boundShape(parent, shapeOf);
      // A default takes the place of `undefined`, and says little of what else is passed.
      return given.kinds.length
        ? { ...withOpenContent(without(given, (kind) => kind === "undefined")), literals: undefined }
        : ANY;
    }
    case "RestElement":
      return isFunction(parent.parent) ? orElse(declaredShape(parent), () => listOf(() => ANY)) : ANY;
    default:
      return ANY;
  }
}

/** A test in a loop or a callback, or a filter before it, may have narrowed an element. */
const narrowable = (element: Shape) => (element.kinds.length > 1 ? { ...element, shown: [] } : element);

/** A Map or a library's collection passes a key where an array passes an index, and only the name tells which. */
const indexShape = (name: Node) =>
  /^(i|j|at|idx|index|pos|position)$|[a-z](Index|Idx)$/.test(lastName(name))
    ? { ...NUMBER, open: true }
    : ANY;

/** A callback such as that of `map` gets an element and its index, and a component its props. */
function parameterShape(fn: FunctionNode, index: number, shapeOf: ShapeOf): Shape {
  const method = asMethodCall(fn.parent);
  if (!method) return index ? ANY : propsShape(fn);
  const [first, second] = method.call.arguments;
  if (method.name === "from") return index === 1 ? indexShape(fn.params[1]) : ANY;
  if (method.name === "reduce" && !index)
    return second && first === fn ? emptyTableShape(second, shapeOf) : ANY;
  if (first !== fn || !(methodEntry(method.name)?.visits || method.name === "reduce"))
    return index ? ANY : propsShape(fn);
  const owner = shapeOf(method.object);
  const position = method.name === "reduce" ? index - 1 : index;
  if (!position) return narrowable(owner.values?.() ?? owner.element());
  return position > 1 ? ANY : isOnly(owner, "list") ? NUMBER : indexShape(fn.params[index]);
}

/** The `{}` or `new Map()` that `reduce` starts with, and goes on to fill. */
function emptyTableShape(start: Node, shapeOf: ShapeOf): Shape {
  if (start.type === "ObjectExpression") return start.properties.length ? ANY : shapeOfKind("dict");
  return start.type === "NewExpression" && shapeOf(start).values ? shapeOf(start) : ANY;
}

/** Where React's types and functions have the type of the props among their type arguments. */
const PROPS_AT: Partial<Record<string, number>> = {
  FC: 0,
  VFC: 0,
  FunctionComponent: 0,
  memo: 0,
  forwardRef: 1,
};

/** The `Props` of `const List: FC<Props> = …` and of `forwardRef<Element, Props>(…)`. */
function propsShape(fn: FunctionNode): Shape {
  const value = withCasts(fn);
  const call = callTaking(value);
  const holder = (call ?? value).parent;
  const type = holder?.type === "VariableDeclarator" ? holder.id.typeAnnotation?.typeAnnotation : undefined;
  const [name, given] =
    type?.type === "TSTypeReference"
      ? [type.typeName.type === "TSQualifiedName" ? type.typeName.right : type.typeName, type.typeArguments]
      : [call?.callee, call?.typeArguments];
  return annotatedShape(name && given?.params[PROPS_AT[lastName(name)] ?? -1], fn);
}
