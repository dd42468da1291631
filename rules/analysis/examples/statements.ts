import type { Having, Node } from "../syntax/index.js";
import { itemsOf } from "./built-ins.js";
import { Run } from "./run.js";
import { Abandoned, Lambda, plain, type Scope, type Value } from "./value.js";

/** What statements need in order to run. */
export interface Evaluation {
  run: Run;
  evaluate: (node: Node, scope: Scope) => Value;
  /** Declares or assigns the names in a pattern. */
  bind: (target: Node, value: Value, scope: Scope, isNew: boolean) => void;
}

/** How a statement ended, if not by running to its end. */
type Exit =
  { type: "return"; value: Value } | { type: "break" | "continue"; label: string | undefined } | undefined;

export function runStatements(machine: Evaluation, statements: readonly Node[], scope: Scope): Exit {
  for (const node of statements)
    if (node.type === "FunctionDeclaration" && node.id)
      machine.bind(node.id, plain(new Lambda(node, scope)), scope, true);
  for (const statement of statements) {
    const exit = runStatement(machine, statement, scope);
    if (exit) return exit;
  }
  return undefined;
}

function runStatement(machine: Evaluation, node: Node, scope: Scope): Exit {
  const { run, evaluate, bind } = machine;
  run.spend();
  switch (node.type) {
    case "BlockStatement":
      return runStatements(machine, node.body, scope);
    case "ReturnStatement":
      return { type: "return", value: node.argument ? evaluate(node.argument, scope) : plain(undefined) };
    case "IfStatement": {
      const branch = run.isTruthy(evaluate(node.test, scope)) ? node.consequent : node.alternate;
      return branch ? runStatement(machine, branch, scope) : undefined;
    }
    case "VariableDeclaration":
      for (const { id, init } of node.declarations)
        bind(id, init ? evaluate(init, scope) : plain(undefined), scope, true);
      return undefined;
    case "ExpressionStatement":
      return void evaluate(node.expression, scope);
    case "SwitchStatement": {
      const subject = evaluate(node.discriminant, scope);
      const matched = node.cases.findIndex(
        ({ test }) => test && run.binary("===", subject, evaluate(test, scope)).raw,
      );
      const start = matched < 0 ? node.cases.findIndex(({ test }) => !test) : matched;
      const exit =
        start < 0
          ? undefined
          : runStatements(
              machine,
              node.cases.slice(start).flatMap(({ consequent }) => consequent),
              scope,
            );
      return exit?.type === "break" && !exit.label ? undefined : exit;
    }
    case "ForStatement":
    case "WhileStatement":
    case "DoWhileStatement":
    case "ForOfStatement":
      return runLoop(machine, node, scope);
    case "BreakStatement":
    case "ContinueStatement":
      return { type: node.type === "BreakStatement" ? "break" : "continue", label: node.label?.name };
    case "LabeledStatement": {
      const exit = runStatement(machine, node.body, scope);
      return exit?.type === "break" && exit.label === node.label.name ? undefined : exit;
    }
    case "TryStatement":
      // A run that throws is abandoned, so `catch` is never reached.
      if (node.finalizer) break;
      return runStatement(machine, node.block, scope);
    case "EmptyStatement":
    case "FunctionDeclaration":
    case "TSTypeAliasDeclaration":
    case "TSInterfaceDeclaration":
      return undefined;
  }
  throw new Abandoned();
}

type Loop = Having<Node, "ForStatement" | "WhileStatement" | "DoWhileStatement" | "ForOfStatement">;

function runLoop(machine: Evaluation, loop: Loop, scope: Scope): Exit {
  const label = loop.parent.type === "LabeledStatement" ? loop.parent.label.name : undefined;
  for (const next = turnsOf(machine, loop, scope); !next.next().done;) {
    const exit = runStatement(machine, loop.body, scope);
    if (exit?.type === "return" || (exit?.label && exit.label !== label)) return exit;
    if (exit?.type === "break") break;
  }
  return undefined;
}

/** Yields each time that the loop's body is to run. */
function* turnsOf(machine: Evaluation, loop: Loop, scope: Scope): Generator<void> {
  const { run, evaluate, bind } = machine;
  if (loop.type === "ForOfStatement") {
    const isNew = loop.left.type === "VariableDeclaration";
    const target = loop.left.type === "VariableDeclaration" ? loop.left.declarations[0].id : loop.left;
    for (const item of itemsOf(run, evaluate(loop.right, scope))) yield bind(target, item, scope, isNew);
    return;
  }
  const { init, update } = loop.type === "ForStatement" ? loop : { init: null, update: null };
  if (init?.type === "VariableDeclaration") runStatement(machine, init, scope);
  else if (init) evaluate(init, scope);
  if (loop.type === "DoWhileStatement") yield;
  while (!loop.test || run.isTruthy(evaluate(loop.test, scope))) {
    yield;
    if (update) evaluate(update, scope);
  }
}
