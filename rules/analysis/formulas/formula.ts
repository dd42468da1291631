import type { Binding, FunctionNode, Having, Node } from "../syntax/index.js";

/** Which of the two compared elements a value depends on. */
export const enum Sides {
  Neither = 0,
  A = 1,
  B = 2,
  Both = 3,
}

/** How tightly an expression binds, and so where it needs parentheses. */
export const enum Level {
  /** A Flow cast, which is only valid in parentheses. */
  Enclosed = -1,
  Any = 0,
  Conditional = 3,
  Logical = 5,
  Cast = 9,
  Binary = 10,
  Unary = 15,
  Chain = 17,
  Member = 18,
}

export type Env = Map<Binding, Formula>;

export interface Closure {
  fn: FunctionNode;
  env?: Env;
}

/** A loop whose turns the source does not fix. */
export interface OpenLoop {
  id: string;
  /** What it goes through: the sort's fields, or a list that is read from an element. */
  list: Formula;
  /** The code that takes each item. Without it, the loop's one variable is an index. */
  pattern: string | undefined;
  variables: readonly Formula[];
}

/** What a formula computes. */
export type Operation =
  | { type: "element"; side: Sides }
  | { type: "constant"; value: unknown }
  /** A variable from outside the comparator, or `this`, or an open loop's. `origin` tells apart two of one name. */
  | { type: "free"; name: string; origin: number | string | undefined; isOfLoop?: true }
  /** The answer of the turns that come before, or after, the one that is followed. */
  | { type: "turns"; loop: OpenLoop; captured: readonly Formula[] }
  /** One of the comparator's variables. Its node is the name that declares it. */
  | { type: "local"; name: string; inner: Formula }
  | { type: "cast"; isJsDoc: boolean; inner: Formula }
  | { type: "chain"; inner: Formula }
  | { type: "member"; object: Formula; name: string; optional: boolean }
  /** An item that an array pattern takes, which unlike an index also works on a Set. */
  | { type: "item"; object: Formula; name: string }
  | { type: "lookup"; object: Formula; property: Formula; optional: boolean }
  | { type: "call"; callee: Formula; args: readonly Formula[]; optional: boolean }
  | { type: "new"; callee: Formula; args: readonly Formula[] }
  | { type: "unary"; operator: string; argument: Formula }
  | { type: "binary"; operator: string; left: Formula; right: Formula }
  | { type: "logical"; operator: string; left: Formula; right: Formula }
  | { type: "conditional"; test: Formula; consequent: Formula; alternate: Formula }
  | { type: "array"; items: readonly Formula[] }
  /** These two are copied as text, around the outside values that they `capture`. */
  | { type: "function"; closure: Closure; captured: readonly Formula[] }
  | { type: "verbatim"; captured: readonly Formula[] };

/** How a formula is written. */
export interface Layout {
  /** The text before, between and after the operands. */
  text: readonly string[];
  level: Level;
  /** The level that each operand needs in its place. */
  needs?: readonly Level[];
  /** The syntax that it was read from, and that of each operand. */
  node?: Node | undefined;
  slots?: readonly Node[];
}

/**
 * A value over the two elements: source text in which the comparator's own variables are replaced by what they hold.
 * `id` is equal for formulas that compute the same, whatever their casts, spacing and local names. `operands` is for
 * code that treats all types alike.
 */
export type Formula = Operation & Layout & { id: string; sides: Sides; operands: readonly Formula[] };
export type FormulaOf<Type extends Formula["type"]> = Having<Formula, Type>;
export type Bare = Exclude<Formula, { inner: Formula }>;

/** Ends a path that does something the analysis does not follow. The reason completes "The comparator …". */
export class Unreadable {
  constructor(readonly reason: string) {}
}

const MAX_ID_LENGTH = 20_000;

/** What tells an operation from others of its type, and its operands in the order of their text. */
function anatomyOf(of: Operation, { text }: Layout): [label: string, operands: readonly Formula[]] {
  switch (of.type) {
    case "element":
      return [String.fromCharCode(of.side), []];
    case "constant":
      return [`${typeof of.value} ${JSON.stringify(String(of.value))}`, []];
    case "free":
      return [`${of.name} ${of.origin}`, []];
    case "local":
    case "cast":
    case "chain":
      return ["", [of.inner]];
    case "member":
    case "item":
      return [of.name, [of.object]];
    case "lookup":
      return ["", [of.object, of.property]];
    case "call":
    case "new":
      return ["", [of.callee, ...of.args]];
    case "unary":
      return [of.operator, [of.argument]];
    case "binary":
    case "logical":
      return [of.operator, [of.left, of.right]];
    case "conditional":
      return ["", [of.test, of.consequent, of.alternate]];
    case "array":
      return ["", of.items];
    case "function":
    case "verbatim":
    case "turns":
      return [JSON.stringify(text), of.captured];
  }
}

export function makeFormula<Made extends Operation>(operation: Made, layout: Layout): Made & Formula {
  const of: Operation = operation;
  const [label, operands] = anatomyOf(of, layout);
  const type = `${of.type === "item" ? "member" : of.type}${"optional" in of && of.optional ? "?" : ""}`;
  const id = "inner" in of ? of.inner.id : `(${type} ${label} ${operands.map(({ id }) => id).join()})`;
  if (id.length > MAX_ID_LENGTH) throw new Unreadable("is too long to follow");
  const sides = operands.reduce(
    (all, { sides }) => all | sides,
    of.type === "element" ? of.side : Sides.Neither,
  );
  return Object.assign(operation, layout, { id, sides, operands }) as Made & Formula;
}

/** The same operation and layout, on other operands. */
export function mapOperands(formula: Formula, change: (operand: Formula) => Formula): Formula {
  const changed = (field: unknown): unknown =>
    formula.operands.includes(field as Formula)
      ? change(field as Formula)
      : Array.isArray(field)
        ? field.map(changed)
        : field;
  const fields = Object.entries({ ...formula, operands: [] }).map(([name, field]) => [name, changed(field)]);
  return makeFormula(Object.fromEntries(fields) as Operation, { text: formula.text, level: formula.level });
}

/** The formula under any local names, casts and chain wrappers. */
export function bare(formula: Formula): Bare {
  return "inner" in formula ? bare(formula.inner) : formula;
}

/** The bare formula, if it is of this type. */
export function bareAs<Type extends Bare["type"]>(formula: Formula, type: Type): FormulaOf<Type> | undefined {
  return bare(formula).type === type ? (bare(formula) as FormulaOf<Type>) : undefined;
}

/** A formula and all those inside it. */
export function within(formula: Formula): Formula[] {
  const found: Formula[] = [];
  someFormula(formula, (inner) => !found.push(inner));
  return found;
}

export function someFormula(formula: Formula, matches: (inner: Formula) => boolean): boolean {
  return matches(formula) || formula.operands.some((operand) => someFormula(operand, matches));
}
