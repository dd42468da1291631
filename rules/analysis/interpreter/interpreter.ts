import { entryOf } from "../built-ins/index.js";
import { Sides } from "../formulas/index.js";
import { ANY, shapeOf } from "../kinds/index.js";
import {
  bindingOf,
  cached,
  dottedName,
  globalName,
  lastName,
  runtimeName,
  type Having,
  type Node,
} from "../syntax/index.js";
import { constantAt } from "./constants.js";
import { Execution } from "./execution.js";
import { Frame } from "./frame.js";
import type { Host } from "./lower.js";
import { callMethod } from "./methods.js";
import { callNative, type CallSite } from "./natives.js";
import { RuntimeCalls } from "./runtime-calls.js";
import type { Sample } from "./sample.js";
import { unknownCall } from "./unknown-calls.js";
import { Restart } from "./unknowns.js";
import {
  Closure,
  derived,
  isOurs,
  isPrimitive,
  Native,
  plain,
  Thrown,
  UNDEFINED,
  Unsupported,
  type Value,
} from "./value.js";

const MAX_DEPTH = 24;
const CONSTANTS = new Map<string, unknown>([
  ["undefined", undefined],
  ["NaN", NaN],
  ["Infinity", Infinity],
  ...Object.entries({ Math, Number }).flatMap(([name, owner]) =>
    Object.entries(Object.getOwnPropertyDescriptors(owner))
      .filter(([, { value }]) => typeof value === "number")
      .map(([member, { value }]): [string, unknown] => [`${name}.${member}`, value]),
  ),
]);

/** What a name from outside the comparator is in every sample: a value, the code that gives it one, or nothing known. */
const meaningOf = cached((use: Node): Value | Node | undefined => {
  // Old scripts declare an `undefined` of their own.
  const global = dottedName(use) === "undefined" ? "undefined" : globalName(use);
  if (CONSTANTS.has(global)) return plain(CONSTANTS.get(global));
  const [entry, exported] = [entryOf(use), runtimeName(use)];
  if (entry) return plain(new Native(global || lastName(use), entry));
  return exported && exported !== "*" ? plain(new Native(exported, undefined)) : constantAt(use);
});

/** Runs the user's functions on one sample, and gives the names from outside them their values. */
export class Interpreter implements Host {
  run: Execution;
  private readonly outerValues = new Map<Node, Value | undefined>();
  private readonly runtime = new RuntimeCalls(() => this.siteAt(this.sample.unknowns.subject.comparator));
  private depth = 0;

  constructor(private readonly sample: Sample) {
    this.run = new Execution(sample);
  }

  /** Calls a comparator afresh. */
  compare(comparator: Node, elements: Value[]): Value {
    this.run = new Execution(this.sample);
    this.depth = 0;
    const extras = this.sample.unknowns.subject.extras ?? [];
    const made = this.valueOf(comparator);
    if (!made) throw new Unsupported();
    const isOptions = typeof made.raw === "object" && !isOurs(made.raw) && !isPrimitive(made.raw);
    const callee = isOptions ? this.runtime.comparatorFor(made) : made;
    const args = [...elements, ...extras.map((extra) => new Frame(this, undefined).evaluate(extra))];
    return this.invoke(callee, args, comparator);
  }

  /** For a callback, `node` is the call that it was given to, whose shape is not that of its result. */
  invoke(callee: Value, args: Value[], node: Node, isCallback = false): Value {
    const { raw } = callee;
    if (raw instanceof Closure) return this.callClosure(raw, args, node);
    if (!(raw instanceof Native) && typeof raw !== "function") {
      if (raw == null || !callee.unknown)
        throw isPrimitive(raw) ? new Thrown(node, callee) : new Unsupported();
      return unknownCall(
        this.run,
        callee,
        callee.unknown.name,
        args,
        node,
        isCallback ? () => ANY : undefined,
      );
    }
    try {
      if (!(raw instanceof Native)) return this.runtime.compare(raw as () => unknown, args);
      if (raw.receiver) return callMethod(this.siteAt(node), raw.receiver, raw.name, args);
      return raw.entry
        ? callNative(this.siteAt(node), raw.name, raw.entry, args)
        : this.runtime.call(raw.name, args);
    } catch (signal) {
      if (!(signal instanceof Error)) throw signal;
      // A built-in throws here as it would in the user's program. Only a missing argument is more than a made-up sample.
      throw new Thrown(
        node,
        args.find((arg) => arg.raw == null),
      );
    }
  }

  private siteAt(node: Node): CallSite {
    return { run: this.run, node, invoke: (callee, args) => this.invoke(callee, args, node, true) };
  }

  /** A helper that cannot be followed counts as an unknown function, so that reading it loses nothing. */
  private callClosure({ fn, scope }: Closure, args: Value[], node: Node): Value {
    const { opaque, isBlind, isFrozen } = this.sample.unknowns;
    const name = node.type === "CallExpression" && this.depth > 0 && !scope?.fn ? lastName(node.callee) : "";
    if (name && (opaque.has(fn) || (isBlind && derived(undefined, ...args).sides !== Sides.Both)))
      return unknownCall(this.run, UNDEFINED, name, args, node);
    try {
      if (++this.depth > MAX_DEPTH || fn.async || fn.generator) throw new Unsupported();
      return new Frame(this, { variables: new Map(), outer: scope, fn, self: scope?.self }).call(fn, args);
    } catch (signal) {
      if (!(signal instanceof Unsupported) || !name || isFrozen) throw signal;
      opaque.add(fn);
      throw new Restart();
    } finally {
      this.depth--;
    }
  }

  declared(use: Node): Value | undefined {
    const meaning = meaningOf(use);
    return meaning && "type" in meaning ? this.valueOf(meaning) : meaning;
  }

  /** The value of code outside the comparator, which runs once. `undefined` if it cannot be followed. */
  private valueOf(node: Node): Value | undefined {
    if (!this.outerValues.has(node)) {
      // A definition may refer to itself.
      this.outerValues.set(node, undefined);
      try {
        const value = new Frame(this, undefined).evaluate(node);
        if (!isPrimitive(value.raw)) this.sample.lasting.add(value.raw as object);
        this.outerValues.set(node, value);
      } catch (signal) {
        if (!(signal instanceof Unsupported || signal instanceof Thrown)) throw signal;
      }
    }
    return this.outerValues.get(node);
  }

  outerUnknown(node: Having<Node, "Identifier" | "ThisExpression" | "MemberExpression">): Value {
    const key = bindingOf(node) ?? dottedName(node);
    const shape = () => (node.type === "MemberExpression" ? ANY : shapeOf(node));
    const unknown = this.sample.unknown(undefined, key, () => ({
      role: "outer",
      label: dottedName(node),
      shape: shape(),
      inputs: [],
      name: lastName(node),
    }));
    return this.sample.draw(unknown, "", Sides.Neither);
  }
}
