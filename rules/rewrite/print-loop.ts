import {
  atLevel,
  bareAs,
  builtIn,
  isOfLoop,
  Level,
  mapOperands,
  naming,
  plainId,
  print,
  termShape,
  within,
  type Formula,
  type OpenLoop,
} from "../analysis/formulas/index.js";
import { allowsOptionalLinks, isSureArray, settingsOf, type Part } from "../analysis/keys/index.js";
import { isOnly } from "../analysis/kinds/index.js";
import { isTypeScript } from "../analysis/syntax/index.js";
import { block, BREAK } from "./layout.js";
import type { Place } from "./place.js";
import { namer } from "./print-reader.js";

/** `...fields.map((field) => …)`, with the parts of one turn. */
export function printLoop(
  place: Place,
  parts: readonly Part[],
  printTurn: (parts: readonly Part[]) => string,
  room: number,
): string {
  const { loop, condition } = parts[0].turn!;
  const { params, named } = loopParameters(loop, parts);
  const branch = (holds: boolean | undefined) => {
    const settled = (formula: Formula): Formula =>
      condition && formula.type === "conditional" && plainId(formula.test) === plainId(condition)
        ? settled(holds ? formula.consequent : formula.alternate)
        : mapOperands(formula, settled);
    const own = parts
      .filter(({ turn }) => turn?.holds === holds)
      .map((part) => mapFormulas(part, (formula) => named(settled(formula))));
    return printTurn(own);
  };
  let body = branch(undefined);
  if (condition) {
    const test = atLevel(print(named(condition), naming(""), false), Level.Logical);
    const [yes, no] = [`? ${branch(true)}`, `: ${branch(false)}`];
    const flat = `${test} ${yes} ${no}`;
    body =
      flat.length + 2 <= room && !flat.includes(BREAK)
        ? flat
        : block(test, [yes, no], "").slice(0, -BREAK.length);
  }

  // The list is now read even where there is nothing to compare, and may be any that the loop could go through.
  const list = print(loop.list, naming(""), false);
  const shape = termShape(place.element, loop.list);
  const isArray = isSureArray(loop.list) || (isTypeScript(place.source) && isOnly(shape, "list"));
  const isThere = isSureArray(loop.list);
  const orEmpty = `${atLevel(list, Level.Cast)} ${allowsOptionalLinks(place.node) ? "??" : "||"} []`;
  const head = isArray
    ? `...${isThere ? atLevel(list, Level.Member) : `(${orEmpty})`}.map((${params}) =>`
    : `...Array.from(${isThere ? list.text : orEmpty}, (${params}) =>`;
  const flat = `${head} ${body})`;
  return flat.length <= room && !flat.includes(BREAK) ? flat : block(head, [`${body},`], ")");
}

/** The callback's parameters. For a counted loop, `named` puts the first in the place of `fields[i]`. */
function loopParameters({ list, pattern, variables: [index] }: OpenLoop, parts: readonly Part[]) {
  if (pattern !== undefined) return { params: pattern, named: (formula: Formula) => formula };
  const formulas = parts.flatMap((part) =>
    [part.term, ...part.guards, ...settingsOf(part), part.turn?.condition ?? []].flat(),
  );
  const isItem = (formula: Formula) => {
    const link = bareAs(formula, "lookup");
    return link?.property.id === index.id && plainId(link.object) === plainId(list);
  };
  const declared = formulas.flatMap(within).find((formula) => formula.type === "local" && isItem(formula));
  const name = namer(formulas)(declared?.type === "local" ? declared.name : "field");
  const named = (formula: Formula): Formula =>
    isItem(formula) && (formula.type === "lookup" || formula.node?.type === "TSNonNullExpression")
      ? builtIn(name)
      : mapOperands(formula, named);
  const needsIndex = formulas.map(named).some(isOfLoop);
  return { params: needsIndex ? `${name}, ${index.text[0]}` : name, named };
}

function mapFormulas(part: Part, change: (formula: Formula) => Formula): Part {
  const order =
    part.order.type === "collated"
      ? { ...part.order, settings: part.order.settings.map(change) }
      : part.order;
  return { ...part, order, term: change(part.term), guards: part.guards.map(change) };
}
