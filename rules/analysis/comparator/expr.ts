import type { FunctionNode, Node } from "../ast.js";
import type { Binding } from "../scope.js";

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

export type Env = Map<Binding, Expr>;

/**
 * A value as a formula over the two elements: source text in which the comparator's own variables are replaced
 * by what they hold. Nothing about it is decided until a path asks.
 */
export interface Expr {
  type:
    | "element"
    | "constant"
    /** A variable from outside the comparator, or `this`. */
    | "free"
    /** One of the comparator's variables; its value is the only operand. */
    | "local"
    /** An item that an array pattern takes, which unlike an index also works on a Set. */
    | "item"
    | "cast"
    | "chain"
    | "member"
    | "call"
    | "new"
    | "unary"
    | "binary"
    | "logical"
    | "conditional"
    | "array"
    | "function"
    | "other";
  /** The operator, or the name of a member, item or variable. */
  name: string;
  operands: readonly Expr[];
  /** The text before, between and after the operands. */
  text: readonly string[];
  /** The level that each operand needs in its place. */
  needs: readonly Level[];
  level: Level;
  sides: Sides;
  /** Equal for formulas that compute the same, whatever their casts, spacing and local names. */
  id: string;
  /** The syntax it was read from; for a local, the name that declares it. */
  node?: Node | undefined;
  /** The syntax of each operand. */
  slots?: readonly Node[];
  value?: unknown;
  optional?: boolean;
  closure?: { fn: FunctionNode; env: Env };
}

/** Ends a path that does something the analysis does not follow. The reason completes "The comparator …". */
export class Unreadable {
  constructor(readonly reason: string) {}
}

const MARK_A = "\u0001";
const MARK_B = "\u0002";
const MAX_ID_LENGTH = 20_000;

type Fields = Pick<Expr, "type" | "text" | "level"> & Partial<Expr>;

export function makeExpr(fields: Fields): Expr {
  const { type, name = "", operands = [], optional } = fields;
  const isWrapper = type === "local" || type === "cast" || type === "chain";
  const label = `${type === "item" ? "member" : type}${optional ? "?" : ""} ${name}`;
  const id =
    fields.id ?? (isWrapper ? operands[0].id : `(${label} ${operands.map((operand) => operand.id).join()})`);
  if (id.length > MAX_ID_LENGTH) throw new Unreadable("is too long to follow");
  const sides = operands.reduce((all, operand) => all | operand.sides, fields.sides ?? Sides.Neither);
  const { text, needs = [], level, node, slots, value, closure } = fields;
  return { type, name, operands, text, needs, level, sides, id, node, slots, value, optional, closure };
}

export const ELEMENT_A = makeExpr({
  type: "element",
  text: [""],
  level: Level.Member,
  sides: Sides.A,
  id: MARK_A,
});
export const ELEMENT_B = makeExpr({
  type: "element",
  text: [""],
  level: Level.Member,
  sides: Sides.B,
  id: MARK_B,
});

export function constant(value: unknown, text = String(value), node?: Node): Expr {
  const id = `(${typeof value} ${JSON.stringify(String(value))})`;
  return makeExpr({
    type: "constant",
    text: [text],
    level: typeof value === "number" ? Level.Chain : Level.Member,
    value,
    id,
    node,
  });
}

export function member(object: Expr, name: string, optional = false): Expr {
  const dot = optional ? "?." : "";
  const access = /^[A-Za-z_$#][\w$]*$/.test(name)
    ? `${dot || "."}${name}`
    : `${dot}[${/^\d+$/.test(name) ? name : JSON.stringify(name)}]`;
  return makeExpr({
    type: "member",
    name,
    operands: [object],
    text: ["", access],
    needs: [Level.Member],
    level: Level.Member,
    optional,
  });
}

export function call(callee: Expr, args: readonly Expr[]): Expr {
  const text = args.length ? ["", "(", ...args.slice(1).map(() => ", "), ")"] : ["", "()"];
  return makeExpr({
    type: "call",
    operands: [callee, ...args],
    text,
    needs: [Level.Member],
    level: Level.Member,
  });
}

export function binary(left: Expr, name: string, right: Expr): Expr {
  const isLogical = name === "&&" || name === "||" || name === "??";
  const need = isLogical ? Level.Cast : Level.Unary;
  const isChained = isLogical && left.type === "logical" && left.name === name;
  return makeExpr({
    type: isLogical ? "logical" : "binary",
    name,
    operands: [left, right],
    text: ["", ` ${name} `, ""],
    needs: [isChained ? Level.Logical : need, need],
    level: isLogical ? Level.Logical : Level.Binary,
  });
}

export function conditional(test: Expr, yes: Expr, no: Expr): Expr {
  const text = ["", " ? ", " : ", ""];
  return makeExpr({
    type: "conditional",
    operands: [test, yes, no],
    text,
    needs: [Level.Logical],
    level: Level.Conditional,
  });
}

export function allOf(conditions: readonly Expr[]): Expr {
  return conditions.reduce((all, condition) => binary(all, "&&", condition));
}

export function not(operand: Expr): Expr {
  return makeExpr({
    type: "unary",
    name: "!",
    operands: [operand],
    text: ["!", ""],
    needs: [Level.Unary],
    level: Level.Unary,
  });
}

const OPPOSITES: Partial<Record<string, string>> = { "===": "!==", "!==": "===", "==": "!=", "!=": "==" };

/** The opposite condition, as a person would write it. It need not be a boolean. */
export function negated(condition: Expr): Expr {
  const { type, name, operands } = bare(condition);
  if (type === "unary" && name === "!") return operands[0];
  const opposite = type === "binary" && OPPOSITES[name];
  return opposite ? binary(operands[0], opposite, operands[1]) : not(condition);
}

/** The formula under any local names, casts and chain wrappers. */
export function bare(expr: Expr): Expr {
  return expr.type === "local" || expr.type === "cast" || expr.type === "chain"
    ? bare(expr.operands[0])
    : expr;
}

export function isOneSided({ sides }: Expr): boolean {
  return sides === Sides.A || sides === Sides.B;
}

/** Equal for `a.x` and `b.x`. */
export function termId({ id }: Expr): string {
  return id.replaceAll(MARK_B, MARK_A);
}

/** Whether `term` looks at the element through `part` alone. */
export function dependsOnlyOn(term: Expr, part: Expr): boolean {
  return !termId(term).replaceAll(termId(part), "").includes(MARK_A);
}

/** Whether it is the element, or a chain of named fields on it. */
export function isPath(wrapped: Expr): boolean {
  const { type, operands } = bare(wrapped);
  return (
    type === "element" ||
    ((type === "member" || type === "item") && operands.length === 1 && isPath(operands[0]))
  );
}

/** A formula and all those inside it. */
export function within(expr: Expr): Expr[] {
  return [expr, ...expr.operands.flatMap(within)];
}

export function someExpr(expr: Expr, matches: (inner: Expr) => boolean): boolean {
  return matches(expr) || expr.operands.some((operand) => someExpr(operand, matches));
}

/** Whether it is a negation, or an equality test against a literal: a question that other tests may share. */
export function isCondition(wrapped: Expr): boolean {
  const { type, name, operands } = bare(wrapped);
  if (type === "unary") return name === "!";
  return (
    type === "binary" &&
    /^[!=]==?$/.test(name) &&
    operands.some((operand) => bare(operand).type === "constant")
  );
}

/** The last field that a term names, or `undefined` if it reads the element itself. */
export function fieldOf(term: Expr): string | undefined {
  const path = pathsIn(term).at(0);
  return path && path.type !== "element" ? path.name : undefined;
}

/** The longest paths that a formula reads. A method's name is not part of the path to its object. */
function pathsIn(wrapped: Expr): Expr[] {
  const expr = bare(wrapped);
  if (isPath(expr)) return [expr];
  const callee = expr.type === "call" ? bare(expr.operands[0]) : undefined;
  return (
    callee?.type === "member" ? [...callee.operands, ...expr.operands.slice(1)] : expr.operands
  ).flatMap(pathsIn);
}

/** Whether one formula reads any of what the other reads. */
export function overlaps(one: Expr, other: Expr): boolean {
  const idsOf = (expr: Expr) => pathsIn(expr).map((path) => termId(path).replaceAll("(member? ", "(member "));
  return idsOf(one).some((a) => idsOf(other).some((b) => a.includes(b) || b.includes(a)));
}
