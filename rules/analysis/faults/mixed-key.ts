import {
  bare,
  call,
  fieldOf,
  isElement,
  isField,
  lookup,
  member,
  outcomesOf,
  overlaps,
  Sides,
  termId,
  termShape,
  type Formula,
  type FormulaOf,
} from "../formulas/index.js";
import { isNeverDigits } from "../guesses/index.js";
import { familiesOf, isNone, isOnly, rankedKinds, samplesOf, type Kind } from "../kinds/index.js";
import { Variable, type Operator, type PathSet, type Use } from "../paths/index.js";
import type { Subject } from "../sorts/index.js";
import { hasType } from "../syntax/index.js";

/** A key that is shown to hold values which its operator cannot order. */
export interface MixedKey {
  problem: "mixed" | "nullable" | "unknown" | "unfit" | "throws";
  /** The variable that the operator orders. */
  variable: Variable;
  /** The value at fault: the variable's term, or for "throws" what it reads from. */
  term: Formula;
  kinds: readonly Kind[];
  operator: Operator;
  /** Three values, of which the middle one ties with two that differ. */
  witness?: unknown[] | undefined;
}

const UNFIT: Record<Operator, readonly Kind[]> = {
  "-": ["string", "list", "dict"],
  "<": ["list", "dict"],
  localeCompare: ["number", "boolean", "bigint", "date", "list"],
  collator: ["date", "list", "dict"],
};

const OPERATIONS: Partial<Record<Operator, (a: never, b: never) => number>> = {
  "-": (a: number, b: number) => Number(a) - Number(b),
  "<": (a: number, b: number) => (a < b ? -1 : a > b ? 1 : 0),
};

export function findMixedKeys(subject: Subject, pathSet: PathSet): MixedKey[] {
  return pathSet.variables.flatMap((variable) => {
    const exposed = [...variable.uses.values()].filter((use) => !isGuarded(subject, pathSet, variable, use));
    return (
      exposed
        .map(
          (use) =>
            missingOwner(subject, pathSet, variable, use) ?? mixedValue(subject, pathSet, variable, use),
        )
        .find(Boolean) ?? []
    );
  });
}

/** Whether what the comparator has asked before may leave only fitting values. */
function isGuarded(
  { element }: Subject,
  { variables }: PathSet,
  variable: Variable,
  { guards }: Use,
): boolean {
  const sources = new Set([...guards].map((guard) => guard.split(" ")[0]));
  if (sources.size > 1) return true;
  const core = bare(variable.term);
  const hasVariants = hasType(core, "member", "lookup") && termShape(element, core.object).hasVariants;
  // An earlier key such as `typeof a` or `a.kind` may have sorted the kinds apart.
  return variables.slice(0, variables.indexOf(variable)).some((earlier) => {
    const isCompared = earlier.isOrdered || earlier.asked.has("equal") || earlier.term.sides === Sides.Both;
    return (
      isCompared &&
      termId(earlier.term) !== termId(variable.term) &&
      (hasVariants || (!isField(earlier.term) && overlaps(earlier.term, variable.term)))
    );
  });
}

function mixedValue(
  { provenance }: Subject,
  { variables }: PathSet,
  variable: Variable,
  use: Use,
): MixedKey | undefined {
  const { term, shape } = variable;
  const { operator } = use;
  const own = variables.find((other) => other.role.type === "term" && termId(other.term) === termId(term));
  const isTested = provenance.isTested(fieldOf(term));
  const reaches = (kind: Kind) => {
    if (!isNone(kind)) return true;
    const none = kind === "null" ? null : undefined;
    // The native sort keeps `undefined` elements from the comparator.
    if (isTested || (none === undefined && isElement(term))) return false;
    return (
      !own?.values.includes(none) ||
      (use.pairs & own.where(`has ${kind}`, (a, b) => a === none || b === none)) !== 0n
    );
  };
  const kinds = shape.shown.filter(reaches);
  const families = familiesOf(kinds);
  if (families.has("number") && operator !== "localeCompare" && operator !== "collator")
    families.delete("date");

  const found = (problem: MixedKey["problem"]): MixedKey => ({
    problem,
    variable,
    term,
    kinds,
    operator,
    witness: witnessFor(kinds, operator),
  });
  if (kinds.includes("unknown")) return isTested ? undefined : found("unknown");
  if (families.size > (families.has("null") ? 2 : 1)) return isTested ? undefined : found("mixed");
  if (families.has("null")) return families.size > 1 || shape.open ? found("nullable") : undefined;

  const holdsDigits =
    !isNeverDigits(term) &&
    (provenance.mayBeDigits ||
      shape.literals?.every((value) => !Number.isNaN(Number(value))) ||
      !isField(term));
  // `a.match(/\d+/) - b.match(/\d+/)` reads a list of one item as that item.
  const isTuple = outcomesOf(term).some((outcome) => outcome?.type === "array" && outcome.items.length > 1);
  const isReadAsNumber = (kind: Kind) =>
    kind === "string" ? holdsDigits : kind === "list" && operator === "-" && !isTuple && !isField(term);
  const isUnfit = (kind: Kind) => UNFIT[operator].includes(kind) && !isReadAsNumber(kind);
  return kinds.length && kinds.every(isUnfit) ? found("unfit") : undefined;
}

/** These operators are antisymmetric, so the fault is a value that ties with two unequal ones. */
function witnessFor(kinds: readonly Kind[], operator: Operator): unknown[] | undefined {
  const operation = OPERATIONS[operator] as ((a: unknown, b: unknown) => number) | undefined;
  if (!operation) return undefined;
  for (const middle of samplesOf(rankedKinds(kinds))) {
    for (const kind of kinds) {
      const [high, low] = samplesOf([kind]);
      if (!(operation(high, low) > 0) || operation(high, middle) || operation(middle, low)) continue;
      return [high, middle, low];
    }
  }
  return undefined;
}

/** Finds `a.name.toLowerCase()` where `a.name` may be None. */
function missingOwner(
  subject: Subject,
  { variables }: PathSet,
  variable: Variable,
  { operator }: Use,
): MixedKey | undefined {
  for (const link of linksOf(variable.term).reverse()) {
    const term = link.type === "call" ? link.callee : link.object;
    if (link.optional) return undefined;
    if (link.type === "call" || !isField(term) || subject.provenance.isTested(fieldOf(term))) continue;
    const { shown } = termShape(subject.element, term);
    const kinds = shown.filter((kind) => kind !== "undefined" || !isElement(term));
    const isAsked = variables.some(
      (other) => other !== variable && other.tests.size > 0 && overlaps(other.term, term),
    );
    if (kinds.some(isNone) && !isAsked) return { problem: "throws", variable, term, kinds, operator };
  }
  return undefined;
}

/** Whether some key cannot be proved to be of one kind. */
export function mayBeMixed(pathSet: PathSet | undefined): boolean {
  const isUniform = ({ role, shape }: Variable) =>
    role.type !== "opaque" &&
    familiesOf(shape.kinds).size === 1 &&
    isOnly(shape, "number", "boolean", "bigint", "string", "date");
  if (!pathSet || pathSet.paths.some(({ ending }) => ending.type !== "sign")) return true;
  return !pathSet.variables.filter((variable) => variable.isOrdered).every(isUniform);
}

/** The members and calls that lead from a term back to the element. */
function linksOf(wrapped: Formula): FormulaOf<"member" | "lookup" | "call">[] {
  const link = bare(wrapped);
  return hasType(link, "member", "lookup", "call")
    ? [link, ...linksOf(link.type === "call" ? link.callee : link.object)]
    : [];
}

/** A term with `?.` after the owner that was found missing. */
export function withOptionalLink(wrapped: Formula, found: MixedKey): Formula {
  const [link] = linksOf(wrapped);
  if (!link) return wrapped;
  const before = link.type === "call" ? link.callee : link.object;
  const isAtOwner = termId(before) === termId(found.term);
  // A cast that only hid None has no job left.
  const owner = familiesOf(found.kinds).size === 2 && !isElement(before) ? bare(before) : before;
  const start = isAtOwner ? owner : withOptionalLink(before, found);
  if (link.type === "call") return call(start, link.args);
  return link.type === "member"
    ? member(start, link.name, isAtOwner || link.optional)
    : lookup(start, link.property, isAtOwner);
}
