// A loop over sort fields, or over the items of two lists, is proved by one turn in which its variable is free.
import type { TSESTree } from "@typescript-eslint/utils";
import {
  bindingOf,
  chainedBy,
  contains,
  hasType,
  someNode,
  textOf,
  walk,
  withCasts,
  type Binding,
  type Completion,
  type Node,
  type Semantics,
} from "../syntax/index.js";
import { binary, constant, ELEMENT_A, ELEMENT_B, NOTHING } from "./build.js";
import { isLiteralData } from "./constant-list.js";
import { fixedValue } from "./fixed-value.js";
import {
  bareAs,
  Level,
  makeFormula,
  Sides,
  Unreadable,
  type Env,
  type Formula,
  type OpenLoop,
} from "./formula.js";
import { globalCalledBy, isPair } from "./terms.js";

type Activation = Semantics<Formula> & { env: Env; args: readonly Formula[] };
type Run = (statement: Node) => Completion<Formula>;

/** The head of a loop: what it goes through, and what else must hold for it to go on. */
interface Head extends Pick<OpenLoop, "list" | "pattern"> {
  variables: Binding[];
  conditions: Node[];
}

const unproved = () => new Unreadable("has a loop");

/**
 * Every turn starts from the same state, so the first that leaves the loop does what a single turn would. The turns
 * before and after it are taken as two opaque answers: the steps that an order has between them are those of one turn.
 */
export function runOpenLoop(on: Activation, node: Node, run: Run): Completion<Formula> {
  if (!hasType(node, "ForOfStatement", "ForStatement") || someNode(node.body, isUnfollowed)) throw unproved();
  const { env } = on;
  const { list, pattern, variables, conditions } =
    node.type === "ForOfStatement" ? headOfForOf(on, node) : headOfCount(on, node, run);
  const id = `${node.range[0]} ${[list, ...on.args].map((formula) => formula.id).join()}`;
  const freeIn = (origin: string) =>
    variables.map(({ name }) =>
      makeFormula({ type: "free", name, origin, isOfLoop: true }, { text: [name], level: Level.Member }),
    );
  const loop: OpenLoop = { id, list, pattern, variables: freeIn(id) };
  const otherTurns = (when: string): Completion<Formula> => {
    const layout = { text: [`${when} ${id}`], level: Level.Member };
    const value = makeFormula({ type: "turns", loop, captured: [ELEMENT_A, ELEMENT_B] }, layout);
    return on.holds(value) ? { type: "return", value } : undefined;
  };

  // What has no value yet cannot be read before it is set, so it carries nothing from turn to turn.
  for (const [binding, held] of env)
    if (held.id === NOTHING.id && usesIn(node, binding).some((use) => use.isWrite())) env.delete(binding);
  const before = new Map(env);
  const changed = () => [...before].filter(([binding, held]) => env.get(binding)?.id !== held.id);
  const turn = (values: readonly Formula[]): Completion<Formula> => {
    variables.forEach((binding, at) => env.set(binding, values[at]));
    if (!conditions.every((test) => on.holds(on.evaluate(test)))) return { type: "break", label: undefined };
    const completion = run(node.body);
    if (completion && completion.type !== "return" && completion.label) throw unproved();
    if (completion && completion.type !== "continue") return completion;
    for (const binding of env.keys()) if (!before.has(binding)) env.delete(binding);
    return undefined;
  };
  const isTieAgain = ([binding, held]: [Binding, Formula]) => {
    const uses = usesIn(node, binding).map(({ identifier }) => identifier);
    const isOnlyTested = isOverwritten(uses, node.body) || uses.every(takesNaNForZero);
    const now = env.get(binding)!;
    return (
      fixedValue(held)?.value === 0 &&
      now.sides === Sides.Both &&
      (isOnlyTested ? !on.holds(now) : on.holds(binary(now, "===", constant(0))))
    );
  };

  const completion = otherTurns("earlier") ?? turn(loop.variables);
  if (completion) return completion.type === "return" ? completion : undefined;
  if (changed().every(isTieAgain)) return otherTurns("later");
  // `result ||= …` never leaves the loop, but once it has an answer the later turns do nothing.
  for (const entry of env) before.set(...entry);
  if (turn(freeIn(`next ${id}`))?.type === "return" || changed().length) throw unproved();
  return undefined;
}

/** A `var` with no value keeps that of the turn before. */
const isUnfollowed = (node: Node) =>
  node.type === "VariableDeclarator" && !node.init && node.parent.kind === "var";

const usesIn = (loop: Node, { references }: Binding) =>
  references.filter(({ identifier }) => contains(loop, identifier));

/** Whether each turn sets a variable before it reads it. */
function isOverwritten(uses: readonly Node[], body: Node): boolean {
  const [first, second] = uses.toSorted((a, b) => a.range[0] - b.range[0]);
  const { parent } = first;
  const isSet = parent?.type === "AssignmentExpression" && parent.operator === "=" && parent.left === first;
  return isSet && parent.parent.parent === body && !(second && contains(parent, second));
}

function takesNaNForZero(use: Node): boolean {
  const { parent } = withCasts(use);
  return (
    hasType(parent, "IfStatement", "ReturnStatement") ||
    (parent?.type === "AssignmentExpression" && parent.left === use && /^(\|\|)?=$/.test(parent.operator)) ||
    (parent?.type === "UnaryExpression" && parent.operator === "!")
  );
}

function headOfForOf(on: Activation, { left, right }: TSESTree.ForOfStatement): Head {
  const list = on.evaluate(right);
  if (left.type !== "VariableDeclaration" || list.sides !== Sides.Neither) throw unproved();
  const pattern = left.declarations[0].id;
  const variables = new Set<Binding>();
  walk(pattern, (node) => {
    // The pattern is copied, so it may read nothing but the item.
    if (node.type === "AssignmentPattern" ? !isPlainValue(node.right) : "computed" in node && node.computed)
      throw unproved();
    const binding = bindingOf(node);
    if (binding?.identifiers.includes(node as TSESTree.Identifier)) variables.add(binding);
  });
  return { list, pattern: textOf(pattern), variables: [...variables], conditions: [] };
}

const isPlainValue = (node: Node) => isLiteralData(node) && hasType(node, "Literal", "UnaryExpression");

/** `for (let i = 0; i < list.length; i++)`, or the same up to the shorter of two lists. */
function headOfCount(on: Activation, loop: TSESTree.ForStatement, run: Run): Head {
  const { init, test, update } = loop;
  if (init?.type !== "VariableDeclaration" || !test || !update) throw unproved();
  run(init);
  const counter = bindingOf(
    update.type === "UpdateExpression" ? update.argument : "left" in update ? update.left : update,
  );
  const count = () => counter && on.env.has(counter) && fixedValue(on.env.get(counter)!)?.value;
  const isStep = update.type === "UpdateExpression" || /^\w+\s*\+=\s*1$/.test(textOf(update));
  if (!counter || !isStep || count() !== 0 || (on.perform(update), count() !== 1)) throw unproved();
  if (usesIn(loop.body, counter).some((use) => use.isWrite())) throw unproved();
  on.env.delete(counter);

  const lists: Formula[] = [];
  const conditions = chainedBy("&&", test).filter((condition) => {
    const isBound =
      condition.type === "BinaryExpression" &&
      condition.operator === "<" &&
      bindingOf(condition.left) === counter;
    // A bound that the body changes is caught with all else that it changes.
    if (isBound) lists.push(...listsBounding(on.evaluate(condition.right)));
    return !isBound;
  });
  const [list, other] = lists;
  const isOneList = lists.length === 1 && list.sides === Sides.Neither;
  if (!isOneList && !(lists.length === 2 && isPair(list, other))) throw unproved();
  return { list, pattern: undefined, variables: [counter], conditions };
}

/** The lists in `x.length` or `Math.min(x.length, y.length)`. */
function listsBounding(bound: Formula): Formula[] {
  const lengths = globalCalledBy(bound) === "Math.min" ? (bareAs(bound, "call")?.args ?? []) : [bound];
  return lengths.map((length) => {
    const read = bareAs(length, "member");
    if (read?.name !== "length") throw unproved();
    return read.object;
  });
}
