import { ANY, BOOLEAN, type Shape } from "../kinds/index.js";
import { callMethod, memberOfGlobal, noteNames } from "./built-ins.js";
import { isAcross, Run } from "./run.js";
import { lookUpIn, unknownCall } from "./unknown-calls.js";
import {
  Abandoned,
  BuiltIn,
  contentAt,
  derived,
  isPrimitive,
  Lambda,
  plain,
  Thing,
  type Value,
} from "./value.js";

/** `owner[key]`. `shape` is what the source shows of it. */
export function readMember(run: Run, owner: Value, key: Value, shape: () => Shape): Value {
  const { raw, exact } = owner;
  if (raw == null) throw new Abandoned();
  if (raw instanceof BuiltIn && !raw.owner) return memberOfGlobal(raw, String(key.raw));
  if (!key.sides) run.study.learn(key.exact, "name");
  const isIndex = typeof key.raw === "number";
  const name = isPrimitive(key.raw) ? String(key.raw) : "";
  if (!owner.sides && key.sides && exact) {
    run.study.learn(exact, "object");
    if (raw instanceof Thing) return lookUpIn(run, owner, "get", key, shape);
  }
  if (!isPrimitive(key.raw) || raw instanceof Lambda || raw instanceof BuiltIn) throw new Abandoned();
  if (exact && !(typeof raw === "string" && exact.has("text")))
    run.study.learn(exact, isIndex && counters.has(key) ? "list" : "object");

  if (raw instanceof Thing) {
    if (isAcross(owner, key)) throw new Abandoned();
    // A name that the source does not fix is made up, so no type says anything of that field.
    const isMadeUp = key.exact?.role === "outer" && key.raw === key.exact.label;
    return run.world.field(owner, isMadeUp ? ` ${name}` : name, isMadeUp ? undefined : shape);
  }
  if (typeof raw === "string") run.study.learn(owner.from, "sized");
  if (key.sides && !owner.from.length && !Array.isArray(raw) && typeof raw === "object")
    noteNames(run, key, Object.keys(raw));
  if (
    Object.hasOwn(Object(raw) as object, name) ||
    (name === "size" && (raw instanceof Map || raw instanceof Set))
  ) {
    const content = contentAt(owner, name);
    // What the comparator put there itself is no look-up that could fail.
    if (content.exact && !exact && !key.from.length) return content;
    const value = key.from.length ? derived(content.raw, content, key) : content;
    return run.probed(value, name === "length" ? "length" : "index", derived(true, owner, key), false);
  }
  if (name in Object(raw)) return derived(new BuiltIn(name, owner), owner);
  return run.probed(derived(undefined, owner, key), "index", derived(true, owner, key), true);
}

/** The indices that are not written as literals, which only a list takes. */
export const counters = new WeakSet<Value>();

/** `key in owner`. */
export function hasMember(run: Run, owner: Value, key: Value): Value {
  run.study.learn(owner.exact, "object");
  if (!(owner.raw instanceof Thing))
    return callMethod(run, owner, "hasOwnProperty", [key], () => plain(undefined));
  if (!owner.sides && key.sides) return lookUpIn(run, owner, "has", key, () => BOOLEAN);
  return derived(
    !run.isMissing(
      readMember(run, owner, key, () => ANY),
      "undefined",
    ),
    owner,
    key,
  );
}

/** `value instanceof Class`. */
export function isInstance(run: Run, value: Value, Class: Value): Value {
  const name = Class.raw instanceof BuiltIn ? Class.raw.name : undefined;
  if (!name) return unknownCall(run, Class, "hasInstance", [value], () => BOOLEAN);
  if (name !== "Date" && name !== "Array") throw new Abandoned();
  run.study.learn(value.exact, "kinded");
  run.study.learn(value.exact, name === "Date" ? "isDate" : "isList");
  return derived(name === "Date" ? value.raw instanceof Date : Array.isArray(value.raw), value);
}
