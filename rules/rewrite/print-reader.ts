import {
  allOf,
  argumentOf,
  atLevel,
  bare,
  bareAs,
  binary,
  call,
  conditional,
  constant,
  ELEMENT_A,
  isElement,
  isField,
  Level,
  mapOperands,
  naming,
  negated,
  print,
  someFormula,
  termId,
  termShape,
  within,
  type Formula,
  type Override,
} from "../analysis/formulas/index.js";
import { meansTheSameAt } from "../analysis/keys/index.js";
import { annotatedShape, isNone, isOnly, without, type Shape } from "../analysis/kinds/index.js";
import {
  commentText,
  dottedName,
  hasType,
  isTypeScript,
  lookUp,
  textOf,
  typeCommentOn,
  wordsIn,
  type Node,
} from "../analysis/syntax/index.js";
import { usesSemicolons } from "./file-style.js";
import { block } from "./layout.js";
import { parameterNameAt, stemOf, type Place } from "./place.js";

/** `(a) => …`: reads `term` where all the guards hold, and is None elsewhere. */
export function printReader(
  place: Place,
  read: Formula,
  guards: readonly Formula[],
  conversion?: string,
): string {
  const term = conversion ? call(constant(undefined, conversion), [withoutTopCasts(read)]) : read;
  const formulas = [...guards, term];
  const fresh = namer(formulas);
  const { comment, annotation, withCasts } = annotationsIn(place, formulas);
  const shared = sharedValues(formulas, (formula) => withCasts(formula, false, naming("")) !== undefined);
  const names = new Map<string, string>();
  const nameOf = (id: string, value: Formula) =>
    names.get(id) ??
    names.set(id, fresh(value.type === "local" ? stemOf(value.name, place) : "value")).get(id)!;

  const patternFor = (list: Formula) => {
    const slots: string[] = [];
    for (const [id, formula] of shared) {
      const owner = listOf(formula);
      if (owner && termId(owner) === termId(list))
        slots[Number(bareAs(formula, "item")?.name)] = nameOf(id, formula);
    }
    return `[${Array.from(slots).join(", ")}]`;
  };

  const isOwnItem = (formula: Formula) => bare(listOf(formula) ?? constant(null)).type === "element";
  const readsWhole = (formula: Formula): boolean =>
    !isOwnItem(formula) && (formula.type === "element" || formula.operands.some(readsWhole));
  const ownItems = formulas.some(readsWhole) ? [] : [...shared.values()].filter(isOwnItem);
  const param = ownItems.length ? patternFor(ELEMENT_A) : fresh(parameterNameAt(place));

  const lines: string[] = [];
  const end = usesSemicolons(place.source) ? ";" : "";
  const unnamed = (formula: Formula, isTop: boolean, inner: Override) =>
    withCasts(formula, isTop, inner) ?? naming(param)(formula, isTop);
  const override: Override = (formula, isTop) => {
    const id = termId(formula);
    const declared = formula.type === "local" || formula.type === "item" ? shared.get(id) : undefined;
    if (!declared) return unnamed(formula, isTop, override);
    if (!names.has(id)) {
      const list = listOf(declared);
      const inside: Override = (inner) =>
        termId(inner) === id ? unnamed(inner, false, inside) : override(inner, false);
      const initial = list ? print(list, override, false) : print(declared, inside, false);
      const target = list ? patternFor(list) : nameOf(id, declared);
      lines.push(`const ${target} = ${atLevel(initial, Level.Any)}${end}`);
    }
    return { text: nameOf(id, declared), level: Level.Member };
  };

  const head = `(${comment}${param}${annotation}) => `;
  if (shared.size === ownItems.length) {
    const whole = guards.length ? guarded(guards, term) : term;
    const { text } = print(whole, override);
    return head + (bare(whole).type === "conditional" || text.startsWith("{") ? `(${text})` : text);
  }
  for (const guard of guards) {
    const { text } = print(negated(guard), override);
    lines.push(`if (${text}) return null${end}`);
  }
  const { text } = print(term, override);
  return head + block("{", [...lines, `return ${text}${end}`], "}");
}

/** `(a, b) => …`, for a formula over both elements. */
export function printComparator(place: Place, formula: Formula): string {
  const { head, code } = comparatorWriter(place, [formula]);
  return `${head} => ${code(formula).text}`;
}

/** The parameters for a comparator that reads these formulas, and a printer that uses their names. */
export function comparatorWriter(place: Place, formulas: readonly Formula[]) {
  const fresh = namer(formulas);
  const [first, second] = place.params.length > 1 ? place.params : ["a", "b"];
  const names = [fresh(first), fresh(second)] as const;
  const { annotation, withCasts } = annotationsIn(place, formulas);
  const override: Override = (formula, isTop) =>
    withCasts(formula, isTop, override) ?? naming(...names)(formula, isTop);
  const head = `(${names.map((name) => name + annotation).join(", ")})`;
  return { names, head, code: (formula: Formula) => print(formula, override, false) };
}

/** A cast has no job around a value that is only converted, unless it is a comment. */
export function withoutTopCasts(term: Formula): Formula {
  if (term.type === "cast" && !term.isJsDoc) return withoutTopCasts(term.inner);
  return term.type === "local" && !isElement(term)
    ? mapOperands({ ...term, node: undefined }, withoutTopCasts)
    : term;
}

export function guarded(guards: readonly Formula[], term: Formula, none = constant(null)): Formula {
  const [only, ...more] = guards;

  if (!more.length && termId(only) === termId(term)) return binary(term, "||", none);
  if (!more.length && argumentOf("!", only)) return conditional(negated(only), none, term);
  return conditional(allOf(guards), term, none);
}

/** The list that an array pattern took this value from. */
function listOf(formula: Formula): Formula | undefined {
  return bareAs(formula, "item")?.object;
}

/** Gives out names that the formulas do not already use. */
export function namer(formulas: readonly Formula[]): (wanted: string) => string {
  const taken = new Set<string>();
  for (const formula of formulas.flatMap(within)) {
    const code = hasType(formula, "free", "function", "verbatim") ? formula.text.join(" ") : "";
    for (const word of wordsIn(code)) taken.add(word);
  }
  return (wanted) => {
    let name = wanted;
    for (let count = 2; taken.has(name); count++) name = `${wanted}${count}`;
    taken.add(name);
    return name;
  };
}

/**
 * The values that keep a name of their own: those that a pattern takes, and those that are worked out and then
 * read twice, which TypeScript could not narrow if they were written out again.
 */
function sharedValues(
  formulas: readonly Formula[],
  getsCast: (local: Formula) => boolean,
): Map<string, Formula> {
  const seen = new Map<string, Formula>();
  const shared = new Map<string, Formula>();
  const visit = (formula: Formula) => {
    const core = bare(formula);
    const isItem = core.type === "item" && (formula.type === "local" || formula === core);
    const isCast = someFormula(
      formula,
      (inner) => (inner.type === "cast" && inner.node?.type !== "TSNonNullExpression") || getsCast(inner),
    );
    const isComputed =
      formula.type === "local" && (isCast || (!isField(formula) && !hasType(core, "constant", "free")));
    if (!isItem && !isComputed) return formula.operands.forEach(visit);
    const id = termId(formula);
    const first = seen.get(id);
    if (first || isItem) shared.set(id, first ?? formula);
    if (first) return;
    const isListSeen = isItem && [...seen.values()].some((other) => listOf(other)?.id === core.object.id);
    seen.set(id, formula);
    if (!isListSeen) core.operands.forEach(visit);
  };
  formulas.forEach(visit);
  return shared;
}

/** Keeps the types that the author wrote on variables, where the code that reads them may need them to compile. */
function annotationsIn({ source, node: place, element, elementType }: Place, formulas: readonly Formula[]) {
  const typeOf = ({ type, node }: Formula) => {
    const written = type === "local" && node && "typeAnnotation" in node ? node.typeAnnotation : undefined;
    const inner =
      written && "typeAnnotation" in written ? (written.typeAnnotation as Node | undefined) : undefined;
    return inner && meansTheSameAt(inner, place) ? inner : undefined;
  };
  const isElement = (formula: Formula): boolean =>
    formula.type === "element" || (formula.type === "local" && isElement(formula.inner));
  const own = formulas.flatMap(within).filter(isElement).map(typeOf).find(Boolean);
  const documented = formulas
    .flatMap(within)
    .filter(isElement)
    .map(({ node }) => node && typeCommentOn(node))
    .find(Boolean);
  const comment = documented ? `${commentText(source, documented)} ` : "";
  const annotation = own ? `: ${textOf(own)}` : elementType ? `: ${elementType}` : "";
  const withCasts = (formula: Formula, isTop: boolean, override: Override) => {
    const type = isTop || isElement(formula) || !isTypeScript(source) ? undefined : typeOf(formula);
    if (!type || formula.type !== "local") return undefined;
    const declared = annotatedShape(type, type);
    const isPlain = (shape: Shape) =>
      isOnly(without(shape, isNone), "number") ||
      isOnly(without(shape, isNone), "string") ||
      isOnly(without(shape, isNone), "boolean");
    if (
      hasType(type, "TSTypeReference") &&
      lookUp(type, dottedName(type.typeName))?.defs[0].node.type === "TSTypeParameter"
    )
      return undefined;
    if (isPlain(declared) && isPlain(termShape(element, formula.inner))) return undefined;
    return {
      text: `${atLevel(print(formula.inner, override, false), Level.Unary)} as ${textOf(type)}`,
      level: Level.Cast,
    };
  };
  return { comment, annotation, withCasts };
}
