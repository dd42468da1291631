import { entryOf } from "../analysis/built-ins/index.js";
import { sideEffectIn } from "../analysis/keys/index.js";
import {
  bindingOf,
  commentsIn,
  hasType,
  isBlock,
  isComponent,
  isExported,
  isFunction,
  isReassigned,
  memberOfThis,
  nameOf,
  nodesIn,
  nodesNear,
  perSource,
  resolveFunction,
  runtimeName,
  sourceOf,
  textOf,
  uncast,
  wordsIn,
  type Binding,
  type Node,
} from "../analysis/syntax/index.js";
import { commentsAbove } from "./import-place.js";
import { lineEnd } from "./layout.js";
import { scriptsOf } from "./scripts.js";

/** A declaration that can go without any effect once nothing uses it. */
export interface Removable {
  node: Node;
  /** As code spells it: with a dot before a method's name. */
  name: string;
  uses: () => Node[];
}

/** The declaration that `use` refers to, if it is such a one. */
export function removableAt(use: Node): Removable | undefined {
  const binding = bindingOf(use);
  const found = binding ? variableAt(binding) : privateMethodAt(use);
  if (!found) return undefined;
  // Its comments would be lost with it.
  const source = sourceOf(use);
  const statement = statementOf(found.node);
  const comments = [
    ...commentsAbove(source, statement),
    ...commentsIn(source, statement.range[0], lineEnd(source, statement.range[1])),
  ];
  return comments.length ? undefined : found;
}

function variableAt(binding: Binding): Removable | undefined {
  const [{ node, type }, ...more] = binding.defs;
  if (more.length || type === "Parameter" || isExported(binding) || isReassigned(binding)) return undefined;
  const found = {
    node,
    name: binding.name,
    uses: () => binding.references.map(({ identifier }) => identifier),
  };
  if (type === "ImportBinding" && node.parent?.type === "ImportDeclaration") {
    // The libraries whose comparisons become keys do nothing when they load.
    const isOfLibrary = found.uses().every((use) => (entryOf(use) ?? entryOf(use.parent))?.orders);
    // An import of a value may be there for what loading its module does.
    const isType = binding.references.every((use) => use.isTypeReference && !use.isValueReference);
    // The runtime does nothing when it loads, and the rewrite imports from it again.
    const isOurs =
      runtimeName(binding.identifiers[0]) !== undefined &&
      siblingsOf(node).indexOf(node) < siblingsOf(node).length - 1;
    const isOfNames = siblingsOf(node).every((sibling) => sibling.type === "ImportSpecifier");
    return (isOfNames ? isType || isOurs || isOfLibrary : isOfLibrary && siblingsOf(node).length === 1)
      ? found
      : undefined;
  }
  if (!isBlock(statementOf(node).parent)) return undefined;
  const value = node.type === "VariableDeclarator" ? node.id.type === "Identifier" && node.init : node;
  return value && isInert(value) ? found : undefined;
}

function isInert(wrapped: Node): boolean {
  const node = uncast(wrapped);
  switch (node.type) {
    case "Literal":
    case "TSTypeAliasDeclaration":
    case "TSInterfaceDeclaration":
      return true;
    case "UnaryExpression":
      return node.argument.type === "Literal";
    case "ArrayExpression":
      return node.elements.every((item) => item && isInert(item));
    case "ObjectExpression":
      return node.properties.every(
        (entry) => entry.type === "Property" && !entry.computed && isInert(entry.value),
      );
    case "ClassDeclaration":
      return (
        !node.superClass &&
        node.body.body.every(
          (entry) => entry.type === "MethodDefinition" && entry.static && !entry.computed,
        ) &&
        !textOf(node).includes("@")
      );
    case "CallExpression":
      return resolveFunction(node.callee) !== undefined && !sideEffectIn(node, new Set());
    default:
      return isFunction(node) || resolveFunction(node) !== undefined;
  }
}

/** Only private methods are ever read through `this`, so only their class can use them. */
function privateMethodAt(use: Node): Removable | undefined {
  const isOwn =
    use.type === "MemberExpression" && use.object.type === "ThisExpression" && resolveFunction(use);
  const node = isOwn && memberOfThis(use);
  const name = nameOf(use);
  if (!node || !name) return undefined;
  const uses = () => nodesIn(node.parent).filter((inner) => inner !== node && nameOf(inner) === name);
  return { node, name: `.${name}`, uses };
}

/** The words in markup and decorators, where scope analysis may miss a reference. */
export const untrackedNames = perSource((source) => {
  const edges = isComponent(source)
    ? [0, ...scriptsOf(source).flatMap(({ range }) => range), source.text.length]
    : [];
  const pieces = edges.flatMap((start, at) => (at % 2 ? [] : source.text.slice(start, edges[at + 1])));
  const decorators = nodesNear(source, /(?<!\* |["'\w])@/g).filter(({ type }) => type === "Decorator");
  return new Set(wordsIn([...pieces, ...decorators.map(textOf)].join(" ")));
});

export function statementOf(node: Node): Node {
  return hasType(node.parent, "VariableDeclaration", "ImportDeclaration") ? node.parent : node;
}

export function siblingsOf(node: Node): Node[] {
  const list = statementOf(node);
  return list.type === "VariableDeclaration"
    ? list.declarations
    : list.type === "ImportDeclaration"
      ? list.specifiers
      : [node];
}
