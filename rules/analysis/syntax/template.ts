import { createRequire } from "node:module";
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type * as EslintScope from "eslint-scope";
import { ancestorsOf, contains, hasType, type Node } from "./ast.js";
import { sourcesByTree, templateOf, type Source } from "./source.js";

type Scope = TSESLint.Scope.Scope;

/** What matters here of vue-eslint-parser's nodes. */
interface VueNode {
  type: string;
  parent?: VueNode | null;
  expression?: Node | null;
  variables?: { id: Node & { name: string } }[];
  comments?: TSESTree.Comment[];
}

/** Lets the nodes of a file find it. A Vue template is a second tree, which gets scopes here as the parser gives it none. */
export function registered(source: Source): Source {
  sourcesByTree.set(source.ast, source);
  const template = templateOf(source) as VueNode | undefined;
  if (!template) return source;
  sourcesByTree.set((template.parent ?? template) as Node, source);

  const { scopeAt: scriptScopeAt, comments } = source;
  const inExpressions = template.comments?.filter((comment) => hasType(comment, "Line", "Block")) ?? [];
  // Only `<script setup>` shows its names to the template.
  const outermost = hasScriptSetup(source)
    ? (source.scopes.find(({ type }) => type === "module") ?? null)
    : null;
  const managers = new Map<VueNode, TSESLint.Scope.ScopeManager>();
  const scopeAt = (start: Node): Scope => {
    if (!contains(template as Node, start)) return scriptScopeAt(start);
    const line = [start, ...ancestorsOf(start)] as VueNode[];
    const container = line.find(({ type }) => type === "VExpressionContainer");
    if (!container?.expression) return markupScope(line, outermost);
    if (!managers.has(container))
      managers.set(container, scopesOfExpression(container.expression, markupScope(line, outermost)));
    const manager = managers.get(container)!;
    return line.map((node) => manager.acquire(node as Node, true)).find(Boolean) ?? manager.scopes[0];
  };
  const all = [...comments, ...inExpressions].sort((a, b) => a.range[0] - b.range[0]);
  return Object.defineProperties(source, { scopeAt: { value: scopeAt }, comments: { value: all } });
}

export const hasScriptSetup = ({ text }: Source): boolean => /<script\b[^>]*\ssetup\b/.test(text);

/** The names that `v-for` and `v-slot` declare around an expression, as parameters about which nothing is known. */
function markupScope(line: readonly VueNode[], upper: Scope | null): Scope {
  const names = line.flatMap((node) => node.variables?.map(({ id }) => ({ id, node })) ?? []).reverse();
  const bindingFor = ({ id, node }: (typeof names)[number]) => ({
    name: id.name,
    identifiers: [id],
    references: [],
    defs: [{ type: "Parameter", name: id, node }],
    scope: { variableScope: {} },
  });
  return {
    set: new Map(names.map((name) => [name.id.name, bindingFor(name)])),
    upper,
    variableScope: {},
  } as unknown as Scope;
}

function scopesOfExpression(expression: Node, upper: Scope): TSESLint.Scope.ScopeManager {
  const program = {
    type: "Program",
    body: [{ type: "ExpressionStatement", expression }],
    range: expression.range,
  };
  const fallback = (node: object) => Object.keys(node).filter((key) => key !== "parent");
  const { analyze } = createRequire(import.meta.url)("eslint-scope") as typeof EslintScope;
  const manager = analyze(program as never, {
    ecmaVersion: 2025,
    ignoreEval: true,
    fallback,
  }) as unknown as TSESLint.Scope.ScopeManager;
  Object.assign(manager.scopes[0], { upper });
  return manager;
}
