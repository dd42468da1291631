import {
  allOf,
  argumentOf,
  atLevel,
  bare,
  bareAs,
  conditional,
  constant,
  ELEMENT_A,
  isField,
  Level,
  naming,
  negated,
  print,
  someFormula,
  termId,
  within,
  type Formula,
  type Override,
} from "../analysis/formulas/index.js";
import { meansTheSameAt } from "../analysis/keys/index.js";
import {
  commentText,
  hasType,
  isTypeScript,
  lookUp,
  textOf,
  typeCommentOn,
  wordsIn,
  type Node,
  type Source,
} from "../analysis/syntax/index.js";
import { block } from "./layout.js";
import { usesSemicolons } from "./module-style.js";

/** Where a key is written, and the names that the author gave the two elements. */
export interface Place {
  source: Source;
  node: Node;
  params: readonly string[];
}

/** `(a) => …`: reads `term` where all the guards hold, and is None elsewhere. */
export function printReader(place: Place, term: Formula, guards: readonly Formula[]): string {
  const formulas = [...guards, term];
  const fresh = namer(formulas);
  const { comment, annotation, withCasts } = annotationsIn(place, formulas);
  const shared = sharedValues(formulas, (formula) => withCasts(formula, false, naming("")) !== undefined);
  const names = new Map<string, string>();
  const nameOf = (id: string, value: Formula) =>
    names.get(id) ?? names.set(id, fresh(value.type === "local" ? value.name : "value")).get(id)!;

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
  const param = ownItems.length ? patternFor(ELEMENT_A) : fresh(neutralName(place));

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
  const fresh = namer([formula]);
  const [a, b] = [fresh(place.params[0] ?? "a"), fresh(place.params[1] ?? "b")];
  const { annotation, withCasts } = annotationsIn(place, [formula]);
  const override: Override = (formula, isTop) =>
    withCasts(formula, isTop, override) ?? naming(a, b)(formula, isTop);
  return `(${a}${annotation}, ${b}${annotation}) => ${print(formula, override, false).text}`;
}

function guarded(guards: readonly Formula[], term: Formula): Formula {
  const [only, ...more] = guards;
  const none = constant(null);
  if (!more.length && argumentOf("!", only)) return conditional(negated(only), none, term);
  return conditional(allOf(guards), term, none);
}

/** The list that an array pattern took this value from. */
function listOf(formula: Formula): Formula | undefined {
  return bareAs(formula, "item")?.object;
}

/** `user` for `userA` and `userB`, and `item` for `left` and `right`. */
function neutralName({ node, params: [first, second] }: Place): string {
  if (!first) return "item";
  const [stem, otherStem] = [first, second].map((name) => name?.replace(/(?<=[a-z])_?[AB12]$/, ""));
  const name = /^(left|lhs|first|prev|one)$/.test(first) ? "item" : stem === otherStem ? stem : first;
  return RESERVED.test(name) || lookUp(node, name) ? first : name;
}

const RESERVED =
  /^(arguments|await|break|case|catch|class|const|continue|debugger|default|delete|do|else|enum|eval|export|extends|false|finally|for|function|if|implements|import|in|instanceof|interface|let|new|null|package|private|protected|public|return|static|super|switch|this|throw|true|try|typeof|undefined|var|void|while|with|yield)$/;

/** Gives out names that the formulas do not already use. */
function namer(formulas: readonly Formula[]): (wanted: string) => string {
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
function annotationsIn({ source, node: place }: Place, formulas: readonly Formula[]) {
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
  const annotation = own ? `: ${textOf(own)}` : "";
  const withCasts = (formula: Formula, isTop: boolean, override: Override) => {
    const type = isTop || isElement(formula) || !isTypeScript(source) ? undefined : typeOf(formula);
    const choices =
      type?.type === "TSUnionType"
        ? type.types.filter((choice) => !hasType(choice, "TSNullKeyword", "TSUndefinedKeyword"))
        : [];
    if (!type || !(hasType(type, "TSAnyKeyword", "TSUnknownKeyword") || choices.length > 1)) return undefined;
    return {
      text: `${atLevel(print(formula.operands[0], override, false), Level.Unary)} as ${textOf(type)}`,
      level: Level.Cast,
    };
  };
  return { comment, annotation, withCasts };
}
