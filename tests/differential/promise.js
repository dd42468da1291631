// The promise of a port, as an oracle that knows nothing of the analysis.
import { parseExpression } from "@babel/parser";
import { py2Compare } from "eslint-plugin-py2sort/lib";

export const signOf = (answer) => Math.sign(Number(answer)) || 0;

const isObject = (value) => typeof value === "object" && value !== null;
const kindOf = (value) => (isObject(value) ? Object.getPrototypeOf(value) : value === null || typeof value);
const isBlank = (value) => value === undefined || value !== value;
const isNoNumber = (value) => Number.isNaN(Number(value));

const isAstralCase = (x, y) =>
  typeof x === "string" && /[\uD800-\uDBFF]/.test(x) && /[\uE000-\uFFFF\p{Surrogate}]/u.test(y);

/** The four listed differences, by the operator that meets them. */
const DIFFERS = {
  // As the receiver, such a value would have thrown. Half a character comes from an index into text.
  localeCompare: (x) => typeof x !== "string" || /\p{Surrogate}/u.test(x),
  "-": (x, y) => isNoNumber(x) !== isNoNumber(y),
  "<": (x, y) =>
    isBlank(x) !== isBlank(y) ||
    kindOf(x) !== kindOf(y) ||
    [Array.prototype, Object.prototype].includes(kindOf(x)) ||
    isAstralCase(x, y) ||
    isAstralCase(y, x),
  "===": (x, y) =>
    (x !== y && isObject(x) && isObject(y) && py2Compare(x, y) === 0) ||
    x !== x ||
    y !== y ||
    (x !== y && x == null && y == null),
  "==": (x, y) => DIFFERS["==="](x, y) || (x == y && x != null && kindOf(x) !== kindOf(y)),
};

const FAMILIES = {
  "-": "-",
  "+": "-",
  "<": "<",
  ">": "<",
  "<=": "<",
  ">=": "<",
  "===": "===",
  "!==": "===",
  "!=": "==",
};

/** The code, with each operator between two values that are not literals first showing them to `met`. */
function watched(code, node) {
  const text = (inner) => watched(code, inner);
  const isWatched =
    node.type === "BinaryExpression" &&
    node.operator in FAMILIES &&
    ![node.left, node.right].some(
      ({ type, name }) => /^(Numeric|String|Null)Literal$/.test(type) || name === "undefined",
    );
  if (isWatched)
    return `((x, y) => (met("${FAMILIES[node.operator]}", x, y), x ${node.operator} y))(${text(node.left)}, ${text(node.right)})`;
  if (
    node.callee?.property?.name === "localeCompare" &&
    !code.startsWith("String(", node.callee.object.start)
  ) {
    const [first, ...settings] = node.arguments.map(text);
    return `${text(node.callee)}(((x) => (met("localeCompare", x), x))(${first}), ${settings.join()})`;
  }
  let [result, from] = ["", node.start];
  const children = Object.values(node)
    .flat()
    .filter((child) => child?.type)
    .sort((a, b) => a.start - b.start);
  for (const child of children)
    if (child.start >= from)
      [result, from] = [result + code.slice(from, child.start) + text(child), child.end];
  return result + code.slice(from, node.end);
}

export function isConsistent(signs) {
  return signs.every((row, x) =>
    row.every(
      (sign, y) =>
        sign === -signs[y][x] && (sign > 0 || row.every((across, z) => signs[y][z] > 0 || across <= 0)),
    ),
  );
}

/** A sort never compares a row with itself. Unary plus throws on a bigint, as the sort does. */
export const signsOf = (compare, rows) =>
  rows.map((x) => rows.map((y) => (x === y ? 0 : signOf(+compare(x, y)))));

/** Takes the code of a function that makes the comparator, and gives one that also tells `met` what its operators meet. */
export const watching = (code, met) =>
  new Function("met", `return ${watched(code, parseExpression(code))}`)(met);

export const isListedDifference = (family, x, y) => DIFFERS[family](x, y);

/** Tells of some rows whether the promise of a port covers them. */
export function promiseOf(code) {
  let differs;
  const make = watching(code, (...meeting) => void (differs ||= isListedDifference(...meeting)));
  return (rows, ...args) => {
    differs = false;
    try {
      const signs = signsOf(make(...args), rows);
      return !differs && isConsistent(signs);
    } catch {
      return false;
    }
  };
}
