import type { TSESTree } from "@typescript-eslint/utils";
import {
  ancestorsOf,
  argumentsFor,
  assignedNames,
  bindingOf,
  dottedName,
  hasType,
  isCast,
  isFunction,
  lastName,
  mayFallOff,
  memberOfThis,
  nameOf,
  resolveFunction,
  returnedBy,
  someNode,
  sourceOf,
  spreadIn,
  textOf,
  uncast,
  type FunctionNode,
  type Node,
} from "../syntax/index.js";
import { familiesOf } from "./describe.js";
import { annotatedShape } from "./from-annotations.js";
import {
  elementsShape,
  globalFunctionShape,
  knownCallShape,
  readsColumn,
  type ShapeOf,
} from "./from-calls.js";
import { documentedShape } from "./from-jsdoc.js";
import { checkedShape, erasesNone } from "./from-types.js";
import { variableShape } from "./from-variables.js";
import { documentedType } from "./jsdoc.js";
import {
  ANY,
  asOneColumn,
  BIT,
  BOOLEAN,
  isNone,
  isOnly,
  listOf,
  mayBeNone,
  NUMBER,
  optionally,
  orElse,
  shapeOfKind,
  shapeOfValue,
  STRING,
  tupleOf,
  UNDEFINED,
  union,
  unproven,
  vouchedFor,
  withOpenContent,
  without,
  type Shape,
} from "./shape.js";

const MAX_DEPTH = 24;
const MAX_TUPLE = 8;

/** The shape of an expression: from the type checker if it knows, and otherwise from what the source shows. */
export function shapeOf(root: Node): Shape {
  // Definitions may refer to each other in circles and diamonds, so one question gets a fixed allowance.
  let allowance = 5000;
  const read = (node: Node, depth: number): Shape => {
    if (depth > MAX_DEPTH || allowance-- < 0) return ANY;
    const written = () => {
      const shape = writtenShape(node, (inner) => read(inner, depth + 1));
      return shape.shown.some(isNone) && isCheckedAt(node) ? vouchedFor(shape) : shape;
    };
    // The checker makes `(string | number)[]` of a copy of `string[] | number[]`, which is still one or the other.
    const copied = spreadIn(node);
    const checked = copied && checkedShape(copied).hasVariants ? ANY : checkedShape(node);
    return orElse(erasesNone(sourceOf(node).types) ? withNonesOf(checked, written) : checked, written);
  };
  return read(root, 0);
}

/** Puts back the missing values that annotations show and the checker has dropped. */
function withNonesOf(checked: Shape, written: () => Shape): Shape {
  if (checked === ANY) return checked;
  const nones = written()
    .shown.filter(isNone)
    .map((kind) => shapeOfKind(kind));
  return {
    ...union([checked, ...nones]),
    element: () => withNonesOf(checked.element(), () => written().element()),
    property: (name) => withNonesOf(checked.property(name), () => written().property(name)),
  };
}

/** Whether a condition around a name, or an earlier `if` beside it, mentions that name. */
function isCheckedAt(node: Node): boolean {
  const name = dottedName(node);
  const mentions = (test: Node) =>
    test.range[1] <= node.range[0] && someNode(test, (inner) => dottedName(inner) === name);
  return (
    !!name &&
    ancestorsOf(node).some((above) =>
      hasType(above, "IfStatement", "ConditionalExpression")
        ? mentions(above.test)
        : above.type === "LogicalExpression"
          ? mentions(above.left)
          : above.type === "BlockStatement" &&
            above.body
              .slice(0, 50)
              .some((statement) => statement.type === "IfStatement" && mentions(statement.test)),
    )
  );
}

/** The shape that an expression's own syntax gives it, from the shapes of its operands. */
export function writtenShape(node: Node, inner: ShapeOf): Shape {
  if (isFunction(node)) return shapeOfKind("function", { result: () => resultShape(node, inner) });
  if (isCast(node)) {
    return orElse(annotatedShape("typeAnnotation" in node ? node.typeAnnotation : undefined, node), () =>
      inner(node.expression),
    );
  }
  switch (node.type) {
    case "Literal":
      return "regex" in node ? shapeOfKind("instance") : shapeOfValue(node.value);
    case "TemplateLiteral":
      return STRING;
    case "Identifier": {
      const binding = bindingOf(node);
      if (binding) return variableShape(binding, node, inner);
      if (node.name === "undefined") return UNDEFINED;
      return /^(NaN|Infinity)$/.test(node.name) ? NUMBER : globalFunctionShape(node.name);
    }
    case "ChainExpression": {
      const shape = inner(node.expression);
      const link = cutShortBy(node.expression, inner);
      return link ? union([shape, link.shown.some(isNone) ? UNDEFINED : unproven(UNDEFINED)]) : shape;
    }
    case "ArrayExpression": {
      const list = listOf(() => elementsShape(node.elements, inner));
      const items = node.elements.filter((item) => item !== null && item.type !== "SpreadElement");
      const isTuple = items.length === node.elements.length && items.length <= MAX_TUPLE;
      return isTuple ? { ...tupleOf(items.map((item) => () => inner(item))) } : list;
    }
    case "ObjectExpression":
      return objectShape(node, inner);
    case "MemberExpression":
      return memberShape(node, inner);
    case "NewExpression":
      return knownCallShape(node, inner) ?? ANY;
    case "CallExpression": {
      const fn = resolveFunction(node.callee);
      const shape = fn
        ? resultShape(fn, inner)
        : (knownCallShape(node, inner) ?? inner(node.callee).result());
      return shape.shown.length > 1 && readsColumn(node) ? asOneColumn(shape) : shape;
    }
    case "UpdateExpression":
      return NUMBER;
    case "UnaryExpression":
      return unaryShape(node.operator, () => inner(node.argument));
    case "BinaryExpression":
      if (/^([!=]==?|[<>]=?|in|instanceof)$/.test(node.operator)) return BOOLEAN;
      return node.operator === "+" ? sumShape(inner(node.left), inner(node.right)) : NUMBER;
    case "LogicalExpression": {
      const [left, right] = [inner(node.left), inner(node.right)];
      if (node.operator !== "&&") return union([without(left, isNone), right]);
      return isOnly(left, "boolean")
        ? union([unproven(BOOLEAN), unproven(right)])
        : { ...unproven(right), open: true };
    }
    case "ConditionalExpression":
      return union([node.consequent, node.alternate].map((branch) => branchShape(node.test, branch, inner)));
    default:
      return ANY;
  }
}

/** The shape of the first value that may cut an optional chain short. */
function cutShortBy(wrapped: Node, inner: ShapeOf): Shape | undefined {
  const node = uncast(wrapped);
  if (node.type !== "MemberExpression" && node.type !== "CallExpression") return undefined;
  const before = node.type === "MemberExpression" ? node.object : node.callee;
  const shape = node.optional ? inner(before) : undefined;
  return shape && mayBeNone(shape) ? shape : cutShortBy(before, inner);
}

/** The test may have narrowed whatever is not a literal, and only the type checker follows that. */
function branchShape(test: Node, branch: Node, inner: ShapeOf): Shape {
  const shape = inner(branch);
  if (shape.kinds.length < 2) return shape;
  const isTested = textOf(test).includes(textOf(uncast(branch)));
  return unproven(isTested ? orElse(checkedShape(branch), () => shape) : shape);
}

function unaryShape(operator: string, operand: () => Shape): Shape {
  if (operator === "!" || operator === "delete") return BOOLEAN;
  if (operator === "typeof") return STRING;
  if (operator === "void") return UNDEFINED;
  if (operator === "+" && isOnly(operand(), "boolean")) return BIT;
  const shape = operator === "-" ? operand() : ANY;
  return isOnly(shape, "number")
    ? { ...NUMBER, literals: shape.literals?.map((value) => -Number(value)) }
    : NUMBER;
}

function sumShape(left: Shape, right: Shape): Shape {
  if (isOnly(left, "string") || isOnly(right, "string")) return STRING;
  return isOnly(left, "number", "boolean") && isOnly(right, "number", "boolean") ? NUMBER : ANY;
}

function objectShape(node: TSESTree.ObjectExpression, inner: ShapeOf): Shape {
  const { properties } = node;
  const converts = properties.some((entry) => /^(valueOf|toString|__proto__|)$/.test(nameOf(entry) ?? ""));
  return shapeOfKind(converts ? "instance" : "dict", {
    names: () => properties.flatMap((entry) => nameOf(entry) ?? []),
    property(name) {
      if (assignedNames(sourceOf(node)).has(name) || name in Object.prototype) return ANY;
      const entry = properties.findLast((candidate) => (nameOf(candidate) ?? name) === name);
      if (!entry) return UNDEFINED;
      return entry.type === "Property" && nameOf(entry) && entry.kind === "init" ? inner(entry.value) : ANY;
    },
  });
}

function memberShape(node: TSESTree.MemberExpression, inner: ShapeOf): Shape {
  const name = nameOf(node);
  if (node.object.type === "ThisExpression") {
    const field = memberOfThis(node);
    if (field?.type !== "PropertyDefinition") return componentField(node, name);
    const declared = field.typeAnnotation
      ? annotatedShape(field.typeAnnotation, field)
      : documentedShape(sourceOf(node), documentedType(field, /^type$/));
    const isFixed =
      field.value &&
      name &&
      !assignedNames(sourceOf(node)).has(name) &&
      isOnly(inner(field.value), "collator");
    return isFixed ? shapeOfKind("collator") : optionally(field.optional, declared);
  }
  return propertyShape(inner(node.object), name);
}

/** `this.props` and `this.state` in a class that extends `Component<Props, State>`. */
function componentField(place: Node, name: string | undefined): Shape {
  const Class = ancestorsOf(place).find((above) => hasType(above, "ClassDeclaration", "ClassExpression"));
  if (!Class?.superClass || !lastName(Class.superClass).endsWith("Component")) return ANY;
  return annotatedShape(Class.superTypeArguments?.params[["props", "state"].indexOf(name ?? "")], place);
}

export function propertyShape(owner: Shape, name: string | undefined): Shape {
  if (name === undefined)
    return isOnly(owner, "list", "typedArray") ? unproven(owner.element()) : listInTable(owner);
  const shape = owner.property(name);
  return name === "length" ? orElse(shape, () => NUMBER) : shape;
}

/** An entry of a table that holds nothing but lists. */
function listInTable({ names, property }: Shape): Shape {
  const entries = union(
    names?.()
      .map(property)
      .filter(({ kinds }) => kinds.length) ?? [],
  );
  return entries.kinds.join() === "list" ? { ...withOpenContent(entries), open: true } : ANY;
}

function resultShape(fn: FunctionNode, inner: ShapeOf): Shape {
  if (fn.async || fn.generator) return shapeOfKind("instance");
  const declared = fn.returnType
    ? annotatedShape(fn.returnType, fn)
    : documentedShape(sourceOf(fn), documentedType(fn, /^returns?$/));
  return orElse(declared, () => {
    const shapes = returnedBy(fn).map((value) => (value ? inner(value) : UNDEFINED));

    const shape = union(mayFallOff(fn) ? [...shapes, UNDEFINED] : shapes);
    // Which of several returns the data reaches is not known.
    return shapes.length > 1 || mayFallOff(fn)
      ? { ...shape, shown: shape.kinds.length > 1 ? [] : shape.shown }
      : shape;
  });
}

/**
 * For `row[key]`, the columns that are nullable or mixed by themselves, among those that `key` may name: its `literals`,
 * or those that every call in sight passes for it, or else all.
 */
export function mixedColumns(row: Shape, key: Node | undefined, literals?: readonly unknown[]): string[] {
  const given = key && argumentsFor(key);
  const passed =
    given?.length && given.every((argument) => argument.type === "Literal")
      ? given.map(({ value }) => value)
      : undefined;
  return (literals ?? passed ?? row.names?.() ?? [])
    .map(String)
    .filter((name) => familiesOf(row.property(name).shown).size > 1);
}
