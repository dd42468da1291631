import {
  bareAs,
  ELEMENT_A,
  fieldOf,
  FormulaCache,
  isElement,
  member,
  runFunction,
  termShape,
  Unreadable,
  type Formula,
} from "../formulas/index.js";
import { familiesOf, shapeOf, type Kind } from "../kinds/index.js";
import { provenanceOf } from "../sorts/index.js";
import { isFunction, resolveFunction, returnedBy, runtimeName, type Node } from "../syntax/index.js";

interface MixedTerm {
  term: Formula;
  kinds: readonly Kind[];
}

/** The first term that is shown to hold several kinds for these items, besides those that do no harm. */
export function mixedTerm(
  items: Node,
  terms: readonly Formula[],
  isHarmless: (kind: Kind) => boolean,
): MixedTerm | undefined {
  const element = shapeOf(items).element();
  const provenance = provenanceOf(items);
  for (const term of terms) {
    const kinds = termShape(element, term).shown.filter(
      (kind) => !isHarmless(kind) && (kind !== "undefined" || !isElement(term)),
    );
    if (familiesOf(kinds).size > 1 && !provenance.isTested(fieldOf(term))) return { term, kinds };
  }
  return undefined;
}

export const fieldAt = (names: readonly string[]): Formula =>
  names.reduce((owner, name) => member(owner, name), ELEMENT_A);

/** What a plain key function or a getter reads; nothing for a key that `py2Key` or its like has made. */
export function termsOf(key: Node): Formula[] {
  if (key.type === "CallExpression" && /^(attr|item)getter$/.test(runtimeName(key.callee) ?? "")) {
    const isDotted = runtimeName(key.callee) === "attrgetter";
    const paths = key.arguments.flatMap((path) => (path.type === "Literal" ? String(path.value) : []));
    return paths.map((path) => fieldAt(isDotted ? path.split(".") : [path]));
  }
  const fn = resolveFunction(key);
  if (!isFunction(fn) || returnedBy(fn).length !== 1) return [];
  const holds = () => {
    throw new Unreadable("branches");
  };
  try {
    const result = runFunction({ holds, spend() {}, mended: new Set(), cache: new FormulaCache() }, fn, [
      ELEMENT_A,
    ]);
    return [...(bareAs(result, "array")?.items ?? [result])];
  } catch (error) {
    if (error instanceof Unreadable) return [];
    throw error;
  }
}
