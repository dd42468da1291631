import type { TSESTree } from "@typescript-eslint/utils";
import { bindingOf, isLoop, nameOf, parametersOf, type FunctionNode, type Node } from "../syntax/index.js";
import { binary, conditional, constant, itemAt, member, named } from "./build.js";
import { FormulaCache } from "./formula-cache.js";
import { bareAs, Level, makeFormula, Sides, Unreadable, type Env, type Formula } from "./formula.js";
import type { Frame } from "./lift.js";
import { isElement, isOneSided } from "./terms.js";

/** What running statements needs from the path that they run on. */
export interface Machine extends Pick<Frame, "spend"> {
  holds: (condition: Formula) => boolean;
  cache: FormulaCache;
  /** Statements to run as their author meant them: a dropped result is returned, and a hidden one breaks ties. */
  mended: ReadonlySet<Node>;
}

type Completion = Formula | "break" | undefined;

const NOTHING = constant(undefined);

/**
 * Runs a function's statements along the current path, and gives the formula that it returns. `join` is told
 * the whole state of the run before each of the function's own statements.
 */
export function runFunction(
  machine: Machine,
  fn: FunctionNode,
  args: readonly Formula[],
  outer?: Env,
  join?: (state: readonly unknown[]) => void,
): Formula {
  if (fn.generator || fn.async)
    throw new Unreadable(`calls ${fn.async ? "an async" : "a generator"} function`);
  const frame: Frame = { spend: machine.spend, fn, env: new Map(outer) };
  const { cache } = machine;
  const read = (node: Node) => cache.lift(frame, node);

  /** Settles a choice between the elements, such as `asc ? a : b`, so that what is bound has a side. */
  const settled = (formula: Formula): Formula => {
    const choice = bareAs(formula, "conditional");
    if (choice?.sides !== Sides.Both || choice.test.sides !== Sides.Neither) return formula;
    return settled(machine.holds(choice.test) ? choice.consequent : choice.alternate);
  };

  function bind(target: Node, given: Formula): void {
    const value = settled(given);
    // The type written on a pattern stays with the value that it takes apart.
    const whole = () => ("typeAnnotation" in target && target.typeAnnotation ? named(target, value) : value);
    switch (target.type) {
      case "Identifier": {
        const binding = bindingOf(target);
        if (!binding) throw new Unreadable(`assigns to \`${target.name}\``);
        frame.env.set(
          binding,
          cache.remember(binding.identifiers[0], [value], () => named(binding.identifiers[0], value)),
        );
        return;
      }
      case "AssignmentPattern": {
        const isMissing = value.id === NOTHING.id;
        if (isMissing || isElement(value)) return bind(target.left, isMissing ? read(target.right) : value);
        return bind(target.left, conditional(binary(value, "===", NOTHING), read(target.right), value));
      }
      case "ObjectPattern":
        for (const property of target.properties) {
          const name = nameOf(property);
          if (property.type !== "Property" || name === undefined)
            throw new Unreadable("destructures a rest or a computed name");
          bind(
            property.value,
            cache.remember(property, [value], () => member(whole(), name)),
          );
        }
        return;
      case "ArrayPattern":
        return target.elements.forEach((item, index) => {
          const items = bareAs(value, "array")?.items;
          if (item) bind(item, items ? (items[index] ?? NOTHING) : itemAt(whole(), index));
        });
      default:
        throw new Unreadable(target.type === "RestElement" ? "has a rest element" : "assigns to a field");
    }
  }

  function assign({ left, operator, right }: TSESTree.AssignmentExpression): void {
    bind(left, operator === "=" ? read(right) : binary(read(left), operator.slice(0, -1), read(right)));
  }

  /** `if (i < 0) i = last` only adjusts one element's value, so it becomes part of the term. */
  function adjusts({ consequent, alternate }: TSESTree.IfStatement, test: Formula): boolean {
    const [yes, no] = [soleAssignment(consequent), alternate && soleAssignment(alternate)];
    if (!isOneSided(test) || !yes || (alternate && no?.name.name !== yes.name.name)) return false;
    const merged = conditional(test, read(yes.value), read(no ? no.value : yes.name));
    if (isOneSided(merged)) bind(yes.name, merged);
    return isOneSided(merged);
  }

  function runSwitch({ discriminant, cases }: TSESTree.SwitchStatement): Completion {
    const subject = read(discriminant);
    const matched = cases.findIndex(({ test }) => test && machine.holds(binary(subject, "===", read(test))));
    const start = matched < 0 ? cases.findIndex(({ test }) => !test) : matched;
    const completion =
      start < 0 ? undefined : runAll(cases.slice(start).flatMap(({ consequent }) => consequent));
    return completion === "break" ? undefined : completion;
  }

  function runAll(statements: readonly Node[]): Completion {
    for (const statement of statements) {
      if (statement.type !== "FunctionDeclaration" || !statement.id) continue;
      const closure = { fn: statement, env: frame.env };
      const layout = { text: [String(statement.range)], level: Level.Any };
      bind(statement.id, makeFormula({ type: "function", closure, captured: [] }, layout));
    }
    for (const statement of statements) {
      if (statement.parent === fn.body) join?.([statement, ...[...frame.env].flat()]);
      const completion = run(statement);
      if (completion) return completion;
    }
    return undefined;
  }

  function run(statement: Node): Completion {
    machine.spend();
    switch (statement.type) {
      case "BlockStatement":
        return runAll(statement.body);
      case "ReturnStatement": {
        const result = statement.argument ? read(statement.argument) : NOTHING;
        return machine.mended.has(statement) && !machine.holds(result) ? undefined : result;
      }
      case "IfStatement": {
        const test = read(statement.test);
        if (adjusts(statement, test)) return undefined;
        const branch = machine.holds(test) ? statement.consequent : statement.alternate;
        return branch ? run(branch) : undefined;
      }
      case "SwitchStatement":
        return runSwitch(statement);
      case "BreakStatement":
        if (!statement.label) return "break";
        break;
      case "VariableDeclaration":
        if (statement.kind.endsWith("using")) break;
        for (const { id, init } of statement.declarations) {
          const isKept = !init && statement.kind === "var" && frame.env.has(bindingOf(id)!);
          if (!isKept) bind(id, init ? read(init) : NOTHING);
        }
        return undefined;
      case "ExpressionStatement": {
        const { expression } = statement;
        if (machine.mended.has(statement)) return read(expression);
        if (expression.type === "AssignmentExpression") assign(expression);
        else if (expression.type !== "Literal") throw new Unreadable("drops the result of an expression");
        return undefined;
      }
      case "EmptyStatement":
      case "FunctionDeclaration":
        return undefined;
    }
    throw new Unreadable(
      isLoop(statement)
        ? "has a loop"
        : statement.type === "ThrowStatement"
          ? "may throw"
          : "has a statement that is not followed",
    );
  }

  const params = parametersOf(fn);
  params.forEach((param, index) => bind(param, args[index] ?? NOTHING));
  const completion = fn.body.type === "BlockStatement" ? runAll(fn.body.body) : read(fn.body);
  return typeof completion === "object" ? completion : NOTHING;
}

function soleAssignment(statement: Node): { name: TSESTree.Identifier; value: Node } | undefined {
  if (statement.type === "BlockStatement")
    return statement.body.length === 1 ? soleAssignment(statement.body[0]) : undefined;
  const expression = statement.type === "ExpressionStatement" ? statement.expression : undefined;
  if (expression?.type !== "AssignmentExpression" || expression.operator !== "=") return undefined;
  return expression.left.type === "Identifier"
    ? { name: expression.left, value: expression.right }
    : undefined;
}
