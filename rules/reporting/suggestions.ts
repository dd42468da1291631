import type { TSESLint } from "@typescript-eslint/utils";
import { isMissingTie } from "../analysis/faults/index.js";
import {
  bareAs,
  isElement,
  methodOf,
  overlaps,
  someFormula,
  sureKindOf,
  type Formula,
} from "../analysis/formulas/index.js";
import { allParts, mapParts, standsAlone, withoutReverse, type Part } from "../analysis/keys/index.js";
import { ANY, isNone, type Kind, type Shape } from "../analysis/kinds/index.js";
import {
  commentsIn,
  contains,
  findFunction,
  methodCallOn,
  orNone,
  perSource,
  sourceOf,
} from "../analysis/syntax/index.js";
import type { Finding } from "../analysis/verdicts/index.js";
import type { Witness } from "../analysis/witnesses/index.js";
import { packageNameOf } from "../project/manifest.js";
import { DEFAULT_IMPORT, missingPackage, RUNTIME_PACKAGE } from "../project/runtime.js";
import { mayBeCalledElsewhere } from "../rewrite/callers.js";
import type { Edit } from "../rewrite/edit.js";
import { editsFor } from "../rewrite/file-edits.js";
import { obstacleTo } from "../rewrite/obstacles.js";
import { inFactory, isDirectionInDoubt, plainFixesFor } from "../rewrite/plan-fix.js";
import { Planner } from "../rewrite/plan.js";
import { draftOf, siteOfCall, type KeyRewrite, type Rewrite, type SortSite } from "../rewrite/rewrite.js";
import { asFix } from "./fixes.js";
import { REMEDY_MESSAGES, suggestRemedies } from "./slips.js";

export const SUGGESTION_MESSAGES = {
  ...REMEDY_MESSAGES,
  usePy2Key: "{{label}}{{effect}}.{{warning}}{{needs}}",
  useNullsLast: "{{label}}{{effect}}.{{warning}}{{needs}}",
  useComparator: "{{label}}.{{warning}}",
};

type Suggestion = TSESLint.SuggestionReportDescriptor<keyof typeof SUGGESTION_MESSAGES>;
type Repair = Rewrite & KeyRewrite;

/** What a finding's rewrite would be for. Those of lodash and of this library's own functions have none. */
export function siteOfFinding(finding: Finding): SortSite | undefined {
  return "site" in finding ? finding.site : "verdict" in finding ? siteOfCall(finding.verdict) : undefined;
}

const plannerIn = perSource((source) => new Planner(source, { isAsked: true }));

/** The ways to give a sound order: a key, the same with missing values last, and edits in plain JavaScript. */
export function suggestionsFor(finding: Finding): Suggestion[] {
  if ("slip" in finding) return suggestRemedies(finding.slip);
  const site = siteOfFinding(finding);
  if (!site) return [];
  const source = sourceOf(finding.anchor);
  const plan = plannerIn(source).planFor(site);
  const keyed = "key" in plan ? plan : undefined;
  const { diagnosis } = inFactory(site) ?? site;
  const fn = diagnosis && findFunction(diagnosis.subject.comparator);
  const warningFor = (edits: readonly Edit[] = []) => {
    const isInside = ({ start, end }: Edit) => contains(fn!, { range: [start, end] });
    const isChanged = fn && sourceOf(fn) === source && edits.some(isInside);
    return isChanged && mayBeCalledElsewhere(fn) ? " Its other callers get the new answers too." : "";
  };
  const plain = orNone(() => plainFixesFor(site)).map(({ label, edits }): Suggestion => ({
    messageId: "useComparator",
    data: {
      label: label + (/(first|last)$/.test(label) ? beforeReversal(site) : ""),
      warning: warningFor(edits),
    },
    fix: () => asFix(source, edits),
  }));
  const missing = missingPackage(source.filename, source.importFrom);
  const needs = !missing
    ? ""
    : ` This needs ${missing === packageNameOf(DEFAULT_IMPORT) ? `${RUNTIME_PACKAGE} or ${missing}` : missing} installed under "dependencies".`;
  const suggest = (messageId: Suggestion["messageId"], repair: Repair | undefined): Suggestion[] =>
    repair
      ? [
          {
            messageId,
            data: {
              label: labelOf(repair),
              effect: effectOf(repair),
              needs,
              warning: warningFor(draftOf(repair).edits),
            },
            fix: () => asFix(source, editsFor(source, [repair]).edits),
          },
        ]
      : [];

  // A key has no place for a comment on an answer, and comes in one direction only.
  const hasComments = !!fn && commentsIn(sourceOf(fn), ...fn.range).length > 0;
  if (plain.length ? hasComments : isDirectionInDoubt(site)) return plain;
  const withKeys = [
    ...suggest("usePy2Key", keyed),
    ...suggest("useNullsLast", keyed && withNullsLast(keyed)),
  ];
  return missing ? [...plain, ...withKeys] : [...withKeys, ...plain];
}

const beforeReversal = ({ verdict }: SortSite) =>
  verdict && /reverse/i.test(methodCallOn(verdict.call.node)?.name ?? "")
    ? ", before the list is reversed"
    : "";

const labelOf = (repair: Repair) =>
  draftOf(repair).names.has("py2Key") ? "Sort by a key" : "Compare with py2Compare";

function shapeOfPart({ site }: Repair, { variable, term }: Part): Shape {
  return variable?.shape ?? (isElement(term) ? site.verdict?.receiver.element : undefined) ?? ANY;
}

/** Whether the part's None is a missing value, and not a group that a guard set apart, such as the pinned rows. */
function hasMissing(repair: Repair, part: Part): boolean {
  const { term, guards, hasGroupOfNone } = part;
  const isOptional =
    someFormula(term, (link) => "optional" in link && link.optional) &&
    !sureKindOf(term) &&
    !bareAs(term, "logical");
  const testsTerm = (guard: Formula) => overlaps(guard, term);
  // An earlier part that tests for it has given it a place already.
  const earlier = allParts(repair.key).slice(
    0,
    allParts(repair.key).findIndex((other) => other.term === term),
  );
  if (earlier.some((other) => !other.variable && other.order.type === "plain" && testsTerm(other.term)))
    return false;
  if (hasGroupOfNone) return guards.every(testsTerm);
  // `undefined` elements go last, and reach no key.
  const isKeyed = (kind: Kind) => isNone(kind) && (kind === "null" || !isElement(term));
  const isLacking = ({ misfit }: Witness) =>
    misfit?.problem === "nullable" && part.variable?.uses.has(misfit.node);
  const isTableMiss =
    !!bareAs(term, "lookup") && !!repair.site.diagnosis?.refutation?.witnesses.some(isLacking);
  return (
    !guards.some(testsTerm) && (isOptional || isTableMiss || shapeOfPart(repair, part).shown.some(isKeyed))
  );
}

function withNullsLast(repair: Repair): Repair | undefined {
  const { key } = repair;
  const leadsWithNone = (part: Part) => !part.isDescending && !part.hasNullsLast && hasMissing(repair, part);
  if (key.type !== "parts" || key.reverse !== false || !key.parts.some(leadsWithNone)) return undefined;
  const changed = {
    ...repair,
    key: mapParts(key, (part) => (leadsWithNone(part) ? { ...part, hasNullsLast: true } : part)),
  };
  return obstacleTo(changed) ? undefined : changed;
}

/** `typeof x === "string"` and `x.due < now` set apart values that are there. */
const testsMoreThanPresence = (test: Formula) =>
  test.type === "call"
    ? /^(includes|has|startsWith|endsWith|test)$/.test(methodOf(test)?.name ?? "")
    : test.type === "binary" &&
      ![test.left, test.right].some((side) =>
        /^(null|["']?undefined["']?|["']{2})$/.test(side.text.join("")),
      );

/** What the new order does with the values that the old one got wrong, to follow a label. */
function effectOf(repair: Repair): string {
  const { key, site } = repair;
  const parts = allParts(withoutReverse(key));
  const nullable = parts.find((part) => hasMissing(repair, part));
  const mixed = parts.find(
    (part) =>
      part.order.type === "plain" &&
      ["number", "string"].every((kind) => shapeOfPart(repair, part).shown.includes(kind as Kind)),
  );
  const isChosen = key.type === "choice";
  const end = isChosen ? "at one end" : nullable?.hasNullsLast || nullable?.isDescending ? "last" : "first";
  const kinds = isChosen
    ? "numbers apart from text"
    : mixed?.isDescending
      ? "text before numbers"
      : "numbers before text";
  const hasUndefinedElements =
    nullable && isElement(nullable.term) && shapeOfPart(repair, nullable).shown.includes("undefined");
  const isFalsy = nullable?.guards.some((guard) => guard.id === nullable.variable?.term.id);
  const isByOtherTest = nullable?.guards.some((guard) => someFormula(guard, testsMoreThanPresence));
  const effects = [
    ...(nullable
      ? [
          `${isByOtherTest ? "the guarded" : isFalsy ? "falsy" : hasUndefinedElements ? "null" : "missing"} values ${end}`,
        ]
      : []),
    ...(mixed ? [kinds] : []),
  ];
  // A conversion or an `&&` hides them from its shape.
  const makesNaN = site.diagnosis?.fault?.witness?.misfit?.problem === "nullable";
  if (!nullable && makesNaN && parts.length === 1) effects.push("missing values lowest");
  const isDescending = parts.at(0)?.isDescending;
  if (!isChosen && (isDirectionInDoubt(site) || (isDescending && site.diagnosis?.fault?.type === "boolean")))
    effects.push(`the ${isDescending ? "greatest" : "least"} first`);
  if (!effects.length)
    return isMissingTie(site.diagnosis?.fault) ? ", with ties in input order" : ", which orders by value";
  return `, with ${effects.join(" and ")}${standsAlone(key) ? "" : " when ascending"}${beforeReversal(site)}`;
}
