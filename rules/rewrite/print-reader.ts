import type { Node } from "../analysis/ast.js";
import {
  bare,
  binary,
  conditional,
  constant,
  isPath,
  Level,
  negated,
  someExpr,
  termId,
  type Expr,
} from "../analysis/comparator/expr.js";
import { meansTheSameAt } from "../analysis/comparator/portable.js";
import { atLevel, naming, print, type Override } from "../analysis/comparator/print.js";
import { isTypeScript, textOf, type Source } from "../analysis/source.js";
import { block } from "./layout.js";
import { usesSemicolons } from "./module-style.js";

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
  const { annotation, withCasts } = annotationsIn(place, formulas);
  const shared = sharedValues(formulas);
  const names = new Map<string, string>();
  const nameOf = (id: string, { name, type }: Expr) =>
    names.get(id) ?? names.set(id, fresh(type === "local" ? name : "value")).get(id)!;

  const isOwnItem = (expr: Expr) =>
    bare(expr).type === "item" && bare(bare(expr).operands[0]).type === "element";
  const readsWhole = (expr: Expr): boolean =>
    !isOwnItem(expr) && (expr.type === "element" || expr.operands.some(readsWhole));
  const ownItems = formulas.some(readsWhole) ? [] : [...shared].filter(([, expr]) => isOwnItem(expr));
  const param = ownItems.length
    ? pattern(ownItems.map(([id, expr]) => [bare(expr).name, nameOf(id, expr)]))
    : fresh(place.params[0] ?? "item");

  const lines: string[] = [];
  const end = usesSemicolons(place.source) ? ";" : "";
  const override: Override = (expr, isTop) => {
    const id = termId(expr);
    const declared = shared.get(id);
    if (!declared) return withCasts(expr, isTop, override) ?? naming(param)(expr, isTop);
    if (!names.has(id)) {
      const value = bare(declared);
      const isItem = value.type === "item";
      const initial = isItem ? print(value.operands[0], override, false) : printAsIs(declared, override);
      const name = nameOf(id, declared);
      lines.push(
        `const ${isItem ? pattern([[value.name, name]]) : name} = ${atLevel(initial, Level.Any)}${end}`,
      );
    }
    return expr.type === "cast" || expr.type === "chain"
      ? undefined
      : { text: names.get(id)!, level: Level.Member };
  };

  const head = `(${param}${annotation}) => `;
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

/** Prints a declared value itself, and not its name. */
function printAsIs(declared: Expr, override: Override) {
  const id = termId(declared);
  const inside: Override = (expr, isTop) => (termId(expr) === id ? undefined : override(expr, isTop));
  return print(declared, inside, false);
}

function guarded(guards: readonly Expr[], term: Expr): Expr {
  const [only, ...more] = guards;
  const none = constant(null);
  if (!more.length && bare(only).type === "unary" && bare(only).name === "!")
    return conditional(negated(only), none, term);
  return conditional(
    guards.reduce((all, guard) => binary(all, "&&", guard)),
    term,
    none,
  );
}

function pattern(items: readonly (readonly [string, string])[]): string {
  const slots: string[] = [];
  for (const [index, name] of items) slots[Number(index)] = name;
  return `[${Array.from(slots).join(", ")}]`;
}

/** Gives out names that the formulas do not already use. */
function namer(formulas: readonly Expr[]): (wanted: string) => string {
  const taken = new Set<string>();
  for (const formula of formulas) {
    someExpr(formula, ({ type, text }) => {
      const code = /^(free|function|other)$/.test(type) ? text.join(" ") : "";
      for (const [word] of code.matchAll(/(?<![.\w$])[\p{ID_Start}_$][\p{ID_Continue}$]*/gu)) taken.add(word);
      return false;
    });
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
function sharedValues(formulas: readonly Expr[]): Map<string, Expr> {
  const seen = new Map<string, Expr>();
  const shared = new Map<string, Expr>();
  const visit = (expr: Expr) => {
    const core = bare(expr);
    const isItem = core.type === "item" && (expr.type === "local" || expr === core);
    const isComputed = expr.type === "local" && !isPath(expr) && !/^(constant|free)$/.test(core.type);
    if (!isItem && !isComputed) return expr.operands.forEach(visit);
    const id = termId(expr);
    const first = seen.get(id);
    if (first || isItem) shared.set(id, first ?? expr);
    if (first) return;
    seen.set(id, expr);
    core.operands.forEach(visit);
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
  let annotation = "";
  for (const formula of formulas) {
    someExpr(formula, (expr) => {
      const type = isElement(expr) && typeOf(expr);
      if (type) annotation ||= `: ${textOf(source, type)}`;
      return false;
    });
  }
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
  return { annotation, withCasts };
}
