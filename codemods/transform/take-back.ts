import { resolve } from "node:path";
import { contains, perSource, type Node, type Source } from "../../rules/analysis/syntax/index.js";
import { verdictsIn } from "../../rules/analysis/verdicts/index.js";
import { DEFAULT_IMPORT } from "../../rules/project/runtime.js";
import { applyEdits, type Edit } from "../../rules/rewrite/edit.js";
import { editsFor, type Mend } from "../../rules/rewrite/file-edits.js";
import { Planner } from "../../rules/rewrite/plan.js";
import { siteOfCall, type Plan, type Rewrite } from "../../rules/rewrite/rewrite.js";
import type { CompilerError } from "./programs.js";
import { programsFor } from "./projects.js";
import type { Options } from "./result.js";

/** Once a file has been compiled this often, all its rewrites are given up together. */
const MAX_COMPILES = 40;

/** An error that rewrites add, and the innermost of their targets that it lies in. */
interface AddedError {
  message: string;
  target: Node | undefined;
}

type Compile = (rewrites: readonly Rewrite[], mends?: Mend[]) => AddedError[];

const rewritesIn = (plans: readonly Plan[]) => plans.filter((plan) => plan.outcome !== "left");
const targetsOf = (rewrites: readonly Rewrite[]) => [...new Set(rewrites.map(({ target }) => target.node))];

/** The plans, less the rewrites that add a type error. A port that does is wrapped, if that compiles. */
export function withoutTypeErrors(source: Source, wanted: Plan[], options: Options): Plan[] {
  const compile = options.types && rewritesIn(wanted).length && compilerFor(source);
  if (!compile) return wanted;
  let count = 0;
  const counted: Compile = (rewrites) => (rewrites.length ? (count++, compile(rewrites)) : []);
  for (let plans = wanted; ;) {
    const rewrites = rewritesIn(plans);
    const errors = counted(rewrites);
    if (!errors.length) return plans;
    const isSpent = count >= MAX_COMPILES;
    const blamed = isSpent
      ? targetsOf(rewrites).map((target) => ({ ...errors[0], target }))
      : errors.some(({ target }) => target)
        ? errors
        : [firstToFail(rewrites, errors[0], counted)];
    plans = plans.map((plan) => {
      const error = plan.outcome !== "left" && blamed.find(({ target }) => target === plan.target.node);
      if (!error) return plan;
      const reason = `${isSpent ? "the file's rewrites" : "its rewrite"} would not compile (${error.message.replace(/\.$/, "")})`;
      const left: Plan = { site: plan.site, outcome: "left", reason };
      const mayWrap = plan.outcome === "ported" && options.wrap && !options.onlyFaults && !options.plain;
      return mayWrap && !isSpent ? wrapped(source, left) : left;
    });
  }
}

/** Why a slip's repair may not be made, if it adds a type error. */
export function typeErrorOf(source: Source, mend: Mend, options: Options): string | undefined {
  const error = options.types ? compilerFor(source)?.([], [mend]).at(0) : undefined;
  return error && `its rewrite would not compile (${error.message.replace(/\.$/, "")})`;
}

/** Calls that share a comparator have the first one's site, but for its anchor. Each is wrapped by itself. */
function wrapped(source: Source, left: Plan): Plan {
  const site = verdictsIn(source)
    .map(siteOfCall)
    .find(({ anchor }) => anchor === left.site.anchor);
  const plan = site?.diagnosis && new Planner(source).wrapped({ ...left, site });
  return plan?.outcome === "wrapped" ? plan : left;
}

/** For errors that lie outside all rewrites: bisects for the one that brings them when added to those before it. */
function firstToFail(rewrites: readonly Rewrite[], error: AddedError, compile: Compile): AddedError {
  const targets = targetsOf(rewrites);
  let [passing, failing, { message }] = [0, targets.length, error];
  while (failing - passing > 1) {
    const middle = (passing + failing) >>> 1;
    const tried = new Set(targets.slice(0, middle));
    const first = compile(rewrites.filter(({ target }) => tried.has(target.node))).at(0);
    if (first) [failing, message] = [middle, first.message];
    else passing = middle;
  }
  return { message, target: targets[passing] };
}

const compilerFor = perSource((source): Compile | undefined => {
  const { text, importFrom } = source;
  const path = resolve(source.filename);
  const programs = programsFor(path);
  if (!programs?.checks(path, text) || !source.types) return undefined;
  let before: CompilerError[] | undefined;

  return (rewrites, mends) => {
    // The module that the user names for the runtime may not be there yet either.
    const edits = editsFor(source, rewrites, mends).edits.map((edit) => ({
      ...edit,
      text: edit.text.replace(/(?<=(?:from |require\()["']).*?(?=["'])/g, (module) =>
        module === importFrom ? DEFAULT_IMPORT : module,
      ),
    }));
    const after = programs.errorsIn(path, text, applyEdits(text, edits));
    if (!after.length) return [];
    before ??= programs.errorsIn(path, text);

    // An old error may move, or name another variable, within the code that is rewritten.
    const targets = targetsOf(rewrites).sort((a, b) => b.range[0] - a.range[0] || a.range[1] - b.range[1]);
    const placed = ({ code }: CompilerError, at: number) => {
      const target = targets.find((node) => contains(node, { range: [at, at + 1] }));
      return { target, key: `${code} ${target?.range.join() ?? at}` };
    };
    const old = before.map((error) => placed(error, error.start).key);
    const ordered = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
    return after.flatMap((error) => {
      const { key, target } = placed(error, offsetInOld(ordered, error.start));
      const index = old.indexOf(key);
      if (index < 0) return { message: error.message, target };
      old.splice(index, 1);
      return [];
    });
  };
});

/** Where an offset of the edited text was before. All of an edit's text counts as its start. */
function offsetInOld(ordered: readonly Edit[], offset: number): number {
  let growth = 0;
  for (const { start, end, text } of ordered) {
    if (offset < start + growth) break;
    if (offset < start + growth + text.length) return start;
    growth += text.length - (end - start);
  }
  return offset - growth;
}
