import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type ts from "typescript";
import { cached, sourceOf, type Node, type Types } from "../syntax/index.js";
import { readsColumn } from "./from-calls.js";
import {
  ANY,
  asOneColumn,
  listOf,
  NUMBER,
  shapeOfClass,
  shapeOfKind,
  shapeOfValue,
  STRING,
  tupleOf,
  UNDEFINED,
  union,
  type Shape,
} from "./shape.js";

/** The compiler that made a program. Its flags differ between versions, and it need not be the one that we depend on. */
const compilerOf = cached((program: ts.Program): typeof ts => {
  const library = program.getSourceFiles().find((file) => program.isSourceFileDefaultLibrary(file));
  const beside = library && join(library.fileName, "../typescript.js");
  return createRequire(import.meta.url)(beside && existsSync(beside) ? beside : "typescript") as typeof ts;
});

/** Whether the checker drops `null` and `undefined` from every type. */
export function erasesNone(types: Types | undefined): boolean {
  if (!types) return false;
  const { strict, strictNullChecks } = types.program.getCompilerOptions();
  return !(strictNullChecks ?? strict ?? parseInt(compilerOf(types.program).version) >= 6);
}

/** The shape that the type checker gives a node, or with `isExpected` the one that its place asks for. */
export function checkedShape(node: Node, isExpected = false): Shape {
  const { types } = sourceOf(node);
  const location = types?.nodeOf(node);
  if (!types || !location) return ANY;
  const checker = types.program.getTypeChecker();
  const { TypeFlags, SymbolFlags, IndexKind, SyntaxKind, isUnionTypeNode, isTypeReferenceNode } = compilerOf(
    types.program,
  );

  const shapeOf = (type: ts.Type | undefined): Shape => {
    const is = (flags: ts.TypeFlags) => ((type?.flags ?? 0) & flags) !== 0;
    if (!type || is(TypeFlags.Any | TypeFlags.Never)) return ANY;
    // The checker also says `unknown` of the entries of an `any`. Only one that someone wrote is evidence.
    if (is(TypeFlags.Unknown)) return ANY;
    if (type.isUnion()) {
      // The checker lists literals in the order in which it first met them, which depends on the other files of a run.
      const shape = union(type.types.map(shapeOf));
      return shape.literals
        ? { ...shape, literals: shape.literals.toSorted((a, b) => String(a).localeCompare(String(b), "en")) }
        : shape;
    }
    if (is(TypeFlags.Null)) return shapeOfValue(null);
    if (is(TypeFlags.Undefined | TypeFlags.Void)) return UNDEFINED;
    if (type.isStringLiteral() || type.isNumberLiteral()) return shapeOfValue(type.value);
    if (is(TypeFlags.BooleanLiteral)) return shapeOfValue(checker.typeToString(type) === "true");
    if (is(TypeFlags.StringLike)) return STRING;
    if (is(TypeFlags.NumberLike)) return NUMBER;
    if (is(TypeFlags.BigIntLike)) return shapeOfKind("bigint");
    if (is(TypeFlags.Instantiable)) {
      const constraint = checker.getBaseConstraintOfType(type);
      return constraint && constraint !== type && !(constraint.flags & TypeFlags.Unknown)
        ? shapeOf(constraint)
        : ANY;
    }
    if (type.isIntersection()) {
      // A brand is the primitive or the array that it marks.
      const isMark = ({ kinds }: Shape) => kinds.every((kind) => kind === "dict" || kind === "instance");
      return type.types.map(shapeOf).find((shape) => !isMark(shape)) ?? objectShape(type);
    }
    return is(TypeFlags.Object) ? objectShape(type) : ANY;
  };

  /** The `null` and `undefined` in a written type, and in the aliases that it names. */
  const nonesIn = (written: ts.TypeNode | undefined, depth = 0): Shape[] => {
    if (!written || depth > 4) return [];
    if (isUnionTypeNode(written)) return written.types.flatMap((choice) => nonesIn(choice, depth + 1));
    if (!isTypeReferenceNode(written))
      return written.getText() === "null"
        ? [shapeOfValue(null)]
        : written.kind === SyntaxKind.UndefinedKeyword
          ? [UNDEFINED]
          : [];
    const name = checker.getSymbolAtLocation(written.typeName);
    const alias = name && name.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(name) : name;
    return nonesIn((alias?.declarations?.[0] as { type?: ts.TypeNode } | undefined)?.type, depth + 1);
  };

  const propertyOf = (type: ts.Type, name: string): Shape => {
    const symbol = type.getProperty(name);
    if (!symbol) return shapeOf(/^\d+$/.test(name) ? type.getNumberIndexType() : undefined);
    const written = (symbol.valueDeclaration as { type?: ts.TypeNode } | undefined)?.type;
    if (written?.kind === SyntaxKind.UnknownKeyword) return shapeOfKind("unknown");
    const checked = shapeOf(checker.getTypeOfSymbolAtLocation(symbol, location));
    const shape = erasesNone(types) && checked !== ANY ? union([checked, ...nonesIn(written)]) : checked;
    // Without strictNullChecks the type of an optional field does not say so.
    return symbol.flags & SymbolFlags.Optional && shape !== ANY ? union([shape, UNDEFINED]) : shape;
  };

  const objectShape = (type: ts.Type): Shape => {
    const symbol = type.getSymbol();
    const argument = (index: number) => shapeOf(checker.getTypeArguments(type as ts.TypeReference)[index]);
    const property = (name: string) => propertyOf(type, name);
    const isBuiltIn = symbol?.declarations?.some((where) =>
      types.program.isSourceFileDefaultLibrary(where.getSourceFile()),
    );
    const builtIn = symbol && isBuiltIn && shapeOfClass(symbol.name, argument);
    if (builtIn) return builtIn;

    const has = (name: string) => type.getProperty(name) !== undefined;
    const indexed = checker.getIndexTypeOfType(type, IndexKind.Number);
    if (indexed && has("BYTES_PER_ELEMENT"))
      return shapeOfKind("typedArray", { element: () => shapeOf(indexed) });
    if (indexed && has("concat") && has("lastIndexOf")) {
      const list = has("0") ? tupleOf([]) : listOf(() => ANY);
      return { ...list, element: () => shapeOf(indexed), property, isReadOnly: !has("sort") };
    }
    const signatures = type.getCallSignatures();
    if (signatures.length) {
      return shapeOfKind("function", {
        result: () => union(signatures.map((call) => shapeOf(call.getReturnType()))),
      });
    }
    if (has("getTime") && has("toISOString") && has("setUTCDate")) return shapeOfKind("date");
    const names = type.getProperties().map(({ name }) => name);
    // `{}` and `Object` admit nearly anything.
    if (symbol?.name === "Object" || (!names.length && !indexed)) return ANY;
    // A type with nothing but a `sort` or a `length` may well describe an array.
    if (names.every((name) => /^(sort|toSorted|length)$/.test(name)) && !symbol?.valueDeclaration) return ANY;
    const converts = names.some((name) => /^(valueOf|toString|__@toPrimitive)/.test(name));
    return shapeOfKind(converts ? "instance" : "dict", { property, names: () => names });
  };

  if (isExpected) return shapeOf(checker.getContextualType(location as ts.Expression));
  const shape = shapeOf(checker.getTypeAtLocation(location));
  return shape.shown.length > 1 && readsColumn(node) ? asOneColumn(shape) : shape;
}
