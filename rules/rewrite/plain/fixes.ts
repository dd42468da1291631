// A plain fix is the edit that a maintainer would have made. Edits are proposed by their look, and kept if a run bears them out.
import { holdsTextForValues, type Diagnosis } from "../../analysis/faults/index.js";
import {
  commentsIn,
  commentText,
  hasType,
  sourceOf,
  textOf,
  type FunctionNode,
  type Node,
} from "../../analysis/syntax/index.js";
import type { Duty } from "../../analysis/witnesses/index.js";
import { checkFix } from "../check.js";
import { differenceOf, type Edit } from "../edit.js";
import { signOf } from "./branches.js";
import { comparatorOf, type Comparator } from "./comparator.js";
import { missingDefaults } from "./defaults.js";
import { favoursOneSide, numbersTestedForTruth, oneSidedGuards, rankingIn, tyingGuards } from "./guards.js";
import { formattedKeys, matchesOfDates } from "./guesses.js";
import { NoMirror, Printer, type Change, type Proposal } from "./printer.js";
import { safeReads } from "./safe-reads.js";
import { booleanAnswers, missingSigns } from "./signs.js";
import { signatureChanges, slipOf, withUsedNames } from "./slips.js";

export interface PlainFix {
  edits: Edit[];
  /** What it does, as an editor lists it. */
  label: string;
}

export type Guard = "placing" | "tying" | undefined;

const MAX_CHECKS = 24;

/** Finds the plain fixes of one function. */
export class Fixer {
  /** Why the likeliest edit failed its check, to complete "The fix …". */
  failure: string | undefined;
  readonly comparator: Comparator;
  private readonly slip: Change[];
  private readonly checked = new Map<string, boolean>();

  /** `nullTests` are values whose tests for truth are to become tests for null. */
  constructor(
    fn: FunctionNode,
    diagnosis: Diagnosis,
    private readonly nullTests: ReadonlySet<Node> = new Set(),
  ) {
    this.comparator = comparatorOf(fn, diagnosis);
    this.slip = slipOf(this.comparator);
  }

  /** Why no fix may be made unasked, if none may. */
  get doubt(): string | undefined {
    const { comparator } = this;
    if (holdsTextForValues(comparator.diagnosis)) return "which order the text should have is not clear";
    if (matchesOfDates(comparator).length) return "`===` keeps equal dates from its tie-break";
    if (formattedKeys(comparator).size) return "it orders numbers or dates by their text";
    if (rankingIn(comparator)) return "the list that it looks in may have an order of its own";
    if (favoursOneSide(comparator)) return "where missing values belong is not clear";
    return numbersTestedForTruth(comparator).length ? "whether 0 counts as missing is not clear" : undefined;
  }

  /** Whether a test of one element sends it to one end, or a guard ties the elements that fail it with all. */
  get guard(): Guard {
    const signs = this.comparator.oneSided.map(({ yes }) => signOf(yes));
    return signs.some(Boolean) ? "placing" : signs.includes(0) || this.hasTyingGuard() ? "tying" : undefined;
  }

  /** The fix whose intent is plain. */
  fix(): PlainFix | undefined {
    const { comparator, slip } = this;
    const { fault } = comparator.diagnosis;
    const text = this.combine(this.proposals(), slip.length ? "newOrder" : "repair");
    if (text === undefined) return undefined;
    const defaultsIn = (code: string) =>
      new Set(code.match(/[^\s(]+(\(\w*\))? (\?\?|\|\|) (0|["']{2})/g)).size;
    const effect =
      defaultsIn(text) > defaultsIn(textOf(comparator.fn))
        ? ", with a default for missing values"
        : this.hasTyingGuard()
          ? `, with ${this.missing} values ${this.hasDirection ? "at one end" : "lowest"}`
          : fault?.type === "boolean" && !this.hasDirection && comparator.isDescendingFrom(comparator.fn)
            ? ", with the greatest first"
            : "";
    return this.asFix(text, `Mend the comparator${effect}`);
  }

  /** Whether a setting may turn the order round, so that no label can say which end is which. */
  get hasDirection(): boolean {
    return this.comparator.diagnosis.refutation?.hasDirection ?? false;
  }

  get missing(): string {
    const testsKind = /\b(typeof|instanceof)\b(?!.{0,40}undefined)/.test(textOf(this.comparator.fn));
    return numbersTestedForTruth(this.comparator).length
      ? "0 and missing"
      : testsKind
        ? "the guarded"
        : "missing";
  }

  hasTyingGuard(): boolean {
    return tyingGuards(this.comparator).length > 0;
  }

  /** The edits that may be needed. With `lastFirst` -1 a guard puts missing values highest. */
  proposals(lastFirst = 1, comparator = this.comparator): Proposal[] {
    return [
      ...booleanAnswers(comparator),
      ...missingSigns(comparator),
      ...oneSidedGuards(comparator, lastFirst),
      ...tyingGuards(comparator, lastFirst),
      ...missingDefaults(comparator),
      ...(this.reachesFurther ? safeReads(comparator) : []),
    ];
  }

  /** Whether a fix makes it go on to a key where it used to stop. */
  private get reachesFurther(): boolean {
    const { fault } = this.comparator.diagnosis;
    return (
      this.guard === "placing" ||
      /\?\.\s*localeCompare/.test(textOf(this.comparator.fn)) ||
      hasType(fault, "deadKey", "unreachable", "missingReturn") ||
      matchesOfDates(this.comparator).length > 0
    );
  }

  /** The function's text under the fewest proposals that pass. The first `needed` of them stay in any case. */
  combine(proposals: Proposal[], duty: Duty, needed = 0): string | undefined {
    // For each proposal, which of its ways is taken, or -1.
    const passes = (ways: number[]) =>
      this.passes(this.print(proposals.flatMap((proposal, at) => proposal[ways[at]] ?? [])), duty);
    const best = proposals.map(() => 0);
    const varied = (ways: number[], at: number, way: number) =>
      ways.with(at, at < needed && way < 0 ? ways[at] : way);
    const none = best.map((_, at) => (at < needed ? 0 : -1));
    const attempts = [
      best,
      ...proposals.flatMap((proposal, at) => proposal.map((_, way) => varied(best, at, way))),
      none,
      ...proposals.flatMap((proposal, at) => proposal.map((_, way) => varied(none, at, way))),
      ...proposals.map((_, at) => varied(best, at, -1)),
    ];
    const found = attempts.find(passes);
    const fewest = found?.reduce(
      (ways, _, at) => (passes(varied(ways, at, -1)) ? varied(ways, at, -1) : ways),
      found,
    );
    return fewest && this.print(proposals.flatMap((proposal, at) => proposal[fewest[at]] ?? []));
  }

  private print(changes: readonly Change[]): string | undefined {
    const { comparator } = this;
    const all = [...changes, ...this.slip];
    if (!all.length) return undefined;
    // Of two changes to one node, the first holds.
    const byNode = new Map([...all, ...signatureChanges(comparator)].reverse());
    try {
      return withUsedNames(
        comparator.fn,
        new Printer(byNode, comparator.mirror, this.nullTests).of(comparator.fn),
      );
    } catch (signal) {
      if (signal instanceof NoMirror) return undefined;
      throw signal;
    }
  }

  private passes(text: string | undefined, duty: Duty): boolean {
    const { fn, diagnosis } = this.comparator;
    const source = sourceOf(fn);
    if (
      !text ||
      text === textOf(fn) ||
      !commentsIn(source, ...fn.range).every((comment) => text.includes(commentText(source, comment)))
    )
      return false;
    const key = `${duty} ${text}`;
    if (!this.checked.has(key) && this.checked.size < MAX_CHECKS) {
      const failure = checkFix(diagnosis, fn, text, duty);
      this.failure ??= failure;
      this.checked.set(key, !failure);
    }
    return this.checked.get(key) ?? false;
  }

  asFix(text: string, label: string): PlainFix {
    return { label, edits: [differenceOf(this.comparator.fn, text)] };
  }
}
