// What people wrote about a sort. It never chooses a repair, but it may leave the choice to a person.
import {
  ancestorsOf,
  commentsBefore,
  commentsIn,
  hasType,
  isFunction,
  lastName,
  nameOf,
  positionIn,
  sourceOf,
  textOf,
  variableOf,
  walkNear,
  wordsIn,
  type Node,
} from "../syntax/index.js";

/** A comment on a longer function is likely about something else. */
const MAX_LINES = 12;

/** The comments before a node, in it, and on the rest of its last line. */
function commentsOn(node: Node): string[] {
  const source = sourceOf(node);
  const [start, end] = node.range;
  const rest = source.text.slice(end, end + 200).search(/[\r\n]|$/);
  // One that ends the line of the code before is about that code.
  const isOwn = ({ range }: { range: number[] }) =>
    /(^|\n)\s*$/.test(source.text.slice(Math.max(0, range[0] - 80), range[0])) ||
    !source.text.slice(range[1], start).includes("\n");
  return [...commentsBefore(source, start).filter(isOwn), ...commentsIn(source, start, end + rest)].map(
    ({ value }) => value,
  );
}

const namesAround = (node: Node) =>
  [node, ...ancestorsOf(node)].filter(isFunction).map((fn) => lastName(variableOf(fn) ?? fn));

/** The comments on the statement that holds a node and on the short functions around that, and the words of their names. */
export function commentsAbout(node: Node): string {
  const [own, ...outer] = [node, ...ancestorsOf(node)].filter(({ type }) =>
    /(?<!Block)Statement$|Declaration$|Definition$/.test(type),
  );
  const heads = outer
    .filter(
      ({ range }) =>
        positionIn(sourceOf(node), range[1]).line - positionIn(sourceOf(node), range[0]).line < MAX_LINES,
    )
    .flatMap((holder) =>
      commentsBefore(sourceOf(node), holder.range[0])
        .slice(-3)
        .map(({ value }) => value),
    );
  // `sortUnknownLast` says as much as a comment does.
  const declared = ancestorsOf(node).find(
    ({ type }) => type === "VariableDeclarator" || /Statement$/.test(type),
  );
  const variables = declared?.type === "VariableDeclarator" ? wordsIn(textOf(declared.id)) : [];
  const words = [...variables, ...namesAround(node)].map((name) =>
    name.replace(/(?<=[a-z])(?=[A-Z])|_/g, " ").toLowerCase(),
  );
  return [...words, ...heads, ...commentsOn(own ?? node)].join(". ");
}

const MISSING =
  /\b(null|undefined|missing|none|absent|omitted|unset|unknown|blank|without|no|not|never|empty|until|un\w+ed)\b/i;

/** `maxSeats: number | null; // null means unlimited` gives a missing value a meaning, and so a place. */
export function isMissingExplained(field: string, place: Node): boolean {
  const source = sourceOf(place);
  const name = new RegExp(`\\b${field.replace(/\W/g, "\\$&")}\\b`, "g");
  const notes = source.comments.flatMap(({ value }) =>
    [...value.matchAll(/@prop(?:erty)? +\{.*\} +\[?(\w+)(.*)/g)].flatMap(([, named, note]) =>
      named === field ? note : [],
    ),
  );
  walkNear(source, name, (node) => {
    if (hasType(node, "TSPropertySignature", "PropertyDefinition") && nameOf(node) === field)
      notes.push(...commentsOn(node));
  });
  const above = commentsAbout(place)
    .replace(/\{.*\}+/g, "")
    .split(/[.;] /)
    .filter((note) => note.search(name) >= 0 && !textOf(place).includes(note));
  return [...notes, ...above].some((note) => MISSING.test(note));
}

/** "null when sold out", "no distance until it is geocoded". */
const EXPLAINS = new RegExp(
  `${MISSING.source}(?![|}])[^.;]{0,30}?(\\b(when|while|until|unless|if|means?)\\b|=)`,
  "i",
);

/** "Newest first" is about the values that are there. */
const DIRECTION = /\b(\w+est|recent|most \w+|least \w+)( \w+)? (first|on top|at the top)\b/gi;

/** People have more words for a missing value than a list can hold, so any talk of a place counts. */
const PLACE = /\b(first|last|top|bottom|end|front|before|after|above|below|under|sinks?|append(ed)?|wait)\b/i;

/** Whether they may want missing values elsewhere than lowest: "drafts go last", "those with no date come after the rest". */
export const mayPlaceMissing = (comments: string, isAscending: boolean): boolean =>
  PLACE.test(comments.replace(DIRECTION, "")) ||
  EXPLAINS.test(comments) ||
  (isAscending && /\bwins?\b/i.test(comments));

/** `"8" from the URL`, or "numeric strings". */
export const speaksOfDigits = (comments: string): boolean =>
  /["'`]-?\d[\d.]*["'`]|\b(numeric|digit) (strings?|text)\b/i.test(comments);

export const speaksOfTies = (comments: string): boolean => /\b(ties?|same|equal)\b/i.test(comments);

const RISING =
  /\b(asc|less|chrono|a-z|(small|low|earli|cheap|short|soon|near|clos|few|light)est|least|before)/;
const FALLING = /\b(desc(ending)?\b|z-a|(larg|bigg|great|high|new|lat|long|heavi)est|most|recent)/;

/** Whether the comments or the names around a comparator may ask for the other direction. `key` is its first key's name. */
export function mayWantOtherDirection(
  places: readonly Node[],
  comments: string,
  key: string,
  isAscending: boolean,
): boolean {
  // `isEarlier` and `isHeavier` may well mean "goes first", where a sort takes true for "goes later".
  if (
    places
      .flatMap(namesAround)
      .slice(0, 1)
      .some(
        (name) =>
          /^is(?!After|Greater|Later)[A-Z]/.test(name) ||
          (!isAscending && /^(is|comes|goes|precedes)/.test(name)),
      )
  )
    return true;
  // The oldest has the greatest age, but the least date.
  const [old, young] = /age$/i.test(key) ? ["greatest", "least"] : ["least", "greatest"];
  const plain = comments
    .toLowerCase()
    .replace(/\b[oe]ldest\b/g, old)
    .replace(/\byoungest\b/g, young);
  const [wanted, other] = isAscending ? [RISING, FALLING] : [FALLING, RISING];
  const phrases = plain.match(DIRECTION) ?? [];
  if (phrases.length) return !wanted.test(phrases[0]!);
  // Which end a winner is at depends on the key.
  return /\b(top|winners?)\b/.test(plain) || (!/\blast\b/.test(plain) && other.test(plain));
}
