// JavaScript's statements and patterns, written once. The walk runs them over formulas, and the interpreter over samples.
import type { TSESTree } from "@typescript-eslint/utils";
import type { FunctionNode, Having, Node } from "./ast.js";

/** How a statement ended. `undefined` is by running to its end. */
export type Completion<Value> =
  { type: "return"; value: Value } | { type: "break" | "continue"; label: string | undefined } | undefined;

/** What values are, in one call of a function. */
export interface Semantics<Value> {
  undefined: Value;
  /** Charges one step to the budget. */
  spend(): void;
  evaluate(node: Node): Value;
  /** Evaluates an expression for its effect alone. */
  perform(node: Node): void;
  /** `place` is given for the test of an `if`. */
  holds(condition: Value, place?: Node): boolean;
  /** Whether a `case` is taken. */
  matches(subject: Value, label: Value): boolean;
  /** Sets a variable or a field. `isNew` is true in a declaration. */
  assign(target: Node, value: Value, isNew: boolean): void;
  isAssigned(name: Node): boolean;
  /** What one entry of an object pattern takes. */
  member(owner: Value, property: TSESTree.Property): Value;
  /** What one place of an array pattern takes. */
  item(list: Value, index: number, pattern: TSESTree.ArrayPattern): Value;
  withDefault(value: Value, fallback: Node): Value;
  /** What iterating a value yields. */
  items(list: Value): Iterable<Value>;
  list(items: Value[]): Value;
  /** Gives up on syntax that these values cannot follow, or throws as a `throw` statement does. */
  leave(node: Node): never;
  /** The value of a signal that the user's `catch` would get. Without it, `try` is not followed. */
  caught?(signal: unknown): Value | undefined;
  /** May run a statement in another way, or else calls `run`. */
  intercept?(statement: Node, run: (statement: Node) => Completion<Value>): Completion<Value>;
}

type Loop = Having<Node, "ForStatement" | "WhileStatement" | "DoWhileStatement" | "ForOfStatement">;

/** Binds a function's parameters, runs its body, and gives what it returns. */
export function callFunction<Value>(on: Semantics<Value>, fn: FunctionNode, args: readonly Value[]): Value {
  let at = 0;
  for (const param of fn.params) {
    if (param.type === "RestElement") bindPattern(on, param.argument, on.list(args.slice(at)), true);
    else if (param.type !== "Identifier" || param.name !== "this")
      bindPattern(on, param, args[at++] ?? on.undefined, true);
  }
  if (fn.body.type !== "BlockStatement") return on.evaluate(fn.body);
  const completion = runBlock(on, fn.body.body);
  return completion?.type === "return" ? completion.value : on.undefined;
}

export function bindPattern<Value>(on: Semantics<Value>, target: Node, value: Value, isNew: boolean): void {
  switch (target.type) {
    case "AssignmentPattern":
      return bindPattern(on, target.left, on.withDefault(value, target.right), isNew);
    case "ObjectPattern":
      for (const property of target.properties) {
        if (property.type !== "Property") return on.leave(property);
        bindPattern(on, property.value, on.member(value, property), isNew);
      }
      return;
    case "ArrayPattern": {
      // All are taken before any is set, as in `[a, b] = [b, a]`.
      const taken = target.elements.map((item, at) =>
        item?.type === "RestElement"
          ? on.list([...on.items(value)].slice(at))
          : item && on.item(value, at, target),
      );
      return target.elements.forEach((item, at) => {
        if (item) bindPattern(on, item.type === "RestElement" ? item.argument : item, taken[at]!, isNew);
      });
    }
    default:
      return on.assign(target, value, isNew);
  }
}

function runBlock<Value>(on: Semantics<Value>, statements: readonly Node[]): Completion<Value> {
  for (const node of statements)
    if (node.type === "FunctionDeclaration" && node.id) on.assign(node.id, on.evaluate(node), true);
  for (const statement of statements) {
    const completion = run(on, statement);
    if (completion) return completion;
  }
  return undefined;
}

function run<Value>(on: Semantics<Value>, statement: Node): Completion<Value> {
  on.spend();
  return on.intercept
    ? on.intercept(statement, (node) => runStatement(on, node))
    : runStatement(on, statement);
}

function runStatement<Value>(on: Semantics<Value>, node: Node): Completion<Value> {
  switch (node.type) {
    case "BlockStatement":
      return runBlock(on, node.body);
    case "ReturnStatement":
      return { type: "return", value: node.argument ? on.evaluate(node.argument) : on.undefined };
    case "IfStatement": {
      const branch = on.holds(on.evaluate(node.test), node.test) ? node.consequent : node.alternate;
      return branch ? run(on, branch) : undefined;
    }
    case "VariableDeclaration":
      if (node.kind.endsWith("using")) break;
      for (const { id, init } of node.declarations)
        if (init || node.kind !== "var" || !on.isAssigned(id))
          bindPattern(on, id, init ? on.evaluate(init) : on.undefined, true);
      return undefined;
    case "ExpressionStatement":
      return void on.perform(node.expression);
    case "SwitchStatement":
      return runSwitch(on, node);
    case "ForStatement":
    case "WhileStatement":
    case "DoWhileStatement":
    case "ForOfStatement":
      return runLoop(on, node);
    case "BreakStatement":
    case "ContinueStatement":
      return { type: node.type === "BreakStatement" ? "break" : "continue", label: node.label?.name };
    case "LabeledStatement": {
      const completion = run(on, node.body);
      return completion?.type === "break" && completion.label === node.label.name ? undefined : completion;
    }
    case "TryStatement":
      if (!on.caught || !node.handler || node.finalizer) break;
      try {
        return run(on, node.block);
      } catch (signal) {
        const error = on.caught(signal);
        if (!error) throw signal;
        if (node.handler.param) bindPattern(on, node.handler.param, error, true);
        return run(on, node.handler.body);
      }
    case "EmptyStatement":
    case "FunctionDeclaration":
    case "TSTypeAliasDeclaration":
    case "TSInterfaceDeclaration":
      return undefined;
  }
  return on.leave(node);
}

function runSwitch<Value>(on: Semantics<Value>, node: TSESTree.SwitchStatement): Completion<Value> {
  const subject = on.evaluate(node.discriminant);
  const matched = node.cases.findIndex(({ test }) => test && on.matches(subject, on.evaluate(test)));
  const start = matched < 0 ? node.cases.findIndex(({ test }) => !test) : matched;
  const statements = start < 0 ? [] : node.cases.slice(start).flatMap(({ consequent }) => consequent);
  const completion = runBlock(on, statements);
  return completion?.type === "break" && !completion.label ? undefined : completion;
}

function runLoop<Value>(on: Semantics<Value>, loop: Loop): Completion<Value> {
  const label = loop.parent.type === "LabeledStatement" ? loop.parent.label.name : undefined;
  for (const turns = turnsOf(on, loop); !turns.next().done;) {
    const completion = run(on, loop.body);
    if (completion?.type === "return" || (completion?.label && completion.label !== label)) return completion;
    if (completion?.type === "break") break;
  }
  return undefined;
}

/** Yields each time that the loop's body is to run. */
function* turnsOf<Value>(on: Semantics<Value>, loop: Loop): Generator<void> {
  if (loop.type === "ForOfStatement") {
    const { left } = loop;
    const isNew = left.type === "VariableDeclaration";
    for (const item of on.items(on.evaluate(loop.right)))
      yield bindPattern(on, isNew ? left.declarations[0].id : left, item, isNew);
    return;
  }
  const { init, update } = loop.type === "ForStatement" ? loop : { init: null, update: null };
  if (init?.type === "VariableDeclaration") runStatement(on, init);
  else if (init) on.perform(init);
  if (loop.type === "DoWhileStatement") yield;
  while (!loop.test || on.holds(on.evaluate(loop.test))) {
    yield;
    if (update) on.perform(update);
  }
}
