import { methodEntry } from "../built-ins/index.js";
import { Sides } from "../formulas/index.js";
import { isNamedLikeComparison, isNamedLikeEffect, isNamedLikePredicate } from "../guesses/index.js";
import {
  BOOLEAN,
  describeValue,
  isNone,
  NUMBER,
  shapeOf,
  vouchedFor,
  without,
  type Shape,
} from "../kinds/index.js";
import { bindingOf, cached, isAnswer, isPropertyName, nodesIn, type Node } from "../syntax/index.js";
import type { Execution } from "./execution.js";
import {
  Closure,
  derived,
  holderOf,
  idOf,
  isAcross,
  isPrimitive,
  LazyObject,
  Unsupported,
  type Attempt,
  type Value,
} from "./value.js";

/** Equal for equal values, so that an unknown function gives the same for them. */
function keyOf(raw: unknown, depth = 0): string {
  if (raw instanceof LazyObject) return `<${raw.unknown.id} ${raw.owner}>`;
  if (raw instanceof Date) return `@${raw.getTime()}`;
  if (isPrimitive(raw)) return typeof raw + String(raw);
  if (depth > 2) throw new Unsupported();
  const isData = Array.isArray(raw) || Object.getPrototypeOf(raw) === Object.prototype;
  return isData
    ? `[${Object.values(raw!)
        .map((item) => keyOf(item, depth + 1))
        .join()}]`
    : "";
}

const namesRead = cached((fn: Node) => [
  ...new Set(nodesIn(fn).flatMap((node) => (!isPropertyName(node) && bindingOf(node)) || [])),
]);

/** A value, or for a callback those of the elements that it reads from around it, as `a` in `(x) => x.id === a.id`. */
function inputsOf(value: Value): Value[] {
  if (!(value.raw instanceof Closure)) return [value];
  const { fn, scope } = value.raw;
  const held = namesRead(fn).flatMap((binding) => holderOf(scope, binding)?.variables.get(binding) ?? []);
  return held.filter(({ sides }) => sides);
}

/** In place of a method's name, for `table[key]`. */
const INDEX = "[]";

const labelOf = (value: Value) =>
  value.unknown?.label ?? (value.from.length || !isPrimitive(value.raw) ? "…" : describeValue(value.raw));

/** `ranks.get` for a method, and `rankOf` for a function. */
const calleeLabel = (callee: Value, name: string) =>
  !callee.unknown ? name : callee.unknown.name === name ? labelOf(callee) : `${labelOf(callee)}.${name}`;

/** An arbitrary value that depends only on the callee and the arguments. Calls with one `key` are of one function. */
function resultOf(
  run: Execution,
  callee: Value,
  name: string,
  args: readonly Value[],
  shape: () => Shape,
  { key, shownAs = name }: { key?: string; shownAs?: string } = {},
): Value {
  const operands = [callee, ...args];
  const inputs = operands.some(({ raw }) => raw instanceof Closure) ? operands.flatMap(inputsOf) : operands;
  const { sides, from } = derived(undefined, ...inputs);
  let id = key ?? name;
  if (!key) for (const operand of operands) id += ` ${operand.unknown?.id ?? labelOf(operand)}`;
  if (!key) for (const input of from) id += `,${input.id}`;
  const unknown = run.sample.unknown(undefined, id, () => {
    const given = args.map(labelOf).join(", ");
    return {
      role: sides || key ? "call" : "outer",
      label: name === INDEX ? `${labelOf(callee)}[${given}]` : `${calleeLabel(callee, shownAs)}(${given})`,
      // `map.get(a)!` is missing only for a key that its author knows to be there.
      shape: vouchedFor(shape()),
      inputs: from.filter(({ role }) => role !== "outer"),
      name: name === INDEX ? "get" : name,
    };
  });
  if (key ?? methodEntry(name)?.returns) run.unknowns.learn(unknown, "sure");
  run.hasGuessed ||= sides === Sides.Both;
  const result = run.sample.draw(unknown, `(${inputs.map(({ raw }) => keyOf(raw)).join()})`, sides);
  if (sides && !key) run.calls.push(result);
  return result;
}

/** A call of a function that cannot be read, or of a method of an unknown object. */
export function unknownCall(
  run: Execution,
  callee: Value,
  name: string,
  args: readonly Value[],
  node: Node,
  shape = () => shapeOf(node),
): Value {
  if (isNamedLikeEffect(name) || methodEntry(name)?.hasEffect) throw new Unsupported();
  const relation = relate(run, callee, name, args, node);
  if (relation) return relation;
  const isCollection = !callee.sides && args.length === 1 && args[0].sides !== Sides.Neither;
  if (isCollection && /^(has|includes|hasOwnProperty|get|indexOf)$/.test(name))
    return lookUpIn(run, callee, name, args[0], node);
  if (callee.raw instanceof LazyObject && callee.sides && !args.length && callee.unknown?.name !== name) {
    const result = run.sample.field(callee, `${name}()`, () => vouchedFor(shape()));
    if (methodEntry(name)?.returns) run.unknowns.learn(result.unknown, "sure");
    return result;
  }
  return resultOf(run, callee, name, args, shape);
}

/**
 * The answer of a function that compares the two elements. Whatever order it has, each value has some place in it.
 * Once it has been seen to get one value of each, it compares a default in their place too.
 */
function relate(
  run: Execution,
  callee: Value,
  name: string,
  args: readonly Value[],
  node: Node,
): Value | undefined {
  if (!args.length) return undefined;
  const operands = [callee, ...args];
  const { relations } = run.unknowns;
  const sided = operands.filter(({ sides }) => sides);
  const isPair = sided.length === 2 && isAcross(sided[0], sided[1]);
  if (!isPair && !relations.size) return undefined;
  const key = `order of ${calleeLabel(callee, name)}`;
  if (isPair && !relations.has(key))
    relations.set(key, [operands.indexOf(sided[0]), operands.indexOf(sided[1])]);
  const [x, y] = relations.get(key)?.map((at) => operands[at]) ?? [];
  if (!x || !y) return undefined;

  const isTest = isNamedLikePredicate(name);
  const isMirrored = !x.sides || !y.sides || (x.from[0] === y.from[0] && x.unknown === y.unknown);
  run.hasGuessed ||= !isMirrored || !(isTest || isNamedLikeComparison(name) || isAnswer(node));
  run.noteComparison(node, "opaque", x, y);
  const [left, right] = [x, y].map((operand) =>
    resultOf(run, derived(undefined), name, [operand], () => NUMBER, { key }),
  );
  const difference = (left.raw as number) - (right.raw as number);
  // Nothing says that it ties two values which differ.
  run.hasGuessed ||= !difference && isPrimitive(x.raw) && x.raw !== y.raw;
  // Which way a test goes is not known, but that is only the direction of a key.
  return derived(
    isTest ? (/eq|same|te$/i.test(name) ? difference >= 0 : difference > 0) : difference,
    left,
    right,
  );
}

/** Looks in an unknown collection. All its methods agree on what it has, and each entry has a position of its own. */
export function lookUpIn(run: Execution, collection: Value, method: string, key: Value, node: Node): Value {
  const shownAs = /^(includes|indexOf)$/.test(method) ? "includes" : "has";
  const has = () => resultOf(run, collection, "has", [key], () => BOOLEAN, { shownAs });
  const origin: Attempt = { type: "find", from: collection.from };
  if (method !== "get" && method !== "indexOf") {
    run.unknowns.noteTested(idOf(origin));
    return { ...has(), unknown: undefined };
  }

  if (run.unknowns.tested.has(idOf(origin)) && !has().raw) {
    run.failures.push(origin);
    return { ...derived(method === "get" ? undefined : -1, has()), origin };
  }
  const entry = resultOf(run, collection, node.type === "CallExpression" ? method : INDEX, [key], () =>
    method === "get" ? { ...without(shapeOf(node), isNone), open: !shapeOf(node).kinds.length } : NUMBER,
  );
  if (method === "get") return { ...entry, origin };
  run.singledOut.push(key);
  const owners = [...run.sample.choices.get(entry.unknown!)!.keys()];
  const serial = owners.findIndex((owner) => owner.endsWith(`,${keyOf(key.raw)})`));
  return { ...derived(100 * Number(entry.raw) + serial, entry), origin };
}
