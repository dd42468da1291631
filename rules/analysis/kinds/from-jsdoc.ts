import type * as TypeParser from "jsdoc-type-pratt-parser";
import { createRequire } from "node:module";
import { assignedNames, nameOf, nodesNear, perSource, type Source } from "../syntax/index.js";
import { typedefIn } from "./jsdoc.js";
import {
  ANY,
  BOOLEAN,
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

type Type = TypeParser.NonRootResult;

// Loaded on first use, since most files never need it.
let parser: typeof TypeParser | undefined;

const PRIMITIVES = new Map([
  ["number", NUMBER],
  ["string", STRING],
  ["boolean", BOOLEAN],
  ["bigint", shapeOfKind("bigint")],
  ["unknown", shapeOfKind("unknown")],
  ["void", UNDEFINED],
]);

const MAX_DEPTH = 8;
const typesIn = perSource(() => new Map<string, Type | undefined>());

/**
 * The shape of a type in JSDoc's notation, which also covers the common part of Flow's. With `isWhole`, an object has
 * no fields but those that its type lists.
 */
export function documentedShape(source: Source, text: string | undefined, isWhole = true, depth = 0): Shape {
  if (!text || depth > MAX_DEPTH) return ANY;
  const read = (type: Type | undefined, isClosed: boolean): Shape => {
    const shapeOf = (inner: Type | undefined) => read(inner, isClosed);
    switch (type?.type) {
      case "JsdocTypeParenthesis":
      case "JsdocTypeNotNullable":
      case "JsdocTypeReadonlyArray":
        return shapeOf(type.element);
      case "JsdocTypeKeyof":
        return union(shapeOf(type.element).names?.().map(shapeOfValue) ?? [ANY]);
      case "JsdocTypeNullable":
        return union([shapeOf(type.element), shapeOfValue(null)]);
      case "JsdocTypeOptional":
        return optionally(true, shapeOf(type.element));
      case "JsdocTypeUnion":
        // Code tells the members of a union apart before it reads a field that only one has.
        return union(
          type.elements.map((member) => read(member, isClosed && type.elements.filter(isPresent).length < 2)),
        );
      case "JsdocTypeNull":
        return shapeOfValue(null);
      case "JsdocTypeUndefined":
        return UNDEFINED;
      case "JsdocTypeStringValue":
      case "JsdocTypeNumber":
        return shapeOfValue(type.value);
      case "JsdocTypeFunction":
        return shapeOfKind("function", { result: () => shapeOf(type.returnType) });
      case "JsdocTypeKeyValue":
        return optionally(type.optional, shapeOf(type.right));
      case "JsdocTypeTuple":
        return tupleOf(type.elements.map((item) => () => shapeOf(item)));
      case "JsdocTypeObject": {
        const field = (name: string) =>
          type.elements.find((entry) => entry.type === "JsdocTypeObjectField" && entry.key === name);
        const hasIndex = type.elements.some((entry) => !("key" in entry) || typeof entry.key !== "string");
        const property = (name: string) => {
          const found = field(name);
          if (found?.type === "JsdocTypeObjectField") return optionally(found.optional, shapeOf(found.right));
          return isClosed && !hasIndex && !mayBeSet(source, name) ? UNDEFINED : ANY;
        };
        return type.elements.length
          ? shapeOfKind(field("valueOf") || field("toString") ? "instance" : "dict", {
              property,
              names: () =>
                type.elements.flatMap((entry) =>
                  "key" in entry && typeof entry.key === "string" ? entry.key : [],
                ),
            })
          : ANY;
      }
      case "JsdocTypeGeneric":
        return (
          (type.left.type === "JsdocTypeName" &&
            shapeOfClass(type.left.value, (at) => shapeOf(type.elements[at]))) ||
          ANY
        );
      case "JsdocTypeNamePath":
        return "value" in type.right && type.right.value === "Collator" ? shapeOfKind("collator") : ANY;
      case "JsdocTypeName":
        return (
          PRIMITIVES.get(type.value) ??
          shapeOfClass(type.value, () => ANY) ??
          documentedShape(source, typedefIn(source, type.value), isClosed, depth + 1)
        );
      default:
        return ANY;
    }
  };
  const types = typesIn(source);
  if (!types.has(text)) types.set(text, parseType(text));
  return read(types.get(text), isWhole);
}

const isPresent = ({ type }: Type) => type !== "JsdocTypeNull" && type !== "JsdocTypeUndefined";

/** Whether every object has the field, or something in the file gives one a field of that name. */
function mayBeSet(source: Source, name: string): boolean {
  if (!/^[a-z_]\w*$/i.test(name) || name in Object.prototype || assignedNames(source).has(name)) return true;
  return nodesNear(source, new RegExp(`\\b${name}\\b`, "g")).some((node) =>
    node.type === "Literal"
      ? node.value === name
      : nameOf(node) === name && node.type !== "MemberExpression" && node.parent?.type !== "ObjectPattern",
  );
}

function parseType(text: string): Type | undefined {
  parser ??= createRequire(import.meta.url)("jsdoc-type-pratt-parser") as typeof TypeParser;
  try {
    // Flow's marks for exact and read-only objects say nothing about kinds.
    return parser.tryParse(text.replace(/(?<=\{)\||\|(?=\})|(?<=[{,|]\s*)\+/g, ""));
  } catch {
    // A type in another dialect is no evidence.
    return undefined;
  }
}
