import { py2Compare } from "../../../lib/order/compare.js";
import {
  contentAt,
  hasHint,
  LazyObject,
  type Answer,
  type Comparison,
  type Thrown,
  type Unknown,
  type Value,
} from "../interpreter/index.js";
import { familiesOf, isNone, type Kind } from "../kinds/index.js";
import { cached, type Node } from "../syntax/index.js";

/** Values that a run gave to an operator which cannot order them, or to a read which throws on them. */
export interface Misfit {
  /** "absent" is a key that no element has, and "unfit" one of a single kind, such as words under `-`. */
  problem: "nullable" | "mixed" | "unfit" | "absent" | "throws";
  /** The unknown behind the values, and the values themselves. */
  unknown: Unknown;
  values: readonly Value[];
  /** The comparison, or the read that throws. */
  node: Node;
  operator: Comparison["operator"] | undefined;
}

export function kindOfValue({ raw }: Value): Kind {
  if (raw instanceof LazyObject)
    return raw.unknown.shape.kinds.find((kind) => kind === "dict" || kind === "list") ?? "instance";
  if (typeof raw === "object")
    return !raw ? "null" : raw instanceof Date ? "date" : Array.isArray(raw) ? "list" : "dict";
  return typeof raw as Kind;
}

const UNFIT: Partial<Record<Comparison["operator"], readonly Kind[]>> = {
  "-": ["string", "list", "dict"],
  "<": ["list", "dict"],
  collator: ["date", "list", "dict"],
};

const mayBeMissing = ({ groups }: Unknown) => groups.flat().some((value) => value == null || value === "");
const isNoNumber = ({ raw }: Value) =>
  (typeof raw === "number" || raw instanceof Date) && Number.isNaN(Number(raw));

/** Kinds that an operator orders as one. */
function familyOf(value: Value, operator: Comparison["operator"]): Kind {
  const [family] = familiesOf([kindOfValue(value)]);
  if (operator !== "-" && operator !== "<") return family;
  const isDigits = operator === "-" && family === "string" && !Number.isNaN(Number(value.raw));
  return family === "date" || isDigits ? "number" : family;
}

function isUnfit({ operator, left, right }: Comparison): boolean {
  const kind = familyOf(left, operator);
  if (!UNFIT[operator]?.includes(kind)) return false;
  const [x, y] = [left.raw, right.raw];
  if (!Array.isArray(x) || !Array.isArray(y)) return kind === "dict" || x !== y;
  // `a.match(/\d+/) - b.match(/\d+/)` reads a list of one item as that item, and lists of words read well enough as text.
  if (operator === "-") return x.length > 1 && (!!left.unknown || !left.origin);
  const at = x.findIndex((item, index) => item !== y[index]);
  // Past the first item, only the source can tell a number from a name.
  const isNumber =
    typeof x[at] === "number" && (!at || contentAt(left, `${at}`).unknown?.shape.shown.length !== 0);
  return isNumber && String(x) < String(y) && py2Compare(x, y) > 0;
}

export function misfitOfComparison(comparison: Comparison): Misfit | undefined {
  const { node, operator, left, right } = comparison;
  if (operator === "===" || operator === "==" || operator === "opaque") return undefined;
  const values = [left, right];
  const from = [...left.from, ...right.from].filter(({ role }) => role !== "outer");
  const found = (problem: Misfit["problem"], unknown: Unknown | undefined) =>
    unknown && { problem, unknown, values, node, operator };

  const missing = values.filter((value) => value.raw == null || isNoNumber(value));
  const [{ unknown: culprit = from.find(mayBeMissing), raw } = left] = missing;
  if (missing.length === 1)
    return found("nullable", raw == null ? (culprit ?? from[0]) : from.find(mayBeMissing));
  if (missing.length) return culprit?.groups[0][0] == null ? found("absent", culprit) : undefined;
  const own = left.unknown ?? right.unknown ?? from[0];
  if (familyOf(left, operator) !== familyOf(right, operator)) return found("mixed", own);
  // A column of another kind is one that this sort is not used for.
  return isUnfit(comparison) && own && !hasHint(own, "column") ? found("unfit", own) : undefined;
}

/** A throw on a missing value, or on one of a kind that the source shows. Any other is owed to a made-up sample. */
function misfitOfThrow({ node, subject }: Thrown): Misfit | undefined {
  const unknown = subject?.unknown ?? subject?.from.at(-1);
  if (!node || !subject?.sides || !unknown) return undefined;
  const isShown =
    unknown === subject.unknown &&
    unknown.shape.shown.includes(kindOfValue(subject)) &&
    !hasHint(unknown, "column");
  return subject.raw == null || isShown
    ? { problem: "throws", unknown, values: [subject], node, operator: undefined }
    : undefined;
}

export const misfitOf = cached(({ thrown, run }: Answer): Misfit | undefined =>
  thrown ? misfitOfThrow(thrown) : run.comparisons.map(misfitOfComparison).find(Boolean),
);

/** Whether a type or a literal shows the values, where otherwise only the comparator's own tests suggest them. */
export function isShown({ problem, unknown, values }: Misfit): boolean {
  const { shown } = unknown.shape;
  if (problem === "throws" && values[0].raw != null) return true;
  if (problem === "unfit") return shown.length > 0 || values.every((value) => !value.unknown);
  if (problem === "mixed")
    return (
      shown.includes("unknown") ||
      (familiesOf(shown.filter((kind) => !isNone(kind))).size > 1 && values.every((value) => value.unknown))
    );
  return shown.some(isNone);
}
