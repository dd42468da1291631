// Writes one part of a key as a comparison of the two elements, for a comparator that stays one.
import {
  allOf,
  bare,
  binary,
  call,
  conditional,
  constant,
  ELEMENT_A,
  ELEMENT_B,
  fieldOf,
  isElement,
  Level,
  mapOperands,
  member,
  not,
  overlaps,
  someFormula,
  sureKindOf,
  termShape,
  type Formula,
} from "../analysis/formulas/index.js";
import { isNamedLikeText, isNeverDigits } from "../analysis/guesses/index.js";
import { conversionOf, type Part } from "../analysis/keys/index.js";
import { ANY, familiesOf, isAmong, isNone, isOnly, without, type Shape } from "../analysis/kinds/index.js";
import { guarded, withoutTopCasts } from "./print-reader.js";

/** The same formula over the given element. */
function over(element: Formula, formula: Formula): Formula {
  if (formula.type === "element") return element;
  return formula.sides ? mapOperands(formula, (operand) => over(element, operand)) : formula;
}

/** A formula over the element that goes first, and over the other. */
function pairOf(formula: Formula, isDescending: boolean): [Formula, Formula] {
  const [x, y] = [over(ELEMENT_A, formula), over(ELEMENT_B, formula)];
  return isDescending ? [y, x] : [x, y];
}

const callOf = (name: string, ...args: Formula[]) => call(constant(undefined, name), args);
const asBoolean = (test: Formula) => (sureKindOf(test) === "boolean" ? test : not(not(test)));
const isNull = (formula: Formula, operator: "==" | "!=") => binary(formula, operator, constant(null));

function collation({ order }: Part, [x, y]: [Formula, Formula]): Formula {
  const asText = (side: Formula) =>
    order.type === "collated" && order.asText ? callOf("String", side) : side;
  const settings = order.type === "collated" ? order.settings : [];
  const isCollator = settings.length === 1 && isOnly(termShape(ANY, settings[0]), "collator");
  return isCollator
    ? call(member(settings[0], "compare"), [x, y])
    : call(member(asText(x), "localeCompare"), [y, ...settings]);
}

function mayBeMissing({ term, guards, variable, hasGroupOfNone }: Part, shape: Shape): boolean {
  const isOptional =
    bare(term).type !== "logical" && someFormula(term, (link) => "optional" in link && link.optional);
  return (
    guards.length > 0 ||
    hasGroupOfNone === true ||
    ((!!variable || isElement(term)) && (isOptional || shape.shown.some(isNone)))
  );
}

/** With `py2Compare`, in the order that the part has in a key. */
export function py2Comparisons(part: Part, shape: Shape, py2Compare: () => string): Formula[] | undefined {
  const { term, guards, order, isDescending, hasNullsLast } = part;
  if (order.type === "comparator") return [term];
  const compared = (formula: Formula, isFlipped = isDescending) =>
    callOf(py2Compare(), ...pairOf(formula, isFlipped));
  const conversion = conversionOf(part);
  const read = conversion ? callOf(conversion, withoutTopCasts(term)) : withoutTopCasts(term);
  const value = guards.length ? guarded(guards, read) : read;
  const isMixed = familiesOf(shape.shown.filter((kind) => !isNone(kind))).size > 1;
  if (order.type === "collated") {
    // Its stand-in for a missing value would be one more change, where none is allowed.
    if (isMixed || (part.variable?.isWary && mayBeMissing(part, shape))) return undefined;
    if (!mayBeMissing(part, shape))
      return [collation(part, pairOf(order.asText ? term : value, isDescending))];
    return [
      compared(isNull(value, "!="), isDescending || hasNullsLast),
      collation(part, pairOf(binary(value, "??", constant("", '""')), isDescending)),
    ];
  }
  // `numeric` has no twin that takes two values, and only text needs it.
  const needsNumber =
    order.type === "numeric" && !isMixed && !shape.kinds.some((kind) => isAmong(kind, "string", "bigint"));
  const ordered = needsNumber
    ? conditional(isNull(value, "=="), constant(null), callOf("Number", value))
    : value;
  return [...(hasNullsLast ? [compared(isNull(value, "=="), false)] : []), compared(ordered)];
}

/** In plain JavaScript, for a part whose values are of one kind, with the missing ones where a key would put them. */
export function plainComparisons(
  part: Part,
  shape: Shape,
  quote: string,
  mayBeNaN: boolean,
): Formula[] | undefined {
  const { term, guards, order, isDescending, hasNullsLast, variable } = part;
  const isRank = !variable && sureKindOf(term) === "boolean";
  if (order.type === "comparator") return [term];
  // One stand-in cannot serve both for a missing value and for those that another test keeps out.
  if (
    guards.some((guard) => !overlaps(guard, term)) &&
    (order.type === "collated" || shape.shown.some(isNone) || variable?.values.some((value) => value == null))
  )
    return undefined;
  const present = without(shape, isNone);
  if (
    familiesOf(present.shown).size > 1 ||
    present.shown.some((kind) => isAmong(kind, "list", "dict", "unknown"))
  )
    return undefined;
  const isMissing = mayBeMissing(part, shape);
  const read =
    isMissing || isRank || (order.type !== "plain" && isOnly(present, "string"))
      ? withoutTopCasts(term)
      : term;
  const orElse = (value: Formula, fallback: Formula) =>
    guards.length ? guarded(guards, value, fallback) : isMissing ? binary(value, "??", fallback) : value;
  const subtracted = (formula: Formula, isFlipped = isDescending) => {
    const [x, y] = pairOf(formula, isFlipped);
    return binary(x, "-", y);
  };
  const presence = () =>
    subtracted(
      callOf("Number", guards.length ? asBoolean(allOf(guards)) : isNull(read, "!=")),
      isDescending || hasNullsLast,
    );
  const isText = isOnly(present, "string") || sureKindOf(term) === "string";

  if (isRank || isOnly(present, "boolean"))
    return [
      ...(!isRank && (hasNullsLast || part.hasGroupOfNone) ? [presence()] : []),
      subtracted(callOf("Number", orElse(read, constant(false)))),
    ];
  const isNumber =
    isOnly(present, "number", "date", "boolean") ||
    (!isText && !shape.kinds.includes("bigint") && (order.type === "number" || order.type === "numeric"));
  if (isNumber) {
    const time = isOnly(present, "date")
      ? call(member(withoutTopCasts(term), "getTime", isMissing && !guards.length), [])
      : read;
    const least = hasNullsLast ? constant(Infinity) : { ...constant(-Infinity), level: Level.Unary };
    return [
      subtracted(
        mayBeNaN && sureKindOf(term) === "number"
          ? binary(orElse(time, least), "||", constant(0))
          : orElse(time, least),
      ),
    ];
  }
  if (order.type === "collated" || (isText && order.type !== "plain")) {
    // `-` orders text such as "-1.5" well, and no collation does.
    const isWords =
      isNeverDigits(term) ||
      isNamedLikeText(fieldOf(term) ?? "") ||
      shape.literals?.every((value) => Number.isNaN(Number(value)));
    if (order.type !== "collated" && !isWords) return undefined;
    const digits = [constant(undefined), constant(undefined, "{ numeric: true }")];
    const collated: Part =
      order.type === "collated"
        ? part
        : { ...part, order: { type: "collated", settings: digits, asText: false } };
    return [
      ...(hasNullsLast ? [presence()] : []),
      collation(collated, pairOf(orElse(read, constant("", quote + quote)), isDescending)),
    ];
  }
  const [x, y] = pairOf(
    isText
      ? orElse(read, constant("", quote + quote))
      : guards.length
        ? guarded(guards, read, constant(0))
        : term,
    isDescending,
  );
  const threeWay = conditional(
    binary(x, "<", y),
    constant(-1),
    conditional(binary(x, ">", y), constant(1), constant(0)),
  );
  return [...(isMissing && (hasNullsLast || !isText) ? [presence()] : []), threeWay];
}
