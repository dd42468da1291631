import type { Node } from "../analysis/ast.js";
import {
  someExpr,
  ELEMENT_A,
  allOf,
  bare,
  conditional,
  constant,
  isPath,
  Level,
  negated,
  within,
  termId,
  type Expr,
} from "../analysis/comparator/expr.js";
import { meansTheSameAt } from "../analysis/comparator/portable.js";
import { atLevel, naming, print, type Override } from "../analysis/comparator/print.js";
import { wordsIn, typeCommentOn, isTypeScript, textOf, type Source } from "../analysis/source.js";
import { block } from "./layout.js";
import { usesSemicolons } from "./module-style.js";
import { lookUp } from "../analysis/scope.js";

/** Where a key is written, and the names that the author gave the two elements. */
export interface Place {
  source: Source;
  node: Node;
  params: readonly string[];
}

/** `(a) => …`: reads `term` where all the guards hold, and is None elsewhere. */
export function printReader(place: Place, term: Expr, guards: readonly Expr[]): string {
  const formulas = [...guards, term];
  const fresh = namer(formulas);
  const { comment, annotation, withCasts } = annotationsIn(place, formulas);
  const shared = sharedValues(formulas, (expr) => withCasts(expr, false, naming("")) !== undefined);
  const names = new Map<string, string>();
  const nameOf = (id: string, { name, type }: Expr) =>
    names.get(id) ?? names.set(id, fresh(type === "local" ? name : "value")).get(id)!;

  const patternFor = (list: Expr) => {
    const slots: string[] = [];
    for (const [id, expr] of shared) {
      const owner = listOf(expr);
      if (owner && termId(owner) === termId(list)) slots[Number(bare(expr).name)] = nameOf(id, expr);
    }
    return `[${Array.from(slots).join(", ")}]`;
  };

  const isOwnItem = (expr: Expr) => bare(listOf(expr) ?? constant(null)).type === "element";
  const readsWhole = (expr: Expr): boolean =>
    !isOwnItem(expr) && (expr.type === "element" || expr.operands.some(readsWhole));
  const ownItems = formulas.some(readsWhole) ? [] : [...shared.values()].filter(isOwnItem);
  const param = ownItems.length ? patternFor(ELEMENT_A) : fresh(neutralName(place));

  const lines: string[] = [];
  const end = usesSemicolons(place.source) ? ";" : "";
  const unnamed = (expr: Expr, isTop: boolean, inner: Override) =>
    withCasts(expr, isTop, inner) ?? naming(param)(expr, isTop);
  const override: Override = (expr, isTop) => {
    const id = termId(expr);
    const declared = expr.type === "local" || expr.type === "item" ? shared.get(id) : undefined;
    if (!declared) return unnamed(expr, isTop, override);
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
export function printComparator(place: Place, formula: Expr): string {
  const fresh = namer([formula]);
  const [a, b] = [fresh(place.params[0] ?? "a"), fresh(place.params[1] ?? "b")];
  const { annotation, withCasts } = annotationsIn(place, [formula]);
  const override: Override = (expr, isTop) => withCasts(expr, isTop, override) ?? naming(a, b)(expr, isTop);
  return `(${a}${annotation}, ${b}${annotation}) => ${print(formula, override, false).text}`;
}

function guarded(guards: readonly Expr[], term: Expr): Expr {
  const [only, ...more] = guards;
  const none = constant(null);
  if (!more.length && bare(only).type === "unary" && bare(only).name === "!")
    return conditional(negated(only), none, term);
  return conditional(allOf(guards), term, none);
}

/** The list that an array pattern took this value from. */
function listOf(expr: Expr): Expr | undefined {
  return bare(expr).type === "item" ? bare(expr).operands[0] : undefined;
}

/** `user` for `userA` and `userB`, and `item` for `left` and `right`. */
function neutralName({ source, node, params: [first, second] }: Place): string {
  if (!first) return "item";
  const [stem, otherStem] = [first, second].map((name) => name?.replace(/(?<=[a-z])_?[AB12]$/, ""));
  const name = /^(left|lhs|first|prev|one)$/.test(first) ? "item" : stem === otherStem ? stem : first;
  return RESERVED.test(name) || lookUp(source, node, name) ? first : name;
}

const RESERVED =
  /^(arguments|await|break|case|catch|class|const|continue|debugger|default|delete|do|else|enum|eval|export|extends|false|finally|for|function|if|implements|import|in|instanceof|interface|let|new|null|package|private|protected|public|return|static|super|switch|this|throw|true|try|typeof|undefined|var|void|while|with|yield)$/;

/** Gives out names that the formulas do not already use. */
function namer(formulas: readonly Expr[]): (wanted: string) => string {
  const taken = new Set<string>();
  for (const { type, text } of formulas.flatMap(within)) {
    const code = /^(free|function|other)$/.test(type) ? text.join(" ") : "";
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
function sharedValues(formulas: readonly Expr[], getsCast: (local: Expr) => boolean): Map<string, Expr> {
  const seen = new Map<string, Expr>();
  const shared = new Map<string, Expr>();
  const visit = (expr: Expr) => {
    const core = bare(expr);
    const isItem = core.type === "item" && (expr.type === "local" || expr === core);
    const isCast = someExpr(
      expr,
      (inner) => (inner.type === "cast" && inner.node?.type !== "TSNonNullExpression") || getsCast(inner),
    );
    const isComputed =
      expr.type === "local" && (isCast || (!isPath(expr) && !/^(constant|free)$/.test(core.type)));
    if (!isItem && !isComputed) return expr.operands.forEach(visit);
    const id = termId(expr);
    const first = seen.get(id);
    if (first || isItem) shared.set(id, first ?? expr);
    if (first) return;
    const isListSeen =
      isItem && [...seen.values()].some((other) => listOf(other)?.id === core.operands[0].id);
    seen.set(id, expr);
    if (!isListSeen) core.operands.forEach(visit);
  };
  formulas.forEach(visit);
  return shared;
}

/** Keeps the types that the author wrote on variables, where the code that reads them may need them to compile. */
function annotationsIn({ source, node: place }: Place, formulas: readonly Expr[]) {
  const typeOf = ({ type, node }: Expr) => {
    const written = type === "local" && node && "typeAnnotation" in node ? node.typeAnnotation : undefined;
    const inner =
      written && "typeAnnotation" in written ? (written.typeAnnotation as Node | undefined) : undefined;
    return inner && meansTheSameAt(source, inner, place) ? inner : undefined;
  };
  const isElement = (expr: Expr): boolean =>
    expr.type === "element" || (expr.type === "local" && isElement(expr.operands[0]));
  const own = formulas.flatMap(within).filter(isElement).map(typeOf).find(Boolean);
  const documented = formulas
    .flatMap(within)
    .filter(isElement)
    .map(({ node }) => node && typeCommentOn(source, node))
    .find(Boolean);
  const comment = documented ? `${textOf(source, documented)} ` : "";
  const annotation = own ? `: ${textOf(source, own)}` : "";
  const withCasts = (expr: Expr, isTop: boolean, override: Override) => {
    const type = isTop || isElement(expr) || !isTypeScript(source) ? undefined : typeOf(expr);
    const choices =
      type?.type === "TSUnionType"
        ? type.types.filter((choice) => !/^TS(Null|Undefined)/.test(choice.type))
        : [];
    if (!type || !(/^TS(Any|Unknown)Keyword$/.test(type.type) || choices.length > 1)) return undefined;
    return {
      text: `${atLevel(print(expr.operands[0], override, false), Level.Unary)} as ${textOf(source, type)}`,
      level: Level.Cast,
    };
  };
  return { comment, annotation, withCasts };
}
