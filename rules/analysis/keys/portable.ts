import {
  bare,
  bareAs,
  binary,
  call,
  constant,
  describeTerm,
  entryCalledBy,
  globalCalledBy,
  isEquality,
  isOfLoop,
  mapOperands,
  methodOf,
  naming,
  optionalOn,
  print,
  Sides,
  someFormula,
  termId,
  within,
  type Formula,
  type FormulaOf,
} from "../formulas/index.js";
import {
  ancestorsOf,
  asMethodCall,
  bindingOf,
  contains,
  definedMethods,
  fixedValueOf,
  hasType,
  isFunction,
  isReassigned,
  isSureToBeSet,
  isTypeScript,
  lookUp,
  ownerOfThis,
  someNode,
  sourceOf,
  textOf,
  uncast,
  type Node,
} from "../syntax/index.js";
import { allParts, conditionOf, conversionOf, mapParts, optionsOf, type Key } from "./key.js";

const MAX_PARTS = 32;
const MAX_PARTS_IN_CHOICE = 12;
const MAX_GUARDS = 2;
const MAX_REPEATS = 2;
const MAX_PART_LENGTH = 400;

/** The key as it can be written at `place`, or else why not, to complete "The comparator …". */
export function portableKey(key: Key, place: Node, isLazy: boolean): Key | string {
  if ((isLazy || !asMethodCall(place)) && allParts(key).some(({ turn }) => turn))
    return "loops over fields, which only a key at the call can do";
  if (isLazy) return obstacleToWriting(key, place, true) ?? key;
  // A key's options are read even when there is nothing to compare, so they must not be able to throw.
  const safe = withSafeMembers;
  let written = mapParts(key, ({ order, turn, ...part }) => ({
    ...part,
    order: order.type === "collated" ? { ...order, settings: order.settings.map(safe) } : order,
    ...(turn && {
      turn: {
        ...turn,
        loop: { ...turn.loop, list: safe(turn.loop.list) },
        condition: turn.condition && safe(turn.condition),
      },
    }),
  }));
  if (written.type === "choice") written = { ...written, condition: safe(written.condition) };
  if (written.type === "parts" && typeof written.reverse === "object")
    written = { ...written, reverse: safe(written.reverse) };
  return obstacleToWriting(written, place, false) ?? written;
}

/** Puts `?.` after each owner that is not sure to be there. */
function withSafeMembers(formula: Formula): Formula {
  if (hasType(formula, "member", "lookup") && !formula.optional && !isThere(formula))
    return optionalOn(withSafeMembers(formula.object), formula);
  if (formula.type === "call" && listsEntries(formula)) {
    const owner = binary(withSafeMembers(formula.args[0]), "??", constant({}, "{}"));
    return call(formula.callee, [owner]);
  }
  if (formula.type === "call" && readsFieldAsText(formula)) {
    const method = methodOf(formula)!;
    return call(optionalOn(withSafeMembers(method.object), method), formula.args);
  }
  const isEager = hasType(formula, "local", "member", "lookup", "unary", "binary", "logical", "conditional");
  return isEager ? mapOperands(formula, withSafeMembers) : formula;
}

/** `Object.entries(order)` throws only on a missing value. */
const listsEntries = (made: FormulaOf<"call">) =>
  made.args.length === 1 && globalCalledBy(made).startsWith("Object.") && !!entryCalledBy(made)?.copies;

/** `field.startsWith("-")` and `direction.toLowerCase()`. */
function readsFieldAsText(made: FormulaOf<"call">): boolean {
  const { reads, mayMiss } = entryCalledBy(made) ?? {};
  const receiver = methodOf(made)?.object;
  return !!receiver && isOfLoop(receiver) && (reads === "cased" || (reads === "searched" && !mayMiss));
}

function obstacleToWriting(key: Key, place: Node, isLazy: boolean): string | undefined {
  const source = sourceOf(place);
  const parts = allParts(key);
  const guardIds = parts.flatMap(({ guards }) => guards.map(termId));
  const lazy = parts.flatMap(({ term, guards }) => [...guards, term]);
  const condition = conditionOf(key);
  const eager = optionsOf(key);

  if (
    parts.length > (key.type === "choice" ? MAX_PARTS_IN_CHOICE : MAX_PARTS) ||
    parts.some(({ guards }) => guards.length > MAX_GUARDS || testsOneTermTwice(guards)) ||
    guardIds.some((id) => guardIds.filter((other) => other === id).length > MAX_REPEATS) ||
    lazy.some((formula) => print(formula, naming("a")).text.length > MAX_PART_LENGTH)
  ) {
    return "would make a key too long to read";
  }
  for (const formula of [...lazy, ...eager]) {
    if (someFormula(formula, (inner) => !isVisible(inner, place)) || readsPrivate(formula, place)) {
      return `reads \`${describeTerm(formula)}\`, which is out of reach at the call`;
    }
  }
  const free = [...lazy, ...eager].flatMap(within).filter((inner) => inner.type === "free");
  const builtIns = free.flatMap(({ name, origin, node }) => (origin === undefined && !node ? name : []));
  const needed = [...parts.map(conversionOf), ...builtIns, parts.some(({ turn }) => turn) ? "Array" : ""];
  const hidden = needed.find((name) => name && lookUp(place, name));
  if (hidden) return `needs the global \`${hidden}\`, which the file hides`;
  // A helper's loop may name its variable like something that the helper is handed.
  const taken = new Set(parts.flatMap(({ turn }) => turn?.loop.variables.map(({ text }) => text[0]) ?? []));
  const shadowed = free.find((one) => !one.isOfLoop && taken.has(one.name));
  if (shadowed) return `has two variables named \`${shadowed.name}\``;
  const risky = eager.find((formula) => !isLazy && !isSafeToRead(formula, place));
  if (risky)
    return `reads \`${describeTerm(risky)}\`, which a key would read even when there is nothing to compare`;

  const narrowed =
    isLazy || !isTypeScript(source) ? undefined : eager.find((formula) => mayBeNarrowed(formula, place));
  if (narrowed)
    return `reads \`${describeTerm(narrowed)}\`, which the compiler may know too much about at the call`;

  const isTail = (formula: Formula) => formula.sides === Sides.Both;
  const hasTests =
    parts.some(
      (part) => part.guards.length || part.hasGroupOfNone || (!part.variable && part.order.type === "plain"),
    ) || lazy.some((formula) => isTail(formula) && formula.type === "conditional");
  // A comparator part is one expression, with no room for a pattern, nor for the tests that narrowed its types.
  const needsScope = (formula: Formula) =>
    someFormula(formula, (inner) => inner.type === "item") || (isTypeScript(source) && hasTests);
  if (lazy.some((formula) => isTail(formula) && needsScope(formula)))
    return "relies on code that cannot be seen into";

  // TypeScript forgets inside a key function what the condition proved about a field.
  const tested = condition ? within(condition) : [];
  const names = new Set(tested.filter(({ type }) => type === "free").map(({ id }) => id));
  const isNarrowed =
    key.type === "choice" && lazy.some((formula) => someFormula(formula, ({ id }) => names.has(id)));
  return isNarrowed && isTypeScript(source) ? "chooses its keys by a value that they also read" : undefined;
}

/** `x.kind !== "dir" && x.kind !== "file"` reads badly, and its type may leave no such element. */
function testsOneTermTwice(guards: readonly Formula[]): boolean {
  const tested = guards.flatMap((guard) => {
    const { left, right } = bareAs(guard, "binary") ?? {};
    return left && right && isEquality(guard) && !/^(null|undefined)$/.test(describeTerm(right))
      ? termId(left)
      : [];
  });
  return new Set(tested).size < tested.length;
}

/** Whether every name under `node` means at `place` what it means where it stands. */
export function meansTheSameAt(node: Node, place: Node): boolean {
  return !someNode(node, (inner) => {
    if (inner.type === "TSThisType" || inner.type === "ThisExpression")
      return ownerOfThis(inner) !== ownerOfThis(place);
    return inner.type === "Identifier" && bindingOf(inner) !== lookUp(place, inner.name);
  });
}

/** Whether it was written inside a class that `place` is outside of, and reads what only that class may. */
function readsPrivate(formula: Formula, place: Node): boolean {
  const homes = new Set<Node>();
  for (const { node } of within(formula)) {
    const home = node && ancestorsOf(node).find((above) => above.type === "ClassBody");
    if (home && !contains(home, place)) homes.add(home);
  }
  const declaresHidden = (home: Node) =>
    /#\w/.test(textOf(home)) ||
    (isTypeScript(sourceOf(place)) && /\b(private|protected|extends)\b/.test(textOf(home.parent!)));
  return [...homes].some(declaresHidden);
}

function isVisible(formula: Formula, place: Node): boolean {
  const { type, node } = formula;
  // A sort inside a key would be copied before its own rewrite.
  const isSort = (name: string) => name === "sort" || name === "toSorted";
  if (type === "member") return true;
  if (isSort(methodOf(formula)?.name ?? "")) return false;
  if (type === "function" && !isFunction(node)) return false;
  if (!node || type === "local" || type === "lookup") return true;
  if (type === "free") return meansTheSameAt(node, place);
  return !someNode(node, (inner) =>
    hasType(inner, "TSTypeReference", "TSTypeQuery", "TSThisType", "GenericTypeAnnotation")
      ? !meansTheSameAt(inner, place)
      : "captured" in formula && inner.type === "Identifier" && isSort(inner.name),
  );
}

/** Inside a function, the compiler forgets what earlier code did to a variable or a field. Outside it does not. */
function mayBeNarrowed(formula: Formula, place: Node): boolean {
  const home = ancestorsOf(place).find((above) => isFunction(above) || above.type === "PropertyDefinition");
  const earlier = sourceOf(place).text.slice(home?.range[0] ?? 0, place.range[0]);
  const isCompared = someFormula(formula, isEquality);
  const owners = new Set(
    within(formula).flatMap((inner) => (hasType(inner, "member", "lookup") ? inner.object.id : [])),
  );
  return within(formula).some(({ type, node, id }) => {
    if (node?.type === "ThisExpression") return home?.type === "PropertyDefinition";
    const [definition] = (type === "free" && node && bindingOf(node)?.defs) || [];
    if (definition?.type === "Variable" && !definition.node.init)
      return !home || contains(home, definition.node);
    const mayChange = type === "member" || (definition && isReassigned(bindingOf(node!)!));
    return (isCompared || owners.has(id)) && mayChange && !!node && earlier.includes(textOf(node));
  });
}

/** Whether reading it cannot throw. */
function isSafeToRead(wrapped: Formula, place: Node): boolean {
  const formula = bare(wrapped);
  const { type, node } = formula;
  if (type === "free") {
    const binding = node && bindingOf(node);
    return !binding || isSureToBeSet(binding, place);
  }
  if (formula.type === "call" && (listsEntries(formula) || readsFieldAsText(formula)))
    return [methodOf(formula)!.object, ...formula.args].every((operand) => isSafeToRead(operand, place));
  const runs = (inner: Node) =>
    hasType(inner, "CallExpression", "NewExpression", "MemberExpression", "TaggedTemplateExpression");
  const mayThrow =
    hasType(formula, "call", "new", "item") ||
    (hasType(formula, "member", "lookup") && !formula.optional && !isThere(formula)) ||
    (formula.type === "member" && definedMethods(sourceOf(place)).has(`get ${formula.name}`)) ||
    (type === "verbatim" && (!node || someNode(node, runs))) ||
    (type === "binary" && (formula.operator === "in" || formula.operator === "instanceof"));
  return !mayThrow && formula.operands.every((operand) => isSafeToRead(operand, place));
}

/** Whether the owner of a link is sure to be an object. Its type is no proof of that, but a sort field is taken for one. */
function isThere(link: FormulaOf<"member" | "lookup">): boolean {
  const owner = bare(link.object);
  const isField = (inner: Formula) => "isOfLoop" in (inner.type === "lookup" ? inner.property : inner);
  if (isField(link) || isField(owner)) return true;
  const { node } = owner;
  const origin = node && bindingOf(node)?.defs[0].type;
  const value = node && fixedValueOf(node);
  return (
    node?.type === "ThisExpression" ||
    origin === "ImportBinding" ||
    origin === "TSEnumName" ||
    (!!value && hasType(uncast(value), "ObjectExpression", "NewExpression", "ClassDeclaration"))
  );
}
