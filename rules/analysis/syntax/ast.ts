import type { TSESTree } from "@typescript-eslint/utils";

export type Node = TSESTree.Node;
export type Call = TSESTree.CallExpression;
export type FunctionNode =
  TSESTree.ArrowFunctionExpression | TSESTree.FunctionExpression | TSESTree.FunctionDeclaration;

/** The nodes of Flow and Svelte that matter here. */
type ForeignType = "TypeCastExpression" | "TypeAnnotation" | "GenericTypeAnnotation" | "SvelteScriptElement";
export type Having<Thing, Type> = Thing extends { type: infer Own extends string }
  ? `${Own}` extends Type
    ? Thing
    : never
  : never;

/** Whether a node, a formula or any other tagged union is of one of these types. */
export function hasType<Thing extends { type: string }, Type extends `${Thing["type"]}` | ForeignType>(
  thing: Thing | null | undefined,
  ...types: Type[]
): thing is Having<Thing, Type> {
  return types.includes(thing?.type as Type);
}

const NOT_CHILDREN = new Set([
  "parent",
  "loc",
  "range",
  "tokens",
  "comments",
  "templateBody",
  "extra",
  "references",
  "variables",
  "errors",
]);

const isNode = (value: unknown): value is Node => typeof (value as Node | null)?.type === "string";

/** Works on any parser's nodes, including those of Flow and Svelte. */
export function childrenOf(node: Node): Node[] {
  const found: Node[] = [];
  for (const key of Object.keys(node)) {
    if (NOT_CHILDREN.has(key)) continue;
    const value = (node as unknown as Record<string, unknown>)[key];
    if (typeof value !== "object" || value === null) continue;
    if (isNode(value)) found.push(value);
    else if (Array.isArray(value)) for (const child of value) if (isNode(child)) found.push(child);
  }
  return found;
}

/** Visits `root` and what is under it, except below a node for which `visit` returns false. */
export function walk(root: Node, visit: (node: Node) => boolean | void): void {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue;
    const children = childrenOf(node);
    for (let index = children.length - 1; index >= 0; index--) pending.push(children[index]);
  }
}

/** `root` and what is under it, in source order, except what is below a node that `isLeaf`. */
export function nodesIn(root: Node, isLeaf: (node: Node) => boolean = () => false): Node[] {
  const found: Node[] = [];
  walk(root, (node) => (found.push(node), !isLeaf(node)));
  return found;
}

/** Computes a fact about a node, or any other object, once. */
export function cached<Key extends object, Fact>(compute: (key: Key) => Fact): (key: Key) => Fact {
  const facts = new WeakMap<Key, Fact>();
  return (key) => {
    let fact = facts.get(key);
    if (fact === undefined && !facts.has(key)) facts.set(key, (fact = compute(key)));
    return fact as Fact;
  };
}

export function someNode(root: Node, matches: (node: Node) => boolean): boolean {
  let found = false;
  walk(root, (node) => !(found ||= matches(node)));
  return found;
}

export function ancestorsOf(node: Node): Node[] {
  const found: Node[] = [];
  for (let above = node.parent; above; above = above.parent) found.push(above);
  return found;
}

export function contains(outer: { range: readonly number[] }, inner: { range: readonly number[] }): boolean {
  return outer.range[0] <= inner.range[0] && inner.range[1] <= outer.range[1];
}

export function isFunction(node: Node | null | undefined): node is FunctionNode {
  const type = node?.type;
  return (
    type === "ArrowFunctionExpression" || type === "FunctionExpression" || type === "FunctionDeclaration"
  );
}

export function isLoop(node: Node): boolean {
  return hasType(
    node,
    "ForStatement",
    "ForInStatement",
    "ForOfStatement",
    "WhileStatement",
    "DoWhileStatement",
  );
}

export function isExport(node: Node | undefined): boolean {
  return hasType(node, "ExportNamedDeclaration", "ExportDefaultDeclaration", "ExportAllDeclaration");
}

export function isBlock(node: Node | undefined): boolean {
  return hasType(node, "Program", "BlockStatement", "StaticBlock", "TSModuleBlock", "SvelteScriptElement");
}

const CASTS = new Set([
  "TSAsExpression",
  "TSNonNullExpression",
  "TSSatisfiesExpression",
  "TSTypeAssertion",
  "TypeCastExpression",
]);

export function isCast(node: Node): node is TSESTree.TSAsExpression | TSESTree.TSNonNullExpression {
  return CASTS.has(node.type);
}

/** The expression under any casts, `!` and optional-chain wrappers. */
export function uncast(node: Node): Node {
  return isCast(node) || node.type === "ChainExpression" ? uncast(node.expression) : node;
}

/** The expression with the casts that surround it. */
export function withCasts(node: Node): Node {
  const { parent } = node;
  return parent && (isCast(parent) || parent.type === "ChainExpression") ? withCasts(parent) : node;
}

/** The name of a member or property, where the source fixes it. */
export function nameOf(node: Node): string | undefined {
  if (!("computed" in node)) return undefined;
  const key = node.type === "MemberExpression" ? node.property : "key" in node ? node.key : undefined;
  if (key?.type === "Literal") return String(key.value);
  if (key?.type === "PrivateIdentifier") return `#${key.name}`;
  return key?.type === "Identifier" && !node.computed ? key.name : undefined;
}

/** Whether an identifier is the name of a member or a property, and so no variable. */
export function isPropertyName(node: Node): boolean {
  const { parent } = node;
  if (!parent || nameOf(parent) === undefined || (parent.type === "Property" && parent.shorthand))
    return false;
  return ("key" in parent ? parent.key : "property" in parent && parent.property) === node;
}

/** `a.b.c` as text, or "" for any other expression. */
export function dottedName(wrapped: Node): string {
  const node = uncast(wrapped);
  if (node.type === "Identifier") return node.name;
  if (node.type === "ThisExpression") return "this";
  const owner = node.type === "MemberExpression" && nameOf(node) !== undefined && dottedName(node.object);
  return owner ? `${owner}.${nameOf(node)}` : "";
}

/** The last name in `f`, `a.f` or `(0, a.f)`. */
export function lastName(wrapped: Node): string {
  const node = uncast(wrapped);
  if (node.type === "SequenceExpression") return lastName(node.expressions[node.expressions.length - 1]);
  return (node.type === "Identifier" ? node.name : nameOf(node)) ?? "";
}

export interface MethodCall {
  call: Call;
  object: Node;
  name: string;
}

export function asMethodCall(wrapped: Node): MethodCall | undefined {
  const call = uncast(wrapped);
  if (call.type !== "CallExpression") return undefined;
  const callee = uncast(call.callee);
  const name = nameOf(callee);
  return callee.type === "MemberExpression" && name ? { call, object: callee.object, name } : undefined;
}

/** The method call that `node` is the object of. */
export function methodCallOn(node: Node): MethodCall | undefined {
  const object = withCasts(node);
  const call = object.parent && withCasts(object.parent).parent;
  const found = call && asMethodCall(call);
  return found?.object === object ? found : undefined;
}

/** The expressions that a function returns; `undefined` stands for a bare `return`. */
export const returnedBy = cached(({ body }: FunctionNode): readonly (Node | undefined)[] => {
  if (body.type !== "BlockStatement") return [body];
  const isLeaf = (node: Node) =>
    isFunction(node) || hasType(node, "ReturnStatement", "ExpressionStatement", "VariableDeclaration");
  return nodesIn(body, isLeaf)
    .filter((node) => node.type === "ReturnStatement")
    .map(({ argument }) => argument ?? undefined);
});

/** Without TypeScript's `this`. */
export function parametersOf(fn: FunctionNode): Node[] {
  return fn.params.filter((param) => param.type !== "Identifier" || param.name !== "this");
}

export function mayFallOff({ body }: FunctionNode): boolean {
  const ends = (node: Node | null | undefined): boolean =>
    hasType(node, "ReturnStatement", "ThrowStatement") ||
    (node?.type === "BlockStatement" && ends(node.body.at(-1))) ||
    (node?.type === "IfStatement" && ends(node.consequent) && ends(node.alternate)) ||
    (node?.type === "SwitchStatement" &&
      node.cases.some(({ test }) => !test) &&
      ends(node.cases.at(-1)?.consequent.at(-1)) &&
      !someNode(node, ({ type }) => type === "BreakStatement"));
  return body.type === "BlockStatement" && !ends(body);
}

/** The node that gives `this` its meaning at `node`. */
export function ownerOfThis(node: Node): Node | undefined {
  return ancestorsOf(node).find((above) =>
    hasType(above, "FunctionExpression", "FunctionDeclaration", "PropertyDefinition", "StaticBlock"),
  );
}

/** The `xs` of `[...xs]`. */
export function spreadIn(node: Node): Node | undefined {
  const [only, ...more] = node.type === "ArrayExpression" ? node.elements : [];
  return only?.type === "SpreadElement" && !more.length ? only.argument : undefined;
}

/** The operands of a chain of `&&`, or of `||`. */
export function chainedBy(operator: string, node: Node): Node[] {
  return node.type === "LogicalExpression" && node.operator === operator
    ? [node.left, node.right].flatMap((inner) => chainedBy(operator, inner))
    : [node];
}

/** Whether it is the `key` of `table[key]`. */
export function isLookedUp(key: Node): boolean {
  const { parent } = withCasts(key);
  return parent?.type === "MemberExpression" && parent.property === withCasts(key);
}
