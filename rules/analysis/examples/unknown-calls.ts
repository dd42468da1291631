import { Sides } from "../formulas/index.js";
import { isNamedLikeComparison, isNamedLikeEffect } from "../guesses/index.js";
import { MUTATORS } from "../keys/index.js";
import { BOOLEAN, describeValue, isNone, NUMBER, without, type Shape } from "../kinds/index.js";
import { bindingOf, isPropertyName, walk, type Binding, type Node } from "../syntax/index.js";
import { isAcross, Run } from "./run.js";
import { Abandoned, derived, idOf, isPrimitive, Lambda, Thing, type Scope, type Value } from "./value.js";

/** Equal for equal values, so that an unknown function gives the same for them. */
function keyOf({ raw }: Pick<Value, "raw">): string {
  if (raw instanceof Thing) return `<${raw.key}>`;
  if (Array.isArray(raw)) return `[${raw.map((item: unknown) => keyOf({ raw: item })).join()}]`;
  return raw instanceof Date ? `@${raw.getTime()}` : isPrimitive(raw) ? typeof raw + String(raw) : "";
}

const namesRead = new WeakMap<Node, Binding[]>();

/** The values of the elements that a callback reads from around it, as `a` in `(x) => x.id === a.id`. */
function capturedBy({ fn, scope }: Lambda): Value[] {
  if (!namesRead.has(fn)) {
    const found = new Set<Binding | undefined>();
    walk(fn, (node) => void found.add(isPropertyName(node) ? undefined : bindingOf(node)));
    namesRead.set(
      fn,
      [...found].filter((binding) => binding !== undefined),
    );
  }
  return namesRead
    .get(fn)!
    .flatMap((binding) => holderOf(scope, binding)?.variables.get(binding) ?? [])
    .filter(({ sides }) => sides);
}

export function holderOf(scope: Scope | undefined, binding: Binding): Scope | undefined {
  return !scope || scope.variables.has(binding) ? scope : holderOf(scope.outer, binding);
}

/** An arbitrary value that depends only on the callee and the arguments. */
function resultOf(run: Run, callee: Value, name: string, args: readonly Value[], shape: () => Shape): Value {
  const inputs = [callee, ...args.flatMap((arg) => (arg.raw instanceof Lambda ? capturedBy(arg.raw) : arg))];
  const { sides, from } = derived(undefined, ...inputs);
  if (sides === Sides.Both || isNamedLikeEffect(name) || MUTATORS.test(name)) throw new Abandoned();
  const labelOf = (arg: Value) =>
    arg.exact?.label ?? (arg.from.length || !isPrimitive(arg.raw) ? "…" : describeValue(arg.raw));
  const label = `${labelOf(callee)}${callee.exact?.name === name ? "" : `.${name}`}(${args.map(labelOf).join(", ")})`;
  const own = from.filter(({ role }) => role !== "outer");
  const unknown = run.study.unknown(`${label} ${from.map(({ id }) => id).join()}`, () => [
    sides ? "call" : "outer",
    label,
    shape(),
    own,
    name,
  ]);
  const result = run.world.draw(unknown, inputs.map(keyOf).join(), sides);
  if (sides) run.calls.push(result);
  return result;
}

/** A call of a function that cannot be read, or of a method of an unknown object. */
export function unknownCall(
  run: Run,
  callee: Value,
  name: string,
  args: readonly Value[],
  shape: () => Shape,
): Value {
  const [x, y] = args;
  const relation = `relate ${callee.exact?.id} ${name}`;
  // In `order(a.n ?? 0, b.n ?? 0)` a default hides that the call relates the two, but each argument has its turn.
  const { tested } = run.study;
  if (args.length > 1 && x.sides !== y.sides) {
    if (isAcross(x, y) || tested.has(`${relation} ${!x.sides}`)) run.study.noteTested(relation);
    tested.add(`${relation} ${!!x.sides}`);
  }
  if (args.length > 1 && !isAcross(x, y) && tested.has(relation)) throw new Abandoned();
  if (
    args.length === 2 &&
    isAcross(x, y) &&
    x.from[0] === y.from[0] &&
    x.exact === y.exact &&
    isNamedLikeComparison(name)
  ) {
    // Whatever order it has, each value has some place in it.
    run.noteOrder(x, y);
    return run.binary(
      "-",
      ...([x, y].map((arg) => resultOf(run, callee, name, [arg], () => NUMBER)) as [Value, Value]),
    );
  }
  const isCollection = !callee.sides && args.length === 1 && x.sides !== Sides.Neither;
  if (isCollection && /^(has|includes|hasOwnProperty|get|indexOf)$/.test(name))
    return lookUpIn(run, callee, name, x, shape);
  if (
    callee.raw instanceof Thing &&
    callee.sides &&
    !args.length &&
    !isNamedLikeEffect(name) &&
    !MUTATORS.test(name)
  )
    return run.world.field(callee, `${name}()`, shape);
  return resultOf(run, callee, name, args, shape);
}

/** Looks in an unknown collection. All its methods agree on what it has, and each entry has a position of its own. */
export function lookUpIn(run: Run, collection: Value, method: string, key: Value, shape: () => Shape): Value {
  const has = () => resultOf(run, collection, "has", [key], () => BOOLEAN);
  const probe = { operation: `find ${collection.exact?.id}`, from: [] };
  const id = idOf(probe);
  if (method !== "get" && method !== "indexOf") {
    run.study.noteTested(id);
    return { ...has(), exact: undefined };
  }

  if (run.study.tested.has(id) && !has().raw)
    return { ...derived(method === "get" ? undefined : -1, has()), probe };
  const entry = resultOf(run, collection, method, [key], () =>
    method === "get" ? { ...without(shape(), isNone), open: !shape().kinds.length } : NUMBER,
  );
  if (method === "get") return { ...entry, probe };
  run.isSingledOut = true;
  const serial = [...run.world.choices.get(entry.exact!)!.keys()].findIndex((owner) =>
    owner.endsWith(keyOf(key)),
  );
  return { ...derived(10 * Number(entry.raw) + serial, entry), probe };
}
