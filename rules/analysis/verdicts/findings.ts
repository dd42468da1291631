import {
  diagnose,
  lodashFaultsIn,
  mixedStrictKey,
  type DefaultSortFault,
  type Diagnosis,
  type Fault,
  type LodashFault,
  type MixedKey,
} from "../faults/index.js";
import type { Formula } from "../formulas/index.js";
import { orElse, type Kind } from "../kinds/index.js";
import {
  alternativesFor,
  asOrderingCall,
  elementOf,
  exportedNameOf,
  exportedSlot,
  mayHaveSlot,
  maySort,
  runtimeCallsIn,
  slotsIn,
  wrappedSubject,
  type OrderingCall,
  type Slot,
  type SortCall,
} from "../sorts/index.js";
import {
  findFunction,
  hasType,
  isFunction,
  perSource,
  sourceOf,
  surviving,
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
  | { rule: "no-inconsistent-comparator" | "no-mixed-sort"; lodash: LodashFault }
  | { rule: "require-py2-key"; call: OrderingCall; name: string; term: Formula; kinds: readonly Kind[] }
);

/** Reports point at the method's name, which in a long chain is the line that a reader looks for. */
export function methodNameOf({ node }: SortCall): Node {
  const callee = uncast(node.callee);
  return callee.type === "MemberExpression" ? callee.property : callee;
}

/** Judges a slot. One that only a name vouches for must also behave like a comparator. */
function siteOf({ anchor, subject, isSure }: Slot): Site[] {
  if (isRewritten(subject.comparator)) return [];
  const diagnosis = diagnose(subject);
  const { fault, putsInOrder } = diagnosis;
  const dropsAnswer = fault?.type === "missingReturn" && fault.mended.size > 0;
  return isSure || dropsAnswer || (putsInOrder && !hasType(fault, "async", "random", "boolean"))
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
    .filter((slot) => isNew(slot) && !isInLodashCall(source, slot))
    .flatMap((slot) =>
      surviving(
        () => siteOf(slot),
        () => [],
      ),
    );
});

const isInLodashCall = (source: Source, { anchor }: Slot) =>
  lodashFaultsIn(source).some((fault) => fault.anchor === anchor);

function sitesIn(source: Source): Site[] {
  const calls = verdictsIn(source).flatMap((verdict) =>
    verdict.type === "comparator"
      ? { anchor: methodNameOf(verdict.call), diagnosis: verdict.diagnosis, verdict }
      : [],
  );
  const wraps = runtimeCallsIn(source).flatMap(({ node, name }) => {
    const subject = name === "cmpToKey" ? wrappedSubject(node) : undefined;
    return subject
      ? surviving(
          () => [{ anchor: node.callee, diagnosis: diagnose(subject), wrap: node }],
          () => [],
        )
      : [];
  });
  return [...calls, ...wraps, ...slotSitesIn(source)];
}

function findingsAt(site: Site): Finding[] {
  const { fault, mixedKeys, subject } = site.diagnosis;
  if (!fault && !mixedKeys.length) return [];
  // An exported comparator is reported where it is defined, if it can be judged there.
  const fn = findFunction(subject.comparator);
  const isForeign = fn && sourceOf(fn) !== sourceOf(site.anchor);
  const own = isForeign ? exportedSlot(fn).flatMap(siteOf).at(0)?.diagnosis : undefined;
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
  const lodash = lodashFaultsIn(source).map((fault): Finding => ({
    rule: fault.type === "mixed" ? "no-mixed-sort" : "no-inconsistent-comparator",
    anchor: fault.anchor,
    lodash: fault,
  }));
  const strict = runtimeCallsIn(source).flatMap(({ node, name }): Finding[] => {
    const call = asOrderingCall(node);
    const mixed = call && mixedStrictKey(call);
    return mixed ? [{ rule: "require-py2-key", anchor: node.callee, call, name, ...mixed }] : [];
  });
  const seen = new Set<string>();
  const isFirst = ({ rule, anchor }: Finding) =>
    !seen.has(`${rule} ${anchor.range.join()}`) && seen.add(`${rule} ${anchor.range.join()}`);
  return [
    ...defaults,
    ...sitesIn(source).flatMap((site) =>
      surviving(
        () => findingsAt(site),
        () => [],
      ),
    ),
    ...lodash,
    ...strict,
  ]
    .filter(isFirst)
    .sort((a, b) => a.anchor.range[0] - b.anchor.range[0]);
});

/** False only if nothing in the text can be reported or rewritten, so that it need not be parsed. */
export const mayHaveFindings = (text: string): boolean =>
  maySort(text) || mayHaveSlot(text) || /\b(sort|order)By\b|py2sort/.test(text);
