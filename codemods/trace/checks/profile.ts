import { Allowance, remembering } from "./allowance.js";
import type { Answers } from "./answers.js";
import { isPromise, isProxy, ownValue, textOf } from "./built-ins.js";

/** What is known of all the comparators with one text. An inline comparator is a new function at each sort. */
export interface Profile {
  /** The text, without its comments. */
  code: string;
  allowance: Allowance;
  /** For the sorts that had an answer that is no number, so that many sound ones cannot hide them. */
  oddAllowance: Allowance;
  /** For the searches that use stand-ins, so that they take nothing from the laws. */
  hintAllowance: Allowance;
  chainAllowance: Allowance;
  /** Whether calling it once more may change the program, or tell nothing. */
  isUnrepeatable: boolean;
  /** Whether it reads only one element, so that an answer which is the same both ways shows no tie. */
  isOneSided: boolean;
  hasMetInfinity: boolean;
  /** The paths of keys that looked sorted as text, and that it was then seen to order otherwise. */
  notText: Set<string>;
}

const STRING_OR_COMMENT = /(["'])(?:\\.|(?!\1)[^\\\n])*\1|\/\*[^]*?\*\/|(?<!\\)\/\/.*/g;

export const profileOf = remembering((text): Profile => {
  const code = text.replace(STRING_OR_COMMENT, (match, quote) => (quote ? match : ""));
  const bare = code.replace(STRING_OR_COMMENT, '""');
  return {
    code,
    allowance: new Allowance(),
    oddAllowance: new Allowance(),
    hintAllowance: new Allowance(),
    chainAllowance: new Allowance(),
    isUnrepeatable: isShuffle(bare) || hasVisibleEffect(bare),
    isOneSided: parametersReadIn(bare) === 1,
    hasMetInfinity: false,
    notText: new Set(),
  };
});

/** `() => next() - 0.5` or `(a, b) => a.n - b.n || random() - 0.5`. One more call would move a seeded generator on. */
function isShuffle(code: string): boolean {
  return (
    parametersReadIn(code) === 0 ||
    /\b(random|rand|rng)\w*\)?\(/i.test(code) ||
    /\(\)\s*[-<>]=?\s*0?\.5\b|\.5\s*[-<>]=?\s*[\w$.]+\(\)/.test(code)
  );
}

/** How many of its parameters a function reads, if they are all plain names. */
function parametersReadIn(code: string): number | undefined {
  const head = /^[\w$\s]*\(([\w$\s,]*)\)|^([\w$]+)\s*=>/.exec(code);
  if (!head || /\barguments\b|\[native code\]/.test(code)) return undefined;
  const words = new Set<string>(code.slice(head[0].length).match(/[\w$]+/g));
  return (head[1] ?? head[2]).split(",").filter((name) => words.has(name.trim())).length;
}

const PATH = String.raw`(?<![\w$.\])])([A-Za-z_$][\w$]*)(?:\.[\w$#]+|\[[\w$.]*\])*`;
const CHANGE = new RegExp(
  String.raw`${PATH}(?:\s*(?:\+\+|--|[-+]=)|\.(?:push|pop|shift|unshift|splice)\()|(?:\+\+|--)${PATH}`,
  "g",
);

/** `calls++`, `seen.push(a)` or `console.log(a)`. The counters that coverage adds, `cov().s[0]++`, do not match. */
function hasVisibleEffect(code: string): boolean {
  const declarations = code.match(/\b(?:let|const|var)\s[^=;]*|,\s*[\w$]+\s*=(?![=>])/g) ?? [];
  const locals = new Set<string>(declarations.join(" ").match(/[\w$]+/g));
  return (
    /\bconsole\.\w+\(|\bexpect\)?\(/.test(code) ||
    [...code.matchAll(CHANGE)].some(([, before, after]) => !locals.has(before ?? after))
  );
}

/** Whether the comparator of a sort may be called again. One more promise might be one more unhandled rejection. */
export const isRepeatable = ({ compare, firstVoid }: Answers): boolean =>
  !profileOf(textOf(compare)).isUnrepeatable && !isMock(compare) && !isPromise(firstVoid?.answer);

/** A mock of Jest, Vitest or Sinon, or of `node:test`, which is a proxy. Its test may count its calls. */
function isMock(compare: object): boolean {
  return (
    isProxy(compare) || Boolean(ownValue(compare, "_isMockFunction") || ownValue(compare, "isSinonProxy"))
  );
}
