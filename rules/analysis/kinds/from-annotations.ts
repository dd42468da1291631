import { dottedName, hasType, lookUp, nameOf, sourceOf, textOf, type Node } from "../syntax/index.js";
import { documentedShape } from "./from-jsdoc.js";
import {
  ANY,
  BOOLEAN,
  listOf,
  NUMBER,
  optionally,
  shapeOfClass,
  shapeOfKind,
  shapeOfValue,
  STRING,
  tupleOf,
  UNDEFINED,
  union,
  type Shape,
} from "./shape.js";

const KEYWORDS: Partial<Record<string, Shape>> = {
  TSNumberKeyword: NUMBER,
  TSStringKeyword: STRING,
  TSTemplateLiteralType: STRING,
  TSBooleanKeyword: BOOLEAN,
  TSTypePredicate: BOOLEAN,
  TSBigIntKeyword: shapeOfKind("bigint"),
  TSNullKeyword: shapeOfValue(null),
  TSUndefinedKeyword: UNDEFINED,
  TSVoidKeyword: UNDEFINED,
  TSUnknownKeyword: shapeOfKind("unknown"),
};

const MAX_DEPTH = 12;

/** The shape that a written type describes, with its names looked up from `place`. */
export function annotatedShape(type: Node | null | undefined, place: Node, depth = 0): Shape {
  if (!type || depth > MAX_DEPTH) return ANY;
  const inner = (node: Node | null | undefined) => annotatedShape(node, place, depth + 1);
  if (hasType(type, "TypeAnnotation"))
    return documentedShape(sourceOf(type), textOf(type).replace(/^:/, ""), false);

  switch (type.type) {
    case "TSTypeAnnotation":
      return inner(type.typeAnnotation);
    case "TSTypeOperator":
      if (type.operator === "keyof")
        return union(inner(type.typeAnnotation).names?.().map(shapeOfValue) ?? [ANY]);
      return type.operator === "readonly" ? { ...inner(type.typeAnnotation), isReadOnly: true } : ANY;
    case "TSOptionalType":
      return optionally(true, inner(type.typeAnnotation));
    case "TSUnionType":
      return union(type.types.map(inner));
    case "TSIntersectionType":
      return intersection(type.types.map(inner));
    case "TSArrayType":
      return listOf(() => inner(type.elementType));
    case "TSTupleType":
      return tupleOf(type.elementTypes.map((item) => () => inner(item)));
    case "TSNamedTupleMember":
      return optionally(type.optional, inner(type.elementType));
    case "TSLiteralType":
      return literalShape(type.literal);
    case "TSFunctionType":
      return shapeOfKind("function", { result: () => inner(type.returnType) });
    case "TSTypeLiteral":
      return membersShape(type.members, inner);
    case "TSTypeReference": {
      const { params = [] } = type.typeArguments ?? {};
      const { typeName } = type;
      const name =
        typeName.type === "TSQualifiedName"
          ? `${dottedName(typeName.left)}.${typeName.right.name}`
          : dottedName(typeName);
      return namedShape(name, place, (index) => inner(params[index]), depth + 1);
    }
    default:
      return KEYWORDS[type.type] ?? ANY;
  }
}

/** A brand is the primitive or the array that it marks, and any other intersection has the fields of all its members. */
function intersection(members: readonly Shape[]): Shape {
  const marked = members.find((shape) => !shape.open && !shape.kinds.includes("dict"));
  if (marked || members.every(({ names }) => !names)) return marked ?? ANY;
  const property = (name: string) => {
    const [only, ...more] = members.map((member) => member.property(name)).filter((shape) => shape !== ANY);
    // Where two members have a field, each may narrow the other.
    return only && !more.length ? only : ANY;
  };
  return shapeOfKind("instance", { open: true, property });
}

function literalShape(node: Node | undefined): Shape {
  if (node?.type === "UnaryExpression" && node.operator === "-" && "value" in node.argument) {
    return shapeOfValue(-Number(node.argument.value));
  }
  return node && "value" in node ? shapeOfValue(node.value) : ANY;
}

function membersShape(members: Node[], read: (type: Node | undefined) => Shape, isComplete = true): Shape {
  if (members.some((member) => member.type === "TSCallSignatureDeclaration")) return shapeOfKind("function");
  if (!members.length) return ANY;
  const property = (name: string) => {
    const member = members.find((candidate) => nameOf(candidate) === name);
    if (member?.type === "TSMethodSignature")
      return shapeOfKind("function", { result: () => read(member.returnType) });
    const isField = member?.type === "TSPropertySignature" || member?.type === "PropertyDefinition";
    return isField ? optionally(member.optional, read(member.typeAnnotation)) : ANY;
  };
  const converts = members.some((member) => /^(valueOf|toString|)$/.test(nameOf(member) ?? ""));
  const index = members.find((member) => member.type === "TSIndexSignature");
  // What a type inherits could make it anything, even an array.
  return shapeOfKind(converts || !isComplete ? "instance" : "dict", {
    property,
    open: !isComplete,
    values: index && (() => read(index.typeAnnotation)),
    names: () => members.flatMap((member) => nameOf(member) ?? []),
  });
}

function namedShape(name: string, place: Node, argument: (index: number) => Shape, depth: number): Shape {
  const definitions = lookUp(place, name)?.defs.map(({ node }): Node => node);
  if (/^(React\.)?PropsWithChildren$/.test(name)) return argument(0);
  if (!definitions) {
    if (name === "Readonly") return { ...argument(0), isReadOnly: true };
    if (name === "Partial")
      return { ...argument(0), property: (field) => optionally(true, argument(0).property(field)) };
    return shapeOfClass(name, argument) ?? ANY;
  }
  const [declaration] = definitions;
  const read = (type: Node | undefined) => annotatedShape(type, declaration, depth);
  switch (declaration.type) {
    case "TSTypeAliasDeclaration":
      return read(declaration.typeAnnotation);
    case "TSTypeParameter":
      return declaration.constraint?.type === "TSUnknownKeyword" ? ANY : read(declaration.constraint);
    case "TSInterfaceDeclaration": {
      const own = membersShape(
        declaration.body.body,
        read,
        definitions.length === 1 && !declaration.extends.length,
      );
      const inherited = (field: string) =>
        intersection(
          declaration.extends.map(({ expression }) =>
            depth > MAX_DEPTH ? ANY : namedShape(dottedName(expression), declaration, () => ANY, depth + 4),
          ),
        ).property(field);
      return {
        ...own,
        property: (field) => (own.names?.().includes(field) ? own.property(field) : inherited(field)),
      };
    }
    case "ClassDeclaration":
      return membersShape(declaration.body.body, read, !declaration.superClass);
    case "TSEnumDeclaration":
      return union(
        declaration.body.members.map(({ initializer }) => (initializer ? literalShape(initializer) : NUMBER)),
      );
    default:
      return ANY;
  }
}

/** The shape of the instances of a class that is built in or declared in the file. */
export function instanceShape(callee: Node, argument: (index: number) => Shape): Shape {
  return namedShape(dottedName(callee), callee, argument, 0);
}
