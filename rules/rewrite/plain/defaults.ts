// A missing value that meets an operator or a read with no guard gets a default, on both sides.
import { entryOf } from "../../analysis/built-ins/index.js";
import { misfitsOf } from "../../analysis/faults/index.js";
import { Sides } from "../../analysis/formulas/index.js";
import { hasHint, type Unknown } from "../../analysis/interpreter/index.js";
import { isNone, shapeOf, without } from "../../analysis/kinds/index.js";
import {
  ancestorsOf,
  asMethodCall,
  callTaking,
  contains,
  globalName,
  hasType,
  isCast,
  isLookedUp,
  lastName,
  nameOf,
  sourceOf,
  textOf,
  uncast,
  withCasts,
  type Having,
  type Node,
} from "../../analysis/syntax/index.js";
import type { Witness } from "../../analysis/witnesses/index.js";
import { quoteAt } from "../file-style.js";
import { areAlike, signOf } from "./branches.js";
import { isOwn, type Comparator } from "./comparator.js";
import { hasNullishOperators } from "./dialect.js";
import { becomes, type Change, type Printer, type Proposal } from "./printer.js";

type Link = Having<Node, "MemberExpression" | "CallExpression">;

/** The member or the call that goes on from an expression. */
export function linkAfter(node: Node): Link | undefined {
  const whole = withCasts(node);
  const { parent } = whole;
  const isLink =
    parent?.type === "MemberExpression"
      ? parent.object === whole
      : parent?.type === "CallExpression" && parent.callee === whole;
  return isLink ? (parent as Link) : undefined;
}

/** The end of a chain of reads, short of a method that compares. */
function endOfChain(node: Node, sidesOf: (node: Node) => Sides): Node {
  const link = linkAfter(node);
  const call = link?.type === "MemberExpression" ? linkAfter(link) : link;
  return !link || sidesOf(call?.type === "CallExpression" ? call : link) === Sides.Both
    ? node
    : endOfChain(link, sidesOf);
}

/** Whether code only asks if a value is there. */
function isTested(node: Node): boolean {
  const whole = withCasts(node);
  const { parent } = whole;
  if (parent?.type === "BinaryExpression")
    return (
      /^[!=]=/.test(parent.operator) &&
      [parent.left, parent.right].some((side) => side.type === "Literal" || textOf(side) === "undefined")
    );
  if (parent?.type === "LogicalExpression") return parent.left === whole || isTested(parent);
  return (
    (parent?.type === "UnaryExpression" && /^(!|typeof)$/.test(parent.operator)) ||
    (!!parent && "test" in parent && parent.test === whole)
  );
}

/** The second `a.boss` of `a.boss && a.boss.name`. */
const isGuarded = (read: Node) =>
  ancestorsOf(read).some(
    (above) => above.type === "LogicalExpression" && above.operator === "&&" && areAlike(above.left, read),
  );

function isDivisor(node: Node): boolean {
  const { parent } = withCasts(node);
  return (
    parent?.type === "BinaryExpression" && /^[/%]$/.test(parent.operator) && contains(parent.right, node)
  );
}

/** The keys that a run found missing, and for each the expressions of the comparator that read it. */
export function missingReads({ fn, diagnosis }: Comparator): Map<Node, Unknown> {
  const missing = misfitsOf(diagnosis).filter(
    ({ problem, values }) => problem === "nullable" || (problem === "throws" && values[0].raw == null),
  );
  const isInBody = (node: Node) => sourceOf(node) === sourceOf(fn) && contains(fn.body, node);
  // `a.s?.localeCompare(…)` meets no operator where it is cut short.
  const cutShort = diagnosis.refutation?.unknowns.filter(
    ({ reads, label }) =>
      [...reads].some((read) => linkAfter(read)?.optional) &&
      diagnosis.fault?.witness?.elements.some((element) => element.has(label) && element.get(label) == null),
  );
  return new Map(
    [...missing.map(({ unknown }) => unknown), ...(cutShort ?? [])].flatMap((unknown) =>
      [...unknown.reads].filter(isInBody).map((node) => [node, unknown] as const),
    ),
  );
}

/** What stands in for a missing value where `node` is used. To `<`, empty text is both the least word and 0. */
function standInAt(node: Node, keys: readonly Unknown[]): string {
  const { parent } = withCasts(node);
  const key = keys.find(({ reads }) => reads.has(node));
  const kinds = key?.shape.kinds.length ? key.shape.kinds : shapeOf(node).kinds;
  const taker = callTaking(withCasts(node));
  const isConverted =
    (hasType(parent, "BinaryExpression", "UnaryExpression") && /^[-*/]$/.test(parent.operator)) ||
    (parent?.type === "UnaryExpression" && parent.operator === "+") ||
    (!!taker && /^(digits|time)$/.test(entryOf(taker.callee)?.reads ?? ""));
  if (kinds.includes("bigint")) return "0n";
  const isNumber = kinds.length
    ? !kinds.includes("string")
    : !!key && hasHint(key, "number", "date") && !hasHint(key, "text");
  return isConverted || isNumber ? "0" : quoteAt(node).repeat(2);
}

/** `a.n - b.n` becomes `(a.n ?? 0) - (b.n ?? 0)`, and `a.user.name` becomes `a.user?.name ?? ""`. */
export function missingDefaults(comparator: Comparator, standIn?: string): Proposal[] {
  const reads = missingReads(comparator);
  // A guard for `null` says where `undefined` belongs too, and that is not among the zeros.
  const isPlaced = ({ misfit }: Witness) =>
    misfit?.problem === "nullable" && hasHint(misfit.unknown, "null", "undefined");
  if (comparator.diagnosis.refutation?.witnesses.some(isPlaced)) return [];
  const all = [...reads.keys()].filter((node) => !isTested(node) && !isDivisor(node) && !isGuarded(node));
  const isCopied = (node: Node) =>
    hasType(withCasts(node).parent, "VariableDeclarator", "AssignmentExpression");
  // Where the key is read from the element, or else wherever it is used.
  const choices = [all.filter((node) => node.type !== "Identifier"), all.filter((node) => !isCopied(node))];
  const ways = choices
    .filter(({ length }) => length)
    .map((nodes) => nodes.flatMap((node) => defaultFor(node, reads.get(node), comparator, { standIn })));
  const orZero = [...(comparator.diagnosis.refutation?.witnesses ?? [])].flatMap(({ misfit }): Change[][] => {
    const node = misfit?.problem === "nullable" ? misfit.node : undefined;
    return isOwn(comparator, node) && node.type === "BinaryExpression" && node.operator === "-"
      ? [
          [node.left, node.right]
            .filter((side) => side.type !== "LogicalExpression")
            .map((side) =>
              becomes(
                side,
                (code) => `${code.test(side.type === "TSNonNullExpression" ? side.expression : side)} || 0`,
              ),
            ),
        ]
      : [];
  });
  // `new Date("")` is invalid, and still truthy.
  const empties = [...reads.keys()].flatMap((read): Change[] => {
    const { parent } = withCasts(read);
    const isEmpty =
      parent?.type === "LogicalExpression" && parent.right.type === "Literal" && parent.right.value === "";
    return isEmpty && globalName(callTaking(parent)?.callee ?? parent) === "Date"
      ? [[parent.right, () => "0"]]
      : [];
  });
  const proposal = standIn ? ways : [...ways, ...(empties.length ? [empties] : []), ...orZero];
  return proposal.length ? [proposal] : [];
}

/** `key` is what a run has shown of the value that `read` gives. `links` are changes that `read` needs inside. */
export function defaultFor(
  read: Node,
  key: Unknown | undefined,
  comparator: Comparator,
  { links = [], standIn }: { links?: Change[]; standIn?: string | undefined },
): Change[] {
  const { mirror, diagnosis } = comparator;
  const keys = diagnosis.refutation?.unknowns ?? [];
  const link = linkAfter(read);
  const mayBeText = key ? typeof key.groups[0][0] === "string" : !shapeOf(read).kinds.includes("list");
  const isText = link?.type === "MemberExpression" && nameOf(link)! in String.prototype && mayBeText;
  const end = isText ? read : endOfChain(read, (node) => mirror.sidesOf(node));
  const operator = hasNullishOperators(read) && !key?.groups.flat().includes("") ? "??" : "||";
  if (end !== read && operator === "||") return [];

  // The default that one side has already is the one that its author wants.
  const existing = [...(key?.reads ?? [])]
    .map((node) => withCasts(node).parent)
    .find(
      (node) => node?.type === "LogicalExpression" && node.operator !== "&&" && !mirror.sidesOf(node.right),
    );
  const fallback =
    existing?.type === "LogicalExpression" && end === read
      ? `${existing.operator} ${textOf(existing.right)}`
      : `${operator} ${standIn ?? (isText ? quoteAt(read).repeat(2) : standInAt(end, keys))}`;
  const parse = callTaking(withCasts(end));
  const changes = [
    ...links,
    ...(end !== read && link?.type === "MemberExpression" ? optionalLink(link) : []),
  ];
  if (parse && /^((Number\.)?parse(Int|Float)|Date\.parse)$/.test(globalName(parse.callee)))
    return [...changes, becomes(parse, (code) => `${code.inside(parse)} || 0`)];
  if (isTested(end)) return changes;

  const printEnd = changes.find(([node]) => node === end)?.[1] ?? ((code: Printer) => code.inside(end));
  const whole = outermost(end);
  const next = linkAfter(end);
  return [
    becomes(whole, (code) => `${printEnd(code)} ${fallback}`),
    ...changes.filter(([node]) => node !== whole),
    ...(next?.type === "MemberExpression" && next.optional ? plainLink(next) : []),
  ];
}

export function optionalLink(link: Having<Node, "MemberExpression">): Change[] {
  const access = (code: Printer) => (link.computed ? `[${code.of(link.property)}]` : textOf(link.property));
  return link.optional ? [] : [[link, (code) => `${unasserted(code, link.object)}?.${access(code)}`]];
}

const unasserted = (code: Printer, node: Node): string =>
  node.type === "TSNonNullExpression" ? code.operand(node.expression) : code.operand(node);

/** With the `!` and the casts around it, which a default makes needless, unless a cast also changes the kind. */
function outermost(node: Node): Node {
  const { parent } = node;
  if (!parent || !(isCast(parent) || parent.type === "ChainExpression")) return node;
  const { kinds } = without(shapeOf(node), isNone);
  const isSameKind =
    !("typeAnnotation" in parent) ||
    (kinds.length > 0 && kinds.every((kind) => shapeOf(parent).kinds.includes(kind)));
  return isSameKind ? outermost(parent) : node;
}

/** After a default, `?.` has no job, and nor has the `?? 0` that caught what it cut short. */
function plainLink(link: Having<Node, "MemberExpression">): Change[] {
  const call = linkAfter(link);
  const after = call && withCasts(call).parent;
  const isCaught =
    after?.type === "LogicalExpression" &&
    after.operator === "??" &&
    signOf(after.right) === 0 &&
    uncast(after.left) === call;
  return [
    [link, (code) => `${code.operand(link.object)}.${lastName(link)}`],
    ...(isCaught ? [[after, (code) => code.of(after.left)] satisfies Change] : []),
  ];
}

/** `Number(a.n == null) - Number(b.n == null) || …`, before each comparison that meets a missing key. */
export function missingAt(end: "first" | "last", comparator: Comparator): Proposal[] {
  const reads = missingReads(comparator);
  const sidesOf = (node: Node) => comparator.mirror.sidesOf(node);
  const changes = [...new Set(reads.values())].map((unknown): Change | undefined => {
    const own = [...reads.keys()].filter((node) => reads.get(node) === unknown);
    const read = own
      .filter((node) => sidesOf(node) === Sides.A)
      .sort((a, b) => a.range[0] - b.range[0])
      .at(0);
    const comparison = read && ancestorsOf(read).find((above) => sidesOf(above) === Sides.Both);
    const signed = comparison && signedBy(comparison);
    const whole = signed && withDirection(signed, sidesOf);
    if (!whole || own.some((node) => isTested(node) || !contains(whole, node))) return undefined;
    // A helper may take more than null for missing.
    const taker = callTaking(withCasts(read));
    if (taker && taker !== comparison && !entryOf(taker.callee)) return undefined;
    const value = isLookedUp(read) ? withCasts(read).parent! : read;
    const key = linkAfter(value)?.optional ? endOfChain(value, sidesOf) : value;
    const rank = (code: Printer) => `Number(${code.inside(key)} ${end === "last" ? "==" : "!="} null)`;
    const rest = (code: Printer) =>
      whole.type === "ConditionalExpression" ? `(${code.inside(whole)})` : code.inside(whole);
    return becomes(whole, (code) => `${rank(code)} - ${rank(code.mirrored)} || ${rest(code)}`);
  });
  return changes.length && changes.every((change) => change !== undefined) ? [[changes]] : [];
}

/** With any direction that turns it, which is not to move the missing values. */
function withDirection(node: Node, sidesOf: (node: Node) => Sides): Node {
  const { parent } = node;
  const isTurned =
    parent?.type === "ConditionalExpression"
      ? !sidesOf(parent.test)
      : parent?.type === "BinaryExpression" && parent.operator === "*";
  return isTurned ? withDirection(parent!, sidesOf) : node;
}

/** The expression that turns a comparison of the two elements into a number. */
function signedBy(comparison: Node): Node | undefined {
  const { parent } = comparison;
  if (parent?.type === "ConditionalExpression" && parent.test === comparison) return parent;
  const isSigned =
    (comparison.type === "BinaryExpression" && comparison.operator === "-") || !!asMethodCall(comparison);
  const around = callTaking(comparison);
  return !isSigned ? undefined : around && globalName(around.callee) === "Number" ? around : comparison;
}
