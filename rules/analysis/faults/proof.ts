// What the paths settle by themselves, so that no samples need be run.
import { entryOf, methodEntry } from "../built-ins/index.js";
import {
  argumentOf,
  bareAs,
  isField,
  isPair,
  someFormula,
  termShape,
  type Formula,
} from "../formulas/index.js";
import { emptyDefaultOf } from "../guesses/index.js";
import { hasUnvouchedLink, orderOf } from "../keys/index.js";
import { familiesOf, isOnly, type Kind } from "../kinds/index.js";
import type { PathSet, Variable } from "../paths/index.js";
import type { Subject } from "../sorts/index.js";
import { definitionOf, dottedName, textOf } from "../syntax/index.js";

/** Whether it is an order by keys, if the functions that cannot be read are orders and no key holds a misfit. */
export function isOrder(pathSet: PathSet | undefined): pathSet is PathSet {
  return !!pathSet && pathSet.variables.every(isSeenThrough) && orderOf(pathSet) !== undefined;
}

/** A run can look into nothing more, unless the walk has passed over code that the project or the table has. */
function isSeenThrough({ role, term }: Variable): boolean {
  if (role.type !== "opaque") return true;
  const { callee, args = [] } = bareAs(argumentOf("-", term) ?? term, "call") ?? {};
  const isPlain =
    callee?.node &&
    dottedName(callee.node) &&
    !someFormula(callee, (inner) => inner.type === "local" || !!inner.sides);
  return (
    !!isPlain &&
    !definitionOf(callee.node) &&
    !entryOf(callee.node!) &&
    args.length === 2 &&
    isPair(args[0], args[1])
  );
}

/** Whether, besides, nothing suggests that a key holds a misfit. */
export const isProven = (subject: Subject, pathSet: PathSet | undefined): boolean =>
  isOrder(pathSet) && !pathSet.variables.some((variable) => mayHoldMisfit(variable, subject));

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

/** Whether the paths show it to put values in order, as neither a test for equality nor a distance does. */
export function ordersOnPaths({ paths, variables }: PathSet): boolean {
  return (
    variables.every(isSeenThrough) &&
    variables.some(({ isOrdered }) => isOrdered) &&
    paths.every(({ ending }) => ending.type !== "unreadable") &&
    paths.some(({ ending }) => ending.type === "sign" && ending.sign !== 0)
  );
}
