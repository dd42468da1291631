import {
  arrayComparisonsIn,
  diagnose,
  discardedSortsIn,
  keySlipsIn,
  mayCompareArrays,
  slipInKey,
  type DefaultSortFault,
  type Diagnosis,
  type Fault,
  type MixedKey,
  type Slip,
} from "../faults/index.js";
import { orElse } from "../kinds/index.js";
import {
  alternativesFor,
  comparatorMadeBy,
  elementOf,
  exportedNameOf,
  exportedSlot,
  KEYED_NAME,
  mayHaveSlot,
  maySort,
  methodNameOf,
  runtimeCallsIn,
  slotsIn,
  wrappedSubject,
  type Slot,
} from "../sorts/index.js";
import {
  contains,
  findFunction,
  hasType,
  isFunction,
  orNone,
  perSource,
  sourceOf,
  uncast,
  type Call,
  type Node,
  type Source,
} from "../syntax/index.js";
import { isRewritten, verdictsIn, type Verdict } from "./verdict.js";

/** A comparator that has been judged: in a sort call, in a slot, or in `cmpToKey`. */
export interface Site {
  anchor: Node;
  diagnosis: Diagnosis;
  /** The call that has it as its argument, if it is one. */
  verdict?: Verdict | undefined;
  wrap?: Call | undefined;
}

/** Something that `recommended` reports. */
export type Finding = { anchor: Node } & (
  | { rule: "no-default-sort"; verdict: Verdict; fault: DefaultSortFault }
  | { rule: "no-inconsistent-comparator"; site: Site; fault: Fault }
  | { rule: "no-mixed-sort"; site: Site; mixedKey: MixedKey }
  | { rule: ReturnType<typeof ruleFor>; slip: Slip }
);

function ruleFor(slip: Slip) {
  if (slip.type === "mixedKey") return slip.strict ? "require-py2-key" : "no-mixed-sort";
  if (slip.type === "arrayComparison") return "no-array-comparison";
  return slip.type === "discarded" ? "no-discarded-sort" : "no-inconsistent-comparator";
}

const slipsIn = perSource((source): Slip[] => {
  const native = verdictsIn(source).flatMap((verdict) => {
    const slip = verdict.type === "notOurs" ? verdict.slip : undefined;
    const inKey =
      slip?.type === "options" &&
      slip.key &&
      sourceOf(slip.key) === source &&
      slipInKey(slip.key, { key: slip.key, taker: "key" });
    return [slip, inKey].filter((found) => !!found);
  });
  const others = [keySlipsIn, arrayComparisonsIn, discardedSortsIn].flatMap((find) =>
    orNone(() => find(source)),
  );
  return [...native, ...others];
});

/** Judges a slot. One that only a name vouches for must also behave like a comparator. */
function siteOf({ anchor, subject, isSure }: Slot): Site[] {
  if (isRewritten(subject.comparator)) return [];
  const diagnosis = diagnose(subject);
  const { fault, putsInOrder } = diagnosis;
  const dropsAnswer = fault?.type === "missingReturn" && fault.mended.size > 0;
  const isTypo = fault?.type === "mismatch" && fault.left.id === fault.right.id;
  return isSure || dropsAnswer || isTypo || (putsInOrder && !hasType(fault, "async", "random", "boolean"))
    ? [{ anchor, diagnosis }]
    : [];
}

/** The comparators that are not a sort call's own argument. */
const slotSitesIn = perSource((source): Site[] => {
  const calls = verdictsIn(source).filter((verdict) => verdict.type === "comparator");
  const wrapped = runtimeCallsIn(source).flatMap(({ node, name }) =>
    name === "cmpToKey" ? node.arguments.slice(0, 1) : [],
  );
  const judged = new Set([...calls.map(({ comparator }) => comparator), ...wrapped].map(findFunction));
  // The one comparator that a factory returns is judged with the call.
  for (const { comparator } of calls) {
    const made = comparatorMadeBy(comparator);
    if (made.length === 1) judged.add(made[0]);
  }
  const reaching = calls.flatMap(({ comparator, diagnosis: { subject, fault, mixedKeys } }) =>
    (fault || mixedKeys.length || findFunction(comparator) ? [] : alternativesFor(comparator)).map(
      (node): Slot => {
        const fn = findFunction(node)!;
        const element = orElse(elementOf(fn), () => subject.element);
        return {
          anchor:
            isFunction(node) && node.parent.type === "Property"
              ? node.parent.key
              : (fn === node && fn.params[0]) || node,
          subject: { ...subject, element, comparator: node },
          isSure: true,
        };
      },
    ),
  );
  const isNew = ({ subject }: Slot) =>
    !judged.has(findFunction(subject.comparator)) && judged.add(findFunction(subject.comparator));
  return [...reaching, ...slotsIn(source)]
    .filter((slot) => isNew(slot) && !slipsIn(source).some(({ anchor }) => anchor === slot.anchor))
    .flatMap((slot) => orNone(() => siteOf(slot)));
});

function sitesIn(source: Source): Site[] {
  const calls = verdictsIn(source).flatMap((verdict) =>
    verdict.type === "comparator"
      ? { anchor: methodNameOf(verdict.call), diagnosis: verdict.diagnosis, verdict }
      : [],
  );
  const wraps = runtimeCallsIn(source).flatMap(({ node, name }) => {
    const subject = name === "cmpToKey" ? wrappedSubject(node) : undefined;
    return subject ? orNone(() => [{ anchor: node.callee, diagnosis: diagnose(subject), wrap: node }]) : [];
  });
  return [...calls, ...wraps, ...slotSitesIn(source)];
}

function findingsAt(site: Site): Finding[] {
  const { fault, mixedKeys, subject } = site.diagnosis;
  if (!fault && !mixedKeys.length) return [];
  // An exported comparator is reported where it is defined, if it can be judged there.
  const fn = findFunction(subject.comparator);
  const made = uncast(subject.comparator);
  const home = fn ?? (made.type === "CallExpression" ? findFunction(made.callee) : undefined);
  const isForeign = home && sourceOf(home) !== sourceOf(site.anchor);
  const own = isForeign ? exportedSlot(home).flatMap(siteOf).at(0)?.diagnosis : undefined;
  const anchor = (fn && !isForeign && exportedNameOf(fn)) || site.anchor;
  const found: Finding[] = [];
  // An example that needs the very values of a mixed key says nothing more.
  const values =
    fault?.type === "law" && fault.witness.law !== "tie"
      ? fault.witness.elements.flatMap((element) => [...element.values()])
      : [];
  const isSameFault =
    mixedKeys.length > 0 &&
    (values.some((value) => value == null) || new Set(values.map((value) => typeof value)).size > 1);
  if (fault && !own?.fault && !isSameFault)
    found.push({ rule: "no-inconsistent-comparator", anchor, site, fault });
  if (mixedKeys.length && !own?.mixedKeys.length)
    found.push({ rule: "no-mixed-sort", anchor, site, mixedKey: mixedKeys[0] });
  return found;
}

/** All that `recommended` reports in a file. */
export const findingsIn = perSource((source): Finding[] => {
  const defaults = verdictsIn(source).flatMap((verdict): Finding[] =>
    verdict.type === "default" && verdict.fault
      ? [{ rule: "no-default-sort", anchor: methodNameOf(verdict.call), verdict, fault: verdict.fault }]
      : [],
  );
  const judged = sitesIn(source).flatMap((site) => orNone(() => findingsAt(site)));
  // A comparator that orders arrays with `<` has a report already.
  const isReported = (node: Node) =>
    judged.some((finding) => {
      const fn = "site" in finding && findFunction(finding.site.diagnosis.subject.comparator);
      return fn && sourceOf(fn) === source && contains(fn, node);
    });
  const slips = slipsIn(source)
    .filter((slip) => slip.type !== "arrayComparison" || !isReported(slip.node))
    .map((slip): Finding => ({ rule: ruleFor(slip), anchor: slip.anchor, slip }));
  const seen = new Set<string>();
  const isFirst = ({ rule, anchor }: Finding) =>
    !seen.has(`${rule} ${anchor.range.join()}`) && seen.add(`${rule} ${anchor.range.join()}`);
  return [...defaults, ...judged, ...slips]
    .filter(isFirst)
    .sort((a, b) => a.anchor.range[0] - b.anchor.range[0]);
});

/** False only if nothing in the text can be reported or rewritten, so that it need not be parsed. */
export const mayHaveFindings = (text: string): boolean =>
  maySort(text) ||
  mayHaveSlot(text) ||
  text.search(KEYED_NAME) >= 0 ||
  text.includes("py2sort") ||
  mayCompareArrays(text);
