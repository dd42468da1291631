import { methodEntry } from "../analysis/built-ins/index.js";
import type { SlipOf } from "../analysis/faults/index.js";
import { annotatedShape, documentedType, isOnly, shapeOf } from "../analysis/kinds/index.js";
import {
  ancestorsOf,
  asMethodCall,
  bindingOf,
  contains,
  dottedName,
  fixedValueOf,
  isBlock,
  isExported,
  isFunction,
  methodCallOn,
  readsOf,
  runtimeName,
  textOf,
  uncast,
  type FunctionNode,
  type Node,
} from "../analysis/syntax/index.js";
import { insert, replace, type Edit } from "./edit.js";
import { UNCLEAR } from "./reasons.js";
import type { Remedy } from "./remedy.js";

type Discarded = SlipOf<"discarded">;

/** The ways to give a dropped sort an effect: keep its result, sort in place, or return it. */
export function keepSorted(slip: Discarded): Remedy[] {
  return [assigned(slip), inPlace(slip), returned(slip)].filter((remedy) => remedy !== undefined);
}

/** `rows = rows.toSorted()`, for a variable that the code goes on to read. */
function assigned({ original, dropped, sort }: Discarded): Remedy | undefined {
  const binding = original && bindingOf(original);
  if (!binding || dropped.parent?.type !== "ExpressionStatement") return undefined;
  const { node, type } = binding.defs[0];
  const later = readsOf(original).filter(({ range }) => range[0] >= dropped.range[1]);
  const declaration = node.type === "VariableDeclarator" ? node.parent : undefined;
  const isConstant = declaration?.kind === "const";
  const isAlone =
    declaration?.declarations.length === 1 && declaration.declarations[0].id.type === "Identifier";
  const mayBecomeLet = isAlone && isBlock(declaration.parent) && !declaration.declare;
  const canBeSet =
    type === "Parameter" || (isConstant ? mayBecomeLet : declaration && !declaration.kind.endsWith("using"));
  if (!later.length || !canBeSet || (declaration && isExported(binding))) return undefined;

  const isIndexed = (use: Node) =>
    use.parent?.type === "MemberExpression" &&
    use.parent.computed &&
    isOnly(shapeOf(use.parent.property), "number");
  const entryFor = (use: Node) => methodEntry(methodCallOn(use)?.name);
  const hasArrayMethod = (use: Node) =>
    entryFor(use)?.returns === "elements" || (entryFor(use)?.copies && entryFor(use)?.visits);
  const shape = shapeOf(original);
  const isArray = shape.kinds.length
    ? shape.kinds.every((kind) => kind === "list")
    : readsOf(original).some((use) => isIndexed(use) || hasArrayMethod(use));
  const isOwn =
    ancestorsOf(sort).find(isFunction) === (type === "Parameter" ? node : ancestorsOf(node).find(isFunction));
  // What is added to the copy would no longer reach those who hold the original.
  const isChanged = later.some(
    (use) =>
      entryFor(use)?.hasEffect || (isIndexed(use) && use.parent?.parent?.type === "AssignmentExpression"),
  );
  const doubt = !isArray
    ? `\`${binding.name}\` may not be an array`
    : !isOwn || isChanged
      ? "it may be meant to sort in place"
      : undefined;
  const edits: Edit[] = [insert(dropped.parent.range[0], `${binding.name} = `)];
  if (isConstant)
    edits.push({ start: declaration.range[0], end: declaration.range[0] + "const".length, text: "let" });
  return { title: `Assign the sorted copy to \`${binding.name}\``, edits: () => edits, doubt };
}

const isFrozen = (list: Node) =>
  shapeOf(list).isReadOnly || /^Object\.freeze\(|\bas const$/.test(textOf(fixedValueOf(list) ?? list));

function inPlace({ original, sort, anchor }: Discarded): Remedy | undefined {
  const name = original && dottedName(original);
  if (!name || !shapeOf(original).kinds.every((kind) => kind === "list") || isFrozen(original))
    return undefined;
  const title = `Sort \`${name}\` in place`;
  if (runtimeName(sort.callee))
    return {
      title,
      doubt: UNCLEAR,
      edits: (nameOf) => [replace(sort.callee, nameOf("sort")), replace(sort.arguments[0], textOf(original))],
    };
  const method = asMethodCall(sort);
  if (!method || !contains(method.object, original) || anchor.type !== "Identifier") return undefined;
  const edits = [
    replace(anchor, "sort"),
    ...(uncast(method.object) === original ? [] : [replace(method.object, textOf(original))]),
  ];
  return { title, doubt: UNCLEAR, edits: () => edits };
}

/** A declared result, even `void`, may not admit one, and nobody takes that of a constructor or a setter. */
function mayReturnList(fn: FunctionNode): boolean {
  const { parent, returnType } = fn;
  const declared = returnType
    ? isOnly(annotatedShape(returnType, fn), "list")
    : documentedType(fn, /^returns?$/) !== "void";
  return declared && !("kind" in parent && /^(constructor|set)$/.test(parent.kind));
}

function returned({ dropped: { parent: statement } }: Discarded): Remedy | undefined {
  const block = statement?.parent;
  const isLast =
    statement?.type === "ExpressionStatement" &&
    block?.type === "BlockStatement" &&
    isFunction(block.parent) &&
    block.body.at(-1) === statement &&
    mayReturnList(block.parent);
  return isLast
    ? {
        title: "Return the sorted copy",
        doubt: UNCLEAR,
        edits: () => [insert(statement.range[0], "return ")],
      }
    : undefined;
}
