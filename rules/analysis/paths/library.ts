import { methodEntry, type Entry } from "../built-ins/index.js";
import { bareAs, entryCalledBy, lift, methodOf, type Formula, type FormulaOf } from "../formulas/index.js";
import { cached, lookUp, parseScript, sourceFrom, type Node } from "../syntax/index.js";

/** A call of a library's comparison, as the same comparison of two keys. */
export interface KeyComparison {
  orders: NonNullable<Entry["orders"]>;
  left: Formula;
  right: Formula;
}

/** Reads `compareAsc(x, y)` and `dayjs(x).diff(dayjs(y))`, if the table has a key for them. */
export const keyComparisonOf = cached((call: FormulaOf<"call">): KeyComparison | undefined => {
  const method = methodOf(call);
  const isOnDate = method && isLibraryDate(method.object);
  const { orders, key, isReversed } = (isOnDate ? methodEntry(method.name) : entryCalledBy(call)) ?? {};
  const operands = isOnDate ? [method.object, ...call.args] : call.args;
  const isPlain = operands.length === 2 && operands.every(({ node }) => node?.type !== "SpreadElement");
  const [left, right] = key && isPlain ? operands.map((operand) => keyOn(key, operand)) : [];
  if (!orders || !left) return undefined;
  return isReversed ? { orders, left: right, right: left } : { orders, left, right };
});

/** Not one that a class makes: luxon's `diff` gives an object, which no tie-break gets past. */
const isLibraryDate = (term: Formula) =>
  entryCalledBy(term)?.returns === "date" && !!bareAs(bareAs(term, "call")?.callee ?? term, "free");

const expressions = new Map<string, Node>();

function keyOn(key: string, operand: Formula): Formula {
  if (!expressions.has(key)) {
    const [file, text] = ["key.js", `let operand = ${key.replaceAll("#", "operand")};`];
    const [statement] = sourceFrom(parseScript(file, text), file, text).ast.body;
    if (statement.type === "VariableDeclaration") expressions.set(key, statement.declarations[0].init!);
  }
  const node = expressions.get(key)!;
  return lift({ fn: undefined, env: new Map([[lookUp(node, "operand")!, operand]]), spend() {} }, node);
}
