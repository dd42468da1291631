import type { Shape } from "../../analysis/kinds/index.js";
import { isTypeScript, perSource, sourceOf, type Node } from "../../analysis/syntax/index.js";
import { usesSemicolons } from "../file-style.js";

/** Whether the project's linter, or else the file's own style, keeps to ES5. */
const isOldStyle = perSource(
  (source) =>
    (source.limits?.ecmaVersion ?? Infinity) < 2015 ||
    (!isTypeScript(source) &&
      /\bfunction\b/.test(source.text) &&
      /\bvar\s/.test(source.text) &&
      !/=>|^\s*(const|let|import|export|class)\s/m.test(source.text)),
);

/** Whether `?.` and `??` may be written here. */
export function hasNullishOperators(place: Node): boolean {
  const source = sourceOf(place);
  return (source.limits?.ecmaVersion ?? Infinity) >= 2020 && !isOldStyle(source);
}

/** A new comparator of `a` and `b`. */
export function comparatorReturning(place: Node, answer: string, [first, second] = ["a", "b"]): string {
  const source = sourceOf(place);
  if (isOldStyle(source))
    return `function (${first}, ${second}) { return ${answer}${usesSemicolons(source) ? ";" : ""} }`;
  return `(${first}, ${second}) => ${answer.includes(" ? ") ? `(${answer})` : answer}`;
}

export const threeWay = (x: string, y: string): string => `${x} < ${y} ? -1 : ${x} > ${y} ? 1 : 0`;

/** `<` reads arrays and objects as text. */
export const hasNoOrder = ({ kinds }: Shape): boolean => kinds.includes("list") || kinds.includes("dict");
