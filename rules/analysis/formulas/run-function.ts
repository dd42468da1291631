import type { TSESTree } from "@typescript-eslint/utils";
import {
  bindingOf,
  bindPattern,
  callFunction,
  hasType,
  isLoop,
  nameOf,
  textOf,
  type Completion,
  type FunctionNode,
  type Node,
  type Semantics,
} from "../syntax/index.js";
import { arrayOf, binary, conditional, constant, itemAt, member, named, NOTHING } from "./build.js";
import { fixedValue, isFixedTest } from "./fixed-value.js";
import { FormulaCache } from "./formula-cache.js";
import { bareAs, Level, makeFormula, Sides, Unreadable, type Env, type Formula } from "./formula.js";
import { folded, type Frame } from "./lift.js";
import { runOpenLoop } from "./open-loop.js";
import { sureKindOf } from "./sure-kind.js";
import { isElement, isOneSided } from "./terms.js";

/** What running statements needs from the path that they run on. */
export interface Machine extends Pick<Frame, "spend"> {
  holds: (condition: Formula, place?: Node) => boolean;
  cache: FormulaCache;
  /** Statements to run as their author meant them: a dropped result is returned, and a hidden one breaks ties. */
  mended: ReadonlySet<Node>;
  /** Whether one turn may stand for all those of a loop whose course is not fixed. */
  provesLoops?: boolean;
}

/** Is told the whole state of the run before each of the function's own statements. */
type Join = (state: readonly unknown[]) => void;

const MAX_TURNS = 32;

/** Runs a function's statements along the current path, and gives the formula that it returns. */
export function runFunction(
  machine: Machine,
  fn: FunctionNode,
  args: readonly Formula[],
  outer?: Env,
  join?: Join,
): Formula {
  if (fn.generator || fn.async)
    throw new Unreadable(`calls ${fn.async ? "an async" : "a generator"} function`);
  return callFunction(new Activation(machine, fn, args, new Map(outer), join), fn, args);
}

/** One call of a function, whose values are formulas. */
class Activation implements Semantics<Formula>, Frame {
  readonly undefined = NOTHING;
  readonly list = arrayOf;
  readonly spend: () => void;
  private turns = 0;

  constructor(
    private readonly machine: Machine,
    readonly fn: FunctionNode,
    readonly args: readonly Formula[],
    readonly env: Env,
    private readonly join: Join | undefined,
  ) {
    this.spend = machine.spend;
  }

  evaluate(node: Node): Formula {
    if (node.type !== "FunctionDeclaration") return this.machine.cache.lift(this, node);
    const closure = { fn: node, env: this.env };
    const layout = { text: [String(node.range)], level: Level.Any };
    return makeFormula({ type: "function", closure, captured: [] }, layout);
  }

  perform(node: Node): void {
    if (node.type === "Literal") return;
    if (!hasType(node, "AssignmentExpression", "UpdateExpression"))
      throw new Unreadable("drops the result of an expression");
    const [target, operand] =
      node.type === "UpdateExpression"
        ? [node.argument, constant(1)]
        : [node.left, this.evaluate(node.right)];
    if (node.operator === "=") return bindPattern(this, target, operand, false);
    const [operator, held] = [node.operator.slice(0, -1), this.evaluate(target)];
    if (operator === "||" && held.sides === Sides.Both && this.holds(held)) return;
    const changed = binary(held, operator, operand);
    const count = fixedValue(changed)?.value;
    // `++` adds to digits, where `+` would join them.
    if (node.type === "UpdateExpression" && count === undefined) this.leave(node);
    this.assign(target, count === undefined ? changed : constant(count));
  }

  holds(condition: Formula, place?: Node): boolean {
    return this.machine.holds(condition, place);
  }

  matches(subject: Formula, label: Formula): boolean {
    return this.holds(binary(subject, "===", label));
  }

  assign(target: Node, given: Formula): void {
    const binding = bindingOf(target);
    if (!binding)
      throw new Unreadable(`assigns to ${target.type === "Identifier" ? `\`${target.name}\`` : "a field"}`);
    const [[name], value] = [binding.identifiers, this.settled(given)];
    this.env.set(
      binding,
      this.machine.cache.remember(name, [value], () => named(name, value)),
    );
  }

  isAssigned(name: Node): boolean {
    return this.env.has(bindingOf(name)!);
  }

  member(owner: Formula, property: TSESTree.Property): Formula {
    const [name, value] = [nameOf(property), this.settled(owner)];
    if (name === undefined) throw new Unreadable("destructures a computed name");
    return this.machine.cache.remember(property, [value], () =>
      folded(member(annotated(property.parent, value), name, false, textOf(property.key))),
    );
  }

  item(list: Formula, index: number, pattern: Node): Formula {
    return folded(itemAt(annotated(pattern, this.settled(list)), index));
  }

  withDefault(given: Formula, fallback: Node): Formula {
    const value = this.settled(given);
    if (value.id === NOTHING.id) return this.evaluate(fallback);
    return isElement(value) || bareAs(value, "constant") || sureKindOf(value)
      ? value
      : conditional(binary(value, "===", NOTHING), this.evaluate(fallback), value);
  }

  items(list: Formula): readonly Formula[] {
    const items = bareAs(list, "array")?.items;
    if (!items) throw new Unreadable("goes through a list of any length");
    return items;
  }

  leave(node: Node): never {
    throw new Unreadable(node.type === "ThrowStatement" ? "may throw" : "has code that is not followed");
  }

  intercept(statement: Node, run: (statement: Node) => Completion<Formula>): Completion<Formula> {
    const { parent } = statement;
    if (parent === this.fn.body) this.join?.([statement, ...[...this.env].flat()]);
    if (parent && isLoop(parent) && ++this.turns > MAX_TURNS) throw new Unreadable("has a long loop");
    if (statement.type === "IfStatement" && this.adjusts(statement)) return undefined;
    if (isLoop(statement) && !this.hasFixedCourse(statement, run)) {
      if (!this.machine.provesLoops) throw new Unreadable("has a loop");
      return runOpenLoop(this, statement, run);
    }
    if (!this.machine.mended.has(statement)) return run(statement);
    if (statement.type === "ExpressionStatement")
      return { type: "return", value: this.evaluate(statement.expression) };
    const completion = run(statement);
    return completion?.type === "return" && this.holds(completion.value) ? completion : undefined;
  }

  /** Whether the source shows how many turns a loop takes at most. Its head may run twice, as it only declares. */
  private hasFixedCourse(loop: Node, run: (statement: Node) => unknown): boolean {
    if (loop.type === "ForOfStatement") return !!bareAs(this.evaluate(loop.right), "array");
    if (loop.type === "ForStatement" && loop.init) {
      const before = new Map(this.env);
      if (loop.init.type === "VariableDeclaration") run(loop.init);
      else this.perform(loop.init);
      const isFixed = !!loop.test && isFixedTest(this.evaluate(loop.test));
      this.env.clear();
      for (const entry of before) this.env.set(...entry);
      return isFixed;
    }
    return "test" in loop && !!loop.test && isFixedTest(this.evaluate(loop.test));
  }

  /** Settles a choice between the elements, such as `asc ? a : b`, so that what is bound has a side. */
  private settled(formula: Formula): Formula {
    const choice = bareAs(formula, "conditional");
    if (choice?.sides !== Sides.Both || choice.test.sides !== Sides.Neither) return formula;
    return this.settled(this.holds(choice.test) ? choice.consequent : choice.alternate);
  }

  /** `if (i < 0) i = last` only adjusts one element's value, so it becomes part of the term. */
  private adjusts({ test, consequent, alternate }: TSESTree.IfStatement): boolean {
    const [yes, no] = [soleAssignment(consequent), alternate && soleAssignment(alternate)];
    if (!yes || (alternate && no?.name.name !== yes.name.name)) return false;
    const condition = this.evaluate(test);
    if (!isOneSided(condition)) return false;
    const merged = conditional(condition, this.evaluate(yes.value), this.evaluate(no ? no.value : yes.name));
    if (isOneSided(merged)) this.assign(yes.name, merged);
    return isOneSided(merged);
  }
}

/** The type written on a pattern stays with the value that it takes apart. */
const annotated = (pattern: Node, value: Formula): Formula =>
  "typeAnnotation" in pattern && pattern.typeAnnotation ? named(pattern, value) : value;

function soleAssignment(statement: Node): { name: TSESTree.Identifier; value: Node } | undefined {
  if (statement.type === "BlockStatement")
    return statement.body.length === 1 ? soleAssignment(statement.body[0]) : undefined;
  const expression = statement.type === "ExpressionStatement" ? statement.expression : undefined;
  if (expression?.type !== "AssignmentExpression" || expression.operator !== "=") return undefined;
  return expression.left.type === "Identifier"
    ? { name: expression.left, value: expression.right }
    : undefined;
}
