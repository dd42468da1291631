import { changesOrder, mendedBy, misfitsOf, type Diagnosis, type Fault } from "../faults/index.js";
import { describeTerm, someFormula, type Formula } from "../formulas/index.js";
import {
  allParts,
  findCoarsePaths,
  keepingNone,
  keyOf,
  mapParts,
  orderOf,
  portableKey,
  sideEffectIn,
  type Key,
  type Leeway,
  type Part,
} from "../keys/index.js";
import { findPaths, type PathSet } from "../paths/index.js";
import type { Subject } from "../sorts/index.js";
import {
  ancestorsOf,
  belongsTo,
  contains,
  findFunction,
  hasType,
  isFunction,
  isTypeScript,
  parametersOf,
  readsOf,
  resolveFunction,
  returnedBy,
  someNode,
  sourceOf,
  textOf,
  uncast,
  type Node,
} from "../syntax/index.js";

/** What may be written in a comparator's place: a key, or else why not, to complete "The comparator …". */
export type Replacement = { key: Key } | { key?: undefined; obstacle: string };

/** With `staysComparator` it is written as a comparator again, which reads nothing before it is called. */
export function replacementFor(diagnosis: Diagnosis, place: Node, staysComparator = false): Replacement {
  const { subject, fault, pathSet } = diagnosis;
  const effect = sideEffectIn(subject.comparator, mendedBy(fault));
  if (effect) return { obstacle: `has a side effect, \`${/.{0,40}/.exec(textOf(effect))?.[0]}\`` };
  const unfit = obstacleInParameters(subject.comparator);
  if (unfit) return { obstacle: unfit };
  let obstacle: string | undefined;
  const keyFrom = (candidate: PathSet | undefined, leeway?: Leeway): Key | undefined => {
    const order = candidate && orderOf(candidate, leeway);
    const key = order && keyOf(order);
    const written =
      key &&
      (copiesSharedCode(key, subject)
        ? "relies on a helper that other code shares"
        : portableKey(key, place, staysComparator));
    if (typeof written !== "string") return written;
    obstacle ??= written;
    return undefined;
  };
  const isAllOpaque =
    pathSet?.variables.every(({ role }) => role.type === "opaque") && pathSet.paths.length > 1;
  // Only a rewrite that says it changes the order may take the types at their word.
  const isWary = !changesOrder(diagnosis);
  const ported = () => {
    const fine = isWary && pathSet && !isAllOpaque ? findPaths(subject, { isWary }) : pathSet;
    const coarse = () => (isAllOpaque ? undefined : findCoarsePaths(subject, isWary));
    const keyAmong = (paths: PathSet | undefined) => keyFrom(paths) ?? keyFrom(paths, "flags");
    return keyAmong(fine) ?? keyFrom(fine, "positiveTies") ?? keyAmong(coarse());
  };
  const found = fault
    ? isMendable(fault, pathSet) && (keyFrom(pathSet, "mend") ?? keyFunctionIn(subject, fault, pathSet))
    : ported();
  const key = found && fitted(found, diagnosis);
  return key ? { key } : { obstacle: obstacle ?? obstacleIn(subject, pathSet) };
}

function obstacleInParameters(comparator: Node): string | undefined {
  const fn = findFunction(comparator);
  const [first, second, ...more] = fn ? parametersOf(fn) : [];
  if (more.some((param) => param.type !== "AssignmentPattern" && readsOf(param).length))
    return "takes more than two arguments, which a collection may pass";
  // No sort hands over `undefined`, so a key needs no such test, but the compiler does not know that.
  const testsForUndefined = ({ parent }: Node) =>
    (parent?.type === "BinaryExpression" &&
      /^[!=]==$/.test(parent.operator) &&
      /\bundefined\b/.test(textOf(parent))) ||
    (parent?.type === "UnaryExpression" &&
      parent.operator === "typeof" &&
      /undefined/.test(textOf(parent.parent)));
  return second &&
    isTypeScript(sourceOf(second)) &&
    [first, second]
      .filter(({ type }) => type === "Identifier")
      .flatMap(readsOf)
      .some(testsForUndefined)
    ? "tests for `undefined` elements, which the compiler would miss in a key"
    : undefined;
}

function obstacleIn({ comparator }: Subject, pathSet: PathSet | undefined): string {
  if (uncast(comparator).type !== "ConditionalExpression" && !resolveFunction(comparator))
    return "is defined where it cannot be read";
  if (!pathSet) return "has too many paths to follow";
  for (const { ending } of pathSet.paths) if (ending.type === "unreadable") return ending.reason;
  if (pathSet.variables.some(({ role }) => role.type === "opaque"))
    return "relies on code that cannot be seen into";
  if (pathSet.variables.some(({ mayBeBigint }) => mayBeBigint))
    return "may subtract bigints, which `Number` would round";
  const root = resolveFunction(comparator) ?? comparator;
  const isSharedCall = (node: Node) =>
    node.type === "CallExpression" &&
    [findFunction(node.callee)].some((fn) => fn && fn.params.length > 1 && !belongsTo(fn, root));
  if (someNode(root, isSharedCall)) return "relies on a helper that other code shares";
  if (orderOf(pathSet)) return "is an order by keys only on clean data, such as numbers with none missing";
  return "is not provably an order by keys";
}

/** A helper's plain comparison may give way to a key, but nothing that it reads or works out may be copied. */
function copiesSharedCode(key: Key, { comparator }: Subject): boolean {
  const root = findFunction(comparator) ?? comparator;
  const isShared = ({ type, node }: Formula) => {
    const home = node && type !== "local" && ancestorsOf(node).find(isFunction);
    return !!home && !(sourceOf(home) === sourceOf(root) && contains(home, root)) && !belongsTo(home, root);
  };
  return allParts(key).some(
    ({ term, variable, order }) => (variable ?? order.type === "comparator") && someFormula(term, isShared),
  );
}

function isMendable(fault: Fault, pathSet: PathSet | undefined): boolean {
  // If the paths are an order already, the fault lies in a part that they could not see into.
  const isInside =
    fault.type === "law" && pathSet?.variables.some(({ role }) => role.type === "opaque") && orderOf(pathSet);
  return (
    !isInside &&
    !hasType(
      fault,
      "async",
      "array",
      "random",
      "notFunction",
      "factory",
      "uncalled",
      "mismatch",
      "datesByIdentity",
      "constant",
      "neverNegative",
    ) &&
    (!hasType(fault, "deadKey", "unreachable") || fault.mended.size > 0)
  );
}

/** A function of one element that returns something other than a sign is a key function. */
function keyFunctionIn({ comparator }: Subject, fault: Fault, pathSet: PathSet | undefined): Key | undefined {
  const fn = resolveFunction(comparator);
  const returnsTerm = pathSet?.paths.some(({ ending }) => ending.type === "term");
  return fault.type === "oneParameter" &&
    (!fn || (fn.params.length === 1 && returnsTerm && !returnedBy(fn).some(isFunction)))
    ? { type: "function", node: uncast(comparator) }
    : undefined;
}

/** Makes a key safe on the values that a run has found in it. Plain objects have no order that their author could have meant. */
function fitted(key: Key, diagnosis: Diagnosis): Key | undefined {
  const misfits = misfitsOf(diagnosis);
  if (
    misfits.some(
      ({ problem, kinds }) => problem === "absent" || (problem === "unfit" && kinds.includes("dict")),
    )
  )
    return undefined;
  // One missing operand of a sum is more likely 0 than a reason to set the whole sum apart.
  const isSum = ({ term }: Part) => term.type === "binary" && /^[-+]$/.test(term.operator);
  if (misfits.some(({ problem }) => problem === "nullable") && allParts(key).some(isSum)) return undefined;
  return mapParts(key, (part) => {
    const own = misfits.filter(
      ({ unknown }) => part.variable && someFormula(part.term, (inner) => labelOf(inner) === unknown.label),
    );
    const found = own.at(0) ?? misfits.find(({ node }) => part.variable?.uses.has(node));
    // `numeric` would read an array of one item as that item.
    if (found?.problem === "unfit") return { ...part, order: { type: "plain" } };
    // An invalid date is missing too, and only as NaN does it go with the missing values.
    return found && part.term.type !== "new" ? keepingNone(part) : part;
  });
}

const labelOf = (term: Formula) => describeTerm(term, "#").replaceAll("?.[", "[").replaceAll("?.", ".");
