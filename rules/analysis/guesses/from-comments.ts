// What people wrote about a sort. It never chooses a repair, but it may leave the choice to a person.
import type { TSESTree } from "@typescript-eslint/utils";
import {
  ancestorsOf,
  commentsBefore,
  commentsIn,
  contains,
  hasType,
  isFunction,
  lastName,
  perSource,
  positionIn,
  sourceOf,
  textOf,
  textsInSight,
  variableOf,
  type Node,
} from "../syntax/index.js";
import { isNamedLikePredicate } from "./from-names.js";

/** A comment on a longer function is likely about something else. */
const MAX_LINES = 16;

/** The comments on a sort, and the names around it, each as words in lower case. */
export interface Notes {
  comments: string;
  names: string;
}

const wordsOf = (code: string) =>
  code
    .replace(/(?<=[a-z])(?=[A-Z])|_/g, " ")
    .toLowerCase()
    .match(/\p{L}+/gu) ?? [];

/** The comments before a node, in it, and on the rest of its last line. */
function commentsOn(node: Node, isInsideToo = true): TSESTree.Comment[] {
  const source = sourceOf(node);
  const [start, end] = node.range;
  const rest = source.text.slice(end, end + 200).search(/[\r\n]|$/);
  // One that ends the line of the code before is about that code.
  const isOwn = ({ range }: { range: number[] }) =>
    /(^|\n)\s*$/.test(source.text.slice(Math.max(0, range[0] - 80), range[0])) ||
    !source.text.slice(range[1], start).includes("\n");
  return [
    ...commentsBefore(source, start).filter(isOwn).slice(-4),
    ...commentsIn(source, isInsideToo ? start : end, end + rest),
  ];
}

/** The two statements before one and the one after, short of any that is a sort or a definition of its own. */
function neighboursOf(statement: Node): Node[] {
  const { parent } = statement;
  const all: Node[] = hasType(parent, "BlockStatement", "Program") ? parent.body : [];
  const at = all.indexOf(statement);
  const isPlain = (node: Node | undefined): node is Node =>
    !!node &&
    !/^(export|import|async|function|class|type|interface)\b|sort\w*\(|^[^(]*\(.*\) *=>/i.test(textOf(node));
  return [all[at - 1], isPlain(all[at - 1]) ? all[at - 2] : undefined, all[at + 1]].filter(isPlain);
}

const functionNames = (node: Node) =>
  [node, ...ancestorsOf(node)].filter(isFunction).map((fn) => lastName(variableOf(fn) ?? fn.parent));

function commentsAbout(node: Node): TSESTree.Comment[] {
  const lineAt = (offset: number) => positionIn(sourceOf(node), offset).line;
  const [own = node, ...outer] = [node, ...ancestorsOf(node)].filter(({ type }) =>
    /(?<!Block)Statement$|Declaration$|Definition$|^Property$/.test(type),
  );
  const short = outer.filter(({ range }) => lineAt(range[1]) - lineAt(range[0]) < MAX_LINES);
  return [
    ...commentsOn(own),
    ...[...short, ...neighboursOf(own)].flatMap((other) => commentsOn(other, false)),
  ];
}

/** `sortUnknownLast` says as much as a comment does. */
function namesAbout(node: Node): string[] {
  const holder = ancestorsOf(node).find(({ type }) => /^VariableDeclarator$|Statement$/.test(type));
  return [holder?.type === "VariableDeclarator" ? textOf(holder.id) : "", ...functionNames(node)].filter(
    (name) => !isNamedLikePredicate(name),
  );
}

/** Directives, and the types and names in JSDoc's tags, are no prose. */
const NO_PROSE =
  /^\s*(eslint|oxlint|biome|prettier|istanbul|c8)\b.*|@[\w-]+( *\{.*\}+)?((?<=@param.*) +\S+)?/g;

/** `skipped` is code whose own comments do not count. */
export function notesOn(places: readonly Node[], skipped?: Node): Notes {
  const comments = [...new Set(places.flatMap(commentsAbout))].filter(
    (comment) => !skipped || !contains(skipped, comment),
  );
  return {
    comments: comments.map(({ value }) => value.replace(NO_PROSE, "").toLowerCase()).join(". "),
    names: places
      .flatMap(namesAbout)
      .map((name) => wordsOf(name).join(" "))
      .join(". "),
  };
}

/** "Newest first" is about the values that are there. */
const DIRECTION =
  /\b(\w{3,}est|recent|most \w+|least \w+)( \w+)? ((come|go)(e?s)? )?(first|on top|at the top)\b/g;

const SUPERLATIVE =
  /\b(?!request|interest|manifest|digest|suggest|ingest|contest)(\w{3,}est|best|worst|most|least|next|upcoming|soon|expiring|urgent|nearby|leaderboard|ranking|podium)\b/;

const PLACE = /\b(first|last|top|bottom|end|front|back|before|after|above|below|ahead|behind|wins?)\b/;

const MISSING =
  /\b(null\w*|undefined|missing|none|absent|omitted|unknown|blank|without|no|not|never|empty|until|un\w+ed|unset)\b/;

/** Words that say what is sorted by what, and no more. */
const ROUTINE =
  /^(\w{1,2}|the|and|for|from|with|then|their|its|this|are|all|each|given|new|(re)?sort\w*|order\w*|compar\w+|returns?|gets?|lists?|arrays?|copy|items?|elements?|values?|keys?|dates?|times?|names?|based|according|(a|de)sc(ending)?|(in|de)creasing|(alphabet|chronolog|numer)ic\w*|(upper|lower)?case|upper|ignor\w+|(in)?sensitive\w*)$/;

const wordsOfCode = perSource(({ text, comments }) => {
  const gaps = [0, ...comments.flatMap(({ range }) => range), text.length];
  return new Set(gaps.flatMap((start, at) => (at % 2 ? [] : wordsOf(text.slice(start, gaps[at + 1])))));
});

/** "null when sold out", "no distance until it is geocoded". */
const EXPLAINS = new RegExp(`${MISSING.source}[^.;]{0,30}?(\\b(when|while|until|unless|if|means?)\\b|=)`);

/** Whether they give missing values a place, or a meaning that may imply one. */
export const mayPlaceMissing = (notes: Notes): boolean =>
  speaksOfPlace(notes) || EXPLAINS.test(notes.comments);

/** `cheapestFlights`, and "soonest first", keep the head of the list for values that are there. */
export const ranksBySuperlative = ({ comments, names }: Notes): boolean =>
  comments.search(DIRECTION) >= 0 || SUPERLATIVE.test(names);

/** Whether they only say what is sorted by what, in routine words and those of the code. */
export function areRoutine({ comments, names }: Notes, place: Node): boolean {
  const code = wordsOfCode(sourceOf(place));
  const isKnown = (word: string) =>
    ROUTINE.test(word) || [word, `${word}s`, word.replace(/s$/, "")].some((form) => code.has(form));
  return !MISSING.test(`${comments}. ${names}`) && wordsOf(comments).every(isKnown);
}

/** The comments on a field, wherever a type or JSDoc in sight declares it. */
export function commentsOnField(field: string, place: Node): string {
  const name = field.replace(/\W/g, "\\$&");
  const notes = new RegExp(
    [
      String.raw`(?:^[ \t]*//(.*)\n|/\*\*((?:[^*]|\*(?!/)){0,400})\*/)\s*(?:readonly )?${name}\??:`,
      String.raw`\b${name}\??:.*(?://|/\*)(.*)`,
      String.raw`@prop(?:erty)? +\{.*\} +\[?${name}\b(.*)`,
    ].join("|"),
    "gm",
  );
  return textsInSight(sourceOf(place))
    .flatMap((text) =>
      [...text.matchAll(notes)].map(([, ...found]) =>
        found
          .join("")
          .replace(/@default(Value)?/, "default")
          .replace(NO_PROSE, "")
          .toLowerCase(),
      ),
    )
    .join(". ");
}

/** The 5 of `@default 5` or "defaults to 5" on a field. */
export const documentedDefaultOf = (field: string, place: Node): string | undefined =>
  /\bdefaults?(?: to| is|:| =)? +`?(-?(?:[1-9]\d*|0(?=\.\d))(?:\.\d+)?)/.exec(
    commentsOnField(field, place),
  )?.[1];

/** `maxSeats: number | null; // null means unlimited` gives a missing value a meaning, and so a place. */
export const speaksOfMissing = (comments: string): boolean =>
  MISSING.test(comments) ||
  PLACE.test(comments) ||
  /\b(defaults?|falls? back)\b(?!.{0,5}\b0\b)/.test(comments);

/** `"8" from the URL`, "numeric strings", or "carry their number as a string". */
export const speaksOfDigits = (comments: string): boolean =>
  /["'`]-?\d[\d.,]*["'`]/.test(comments) ||
  /\b(num[be]\w*|digits?|decimals?|integers?)[a-z ]{1,25}\b(strings?|text)\b|\b(strings?|text) of (digits|numbers)/.test(
    comments,
  );

export const speaksOfTies = ({ comments }: Notes): boolean =>
  /\b(ties?|same|equal|each group|within|among|the rest by|others by)\b/.test(comments);

export const speaksOfLaterKeys = ({ comments, names }: Notes): boolean =>
  /\b(then|otherwise|ties?|tie-?break\w*|alphabetical\w*|secondary)\b/.test(`${comments}. ${names}`);

const RISING =
  /\b(asc|increasing|less|chrono|a-z|(small|low|earli|cheap|short|soon|near|clos|few|light)est|least)/;
const FALLING =
  /\b(desc(ending)?\b|decreasing|reverse|backward|from the (back|end)|z-a|z to a|(larg|bigg|great|high|new|lat|long|heavi)est|most|recent)/;

/** Whether they name the other direction. `key` is the name of the first key. */
export function asksForOtherDirection(
  { comments, names }: Notes,
  key: string,
  isAscending: boolean,
): boolean {
  // The oldest has the greatest age, but the least date.
  const [old, young] = /age$/i.test(key) ? ["greatest", "least"] : ["least", "greatest"];
  const plain = `${comments}. ${names}`.replace(/\b[oe]ldest\b/g, old).replace(/\byoungest\b/g, young);
  const [wanted, other] = isAscending ? [RISING, FALLING] : [FALLING, RISING];
  const phrase = plain.match(DIRECTION)?.[0];
  return phrase ? !wanted.test(phrase) : other.test(plain) || /\b(top|best|winners?|leader\w*)\b/.test(plain);
}

/** Whether they put something at an end, other than by a direction: "urgent jobs go first". */
export const speaksOfPlace = ({ comments, names }: Notes): boolean =>
  PLACE.test(`${comments}. ${names}`.replace(DIRECTION, ""));

/** `isEarlier` and `isHeavier` may well mean "goes first", where a sort takes true for "goes later". */
export const isNamedLikePrecedence = (comparator: Node, isAscending: boolean): boolean =>
  (isAscending ? /^is(?!After|Greater|Later)[A-Z]|Before|^precedes/ : /^(is|comes|goes|precedes)/).test(
    functionNames(comparator).at(0) ?? "",
  );

/** "Done ones sink to the bottom" is about a sort, and is no header of its file. */
export const describesOrder = (comment: string): boolean =>
  /\b(first|last|(at|on|to)( the)? (top|bottom|end)|(a|de)scending|alphabetical\w*|(sort|order)(s|ed)? .*by)\b|^\s*\w+ to \w+\W*$/i.test(
    comment,
  );
