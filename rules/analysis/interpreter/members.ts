import { methodEntry } from "../built-ins/index.js";
import { ANY, BOOLEAN, mixedColumns, orElse, shapeOf, unproven, type Shape } from "../kinds/index.js";
import { castCommentAt, globalName, nameOf, offsetBefore, sourceOf, type Node } from "../syntax/index.js";
import type { Execution } from "./execution.js";
import { lookUpIn, unknownCall } from "./unknown-calls.js";
import { hasHint } from "./unknown.js";
import {
  contentAt,
  derived,
  isAcross,
  isOurs,
  isPrimitive,
  LazyObject,
  Native,
  Thrown,
  Unsupported,
  type Value,
} from "./value.js";

/** `owner[key]`, which `node` reads: a member, or a part of a pattern. */
export function readMember(run: Execution, owner: Value, key: Value, node: Node): Value {
  const { unknowns } = run;
  const { raw, unknown } = owner;
  if (raw == null) throw new Thrown(node, owner);
  if (!key.sides) unknowns.learn(key.unknown, "name");
  if (!owner.sides && key.sides && unknown) {
    unknowns.learn(unknown, "object");
    if (raw instanceof LazyObject) return lookUpIn(run, owner, "get", key, node);
  }
  if (!isPrimitive(key.raw)) throw new Unsupported();
  const name = String(key.raw);
  // An index that is not written as a literal is one that only a list takes.
  const isCounter =
    typeof key.raw === "number" && node.type === "MemberExpression" && nameOf(node) === undefined;
  if (unknown && !(typeof raw === "string" && hasHint(unknown, "text")))
    unknowns.learn(unknown, isCounter ? "list" : "object");

  if (raw instanceof LazyObject) return readField(run, owner, key, node);
  if (isOurs(raw) || typeof raw === "function") throw new Unsupported();
  if (typeof raw === "string") unknowns.learn(owner.from, "sized");
  if (key.sides && !owner.from.length && !Array.isArray(raw) && typeof raw === "object")
    noteNames(run, key, Object.keys(raw));
  const input = derived(key.raw ?? undefined, owner, key);
  const isSize = name === "size" && (raw instanceof Map || raw instanceof Set);
  if (Object.hasOwn(Object(raw) as object, name) || isSize) {
    const content = contentAt(owner, name);
    // What the comparator put there itself is no look-up that could fail.
    if ((content.unknown ?? !content.from.length) && !unknown && !key.from.length) return content;
    const value = key.from.length ? derived(content.raw, content, key) : content;
    return run.attempted(value, name === "length" ? "length" : "read", input, false);
  }
  if (name in Object(raw)) return derived(new Native(name, methodEntry(name), owner), owner);
  return run.attempted(derived(undefined, owner, key), "read", input, true);
}

function readField(run: Execution, owner: Value, key: Value, node: Node): Value {
  if (isAcross(owner, key)) throw new Unsupported();
  const name = String(key.raw);
  const column = key.unknown?.role === "outer" ? key.unknown : undefined;
  if (!column) {
    const shape = (own: Shape) => orElse(own, () => shapeOf(node));
    return run.sample.field(owner, name, (own) => (isJsDocCast(node) ? unproven(shape(own)) : shape(own)));
  }
  if (owner.sides && !column.constants.size)
    for (const dirty of mixedColumns(
      owner.unknown!.shape,
      node.type === "MemberExpression" ? node.property : undefined,
    ))
      run.unknowns.note(column, column.constants, dirty);
  // A name that the source does not fix is made up, so no type says anything of that field.
  const isMadeUp = name === column.label;
  const value = run.sample.field(
    owner,
    isMadeUp ? `[${name}]` : name,
    (own) => (isMadeUp ? entryOf(owner.unknown!.shape, node) : own),
    `[${column.label}]`,
  );
  return (run.unknowns.learn(value.unknown, "column"), value);
}

/** A record's type tells of every column at once, so only that an entry may be null holds for each. */
function entryOf(row: Shape, node: Node): Shape {
  const mayBeNull = !row.names?.().length && (row.values?.() ?? shapeOf(node)).shown.includes("null");
  return mayBeNull ? { ...ANY, shown: ["null"] } : ANY;
}

/** In JavaScript a cast is the only way to say what the author knows, so what it hides is no evidence of a fault. */
const isJsDocCast = (node: Node) => castCommentAt(sourceOf(node), offsetBefore(node)) !== undefined;

/** Notes the names that a table has, as the values of what is looked up in it. */
export function noteNames(run: Execution, key: Value, names: Iterable<unknown>): void {
  const unknown = key.unknown ?? (key.from.length === 1 ? key.from[0] : undefined);
  if (unknown)
    for (const name of [...names].filter(isPrimitive).slice(0, 4))
      run.unknowns.note(unknown, unknown.constants, name);
}

/** `key in owner`. */
export function hasMember(run: Execution, key: Value, owner: Value, node: Node): Value {
  run.unknowns.learn(owner.unknown, "object");
  if (isPrimitive(owner.raw)) throw new Thrown(node, owner);
  if (owner.raw instanceof LazyObject && !owner.sides && key.sides)
    return lookUpIn(run, owner, "has", key, node);
  const value =
    owner.raw instanceof LazyObject
      ? run.sample.field(owner, String(run.primitive(key).raw), (own) => own)
      : readMember(run, owner, key, node);
  return derived(!run.isMissing(value, "undefined"), owner, key);
}

/** `value instanceof Class`. */
export function isInstance(run: Execution, value: Value, Class: Node, evaluate: () => Value): Value {
  const name = globalName(Class);
  if (name !== "Date" && name !== "Array")
    return unknownCall(run, evaluate(), "hasInstance", [value], Class, () => BOOLEAN);
  run.unknowns.learn(value.unknown, "kinded");
  run.unknowns.learn(value.unknown, name === "Date" ? "isDate" : "isList");
  return derived(name === "Date" ? value.raw instanceof Date : Array.isArray(value.raw), value);
}

/** What iterating a value yields. */
export function itemsOf(run: Execution, value: Value): Value[] {
  const { raw, unknown } = value;
  const isText = typeof raw === "string" && (!unknown || hasHint(unknown, "text"));
  run.unknowns.learn(unknown, isText ? "sized" : "list");
  if (Array.isArray(raw)) return Array.from(raw, (_, at) => contentAt(value, String(at)));
  if (isOurs(raw)) throw new Unsupported();
  if (raw == null || !(Symbol.iterator in Object(raw)))
    throw new Thrown(run.unknowns.subject.comparator, value);
  return Array.from(raw as Iterable<unknown>, (item) => derived(item, value));
}
