import { createRequire } from "node:module";
import type * as Re2 from "re2js";
import { Unsupported } from "./value.js";

const MAX_KEPT = 200;
const programs = new Map<string, Re2.RE2JS | undefined>();

/** `undefined` for a pattern that needs backtracking, as one with a look-ahead does. */
function compiled({ source, ignoreCase, multiline, dotAll }: RegExp): Re2.RE2JS | undefined {
  const key = `${ignoreCase} ${multiline} ${dotAll} ${source}`;
  if (programs.has(key)) return programs.get(key);
  if (programs.size > MAX_KEPT) programs.clear();
  const { RE2JS } = createRequire(import.meta.url)("re2js") as typeof Re2;
  const flags = +ignoreCase * RE2JS.CASE_INSENSITIVE + +multiline * RE2JS.MULTILINE + +dotAll * RE2JS.DOTALL;
  try {
    programs.set(key, RE2JS.compile(RE2JS.translateRegExp(source), flags));
  } catch {
    programs.set(key, undefined);
  }
  return programs.get(key);
}

/** A pattern of the user's, matched in linear time. All the methods of text and of patterns go through `exec`. */
export class LinearRegExp extends RegExp {
  override exec(input: string): RegExpExecArray | null {
    const program = compiled(this);
    if (!program) throw new Unsupported();
    const text = String(input);
    const keepsPlace = this.global || this.sticky;
    const start = keepsPlace ? this.lastIndex : 0;
    const matcher = program.matcher(text);
    const isFound =
      start <= text.length && matcher.find(start) && (!this.sticky || matcher.start() === start);
    if (keepsPlace) this.lastIndex = isFound ? matcher.end() : 0;
    if (!isFound) return null;
    const found = Array.from({ length: matcher.groupCount() + 1 }, (_, at) => matcher.group(at) ?? undefined);
    const names = Object.entries(program.namedGroups());
    const groups = names.length
      ? Object.fromEntries(names.map(([name, at]) => [name, found[at]]))
      : undefined;
    return Object.assign(found, { index: matcher.start(), input: text, groups }) as RegExpExecArray;
  }
}
