// What the paths settle by themselves, so that no samples need be run.
import { methodEntry } from "../built-ins/index.js";
import { bareAs, isField, someFormula, termShape, type Formula } from "../formulas/index.js";
import { emptyDefaultOf } from "../interpreter/index.js";
import { hasUnvouchedLink, orderOf } from "../keys/index.js";
import { familiesOf, isOnly, type Kind } from "../kinds/index.js";
import type { PathSet, Variable } from "../paths/index.js";
import type { Subject } from "../sorts/index.js";
import { textOf } from "../syntax/index.js";

/** Whether every path was followed to its end, through code that can be seen into. */
export function isComplete(pathSet: PathSet | undefined): pathSet is PathSet {
  return (
    !!pathSet &&
    pathSet.paths.every(({ ending }) => ending.type !== "unreadable") &&
    pathSet.variables.every(({ role }) => role.type !== "opaque")
  );
}

/** Whether it is an order by keys, and nothing suggests that a key holds a misfit. */
export function isProven(subject: Subject, pathSet: PathSet | undefined): boolean {
  return (
    isComplete(pathSet) &&
    !pathSet.variables.some((variable) => mayHoldMisfit(variable, subject)) &&
    orderOf(pathSet) !== undefined
  );
}

function mayHoldMisfit(
  { role, term, asked, constants, shape, uses }: Variable,
  { element, comparator }: Subject,
): boolean {
  if (role.type === "free") return false;
  if ([...uses].some((node) => node && textOf(node).includes("?."))) return true;
  const fits: Kind[] =
    role.type === "collation" ? ["string"] : ["number", "bigint", "date", "boolean", "instance"];
  if (asked.has("<") && !asked.has("-")) fits.push("string");
  const isOrdered = role.type === "collation" || asked.has("<") || asked.has("-");
  if (isOrdered && shape.shown.some((kind) => !fits.includes(kind))) return true;
  // A guard may fall short for two missing values, and whatever else a helper does is not in the term.
  if (asked.has("truthy") ? !isOnly(shape, "boolean") : constants.some((value) => value == null)) return true;

  const isSuspect = (inner: Formula) => {
    if (inner.type === "logical" || inner.type === "lookup" || ("optional" in inner && inner.optional))
      return true;
    if (
      "args" in inner &&
      inner.args.some((arg) => emptyDefaultOf(bareAs(arg, "member")?.name ?? "", comparator))
    )
      return true;
    if (inner.type === "call" && !methodEntry(bareAs(inner.callee, "member")?.name))
      return termShape(element, inner).kinds.length > 1;
    const shown = isField(inner) ? termShape(element, inner).shown : [];
    return (
      familiesOf(shown).size > 1 ||
      familiesOf(shown).has("null") ||
      (shown.includes("number") && role.type === "collation")
    );
  };
  return someFormula(term, (inner) => inner.sides !== 0 && isSuspect(inner));
}

/** Whether some key cannot be proved to be of one kind, and to be there. */
export function mayBeMixed(subject: Subject, pathSet: PathSet | undefined): boolean {
  const isUniform = ({ role, shape }: Variable) =>
    role.type !== "opaque" &&
    familiesOf(shape.kinds).size === 1 &&
    isOnly(shape, "number", "boolean", "bigint", "string", "date");
  if (!pathSet || pathSet.paths.some(({ ending }) => ending.type !== "sign")) return true;
  return pathSet.variables.some(
    (variable) => (variable.isOrdered && !isUniform(variable)) || hasUnvouchedLink(variable.term, subject),
  );
}
