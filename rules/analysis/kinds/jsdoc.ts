import { createRequire } from "node:module";
import type { TSESTree } from "@typescript-eslint/utils";
import type * as CommentParser from "comment-parser";
import {
  commentsBefore,
  hasType,
  isExport,
  perSource,
  sourceOf,
  type Node,
  type Source,
} from "../syntax/index.js";

// Loaded on first use, since most files never need it.
let parser: typeof CommentParser | undefined;

function tagsOf({ type, value }: TSESTree.Comment): CommentParser.Spec[] {
  if (type !== "Block" || !value.startsWith("*") || !value.includes("{")) return [];
  parser ??= createRequire(import.meta.url)("comment-parser") as typeof CommentParser;
  return parser.parse(`/*${value}*/`).at(0)?.tags ?? [];
}

/** Whether a comment before it speaks of the value inside. */
const isHolder = (node: Node) =>
  isExport(node) ||
  hasType(
    node,
    "VariableDeclaration",
    "VariableDeclarator",
    "MethodDefinition",
    "Property",
    "PropertyDefinition",
    "AssignmentExpression",
    "ExpressionStatement",
  );

/** The type in a tag of the JSDoc comment on `node`, such as `@type` or the `@param` called `name`. */
export function documentedType(node: Node, tagName: RegExp, name?: string): string | undefined {
  let holder = node;
  while (holder.parent && isHolder(holder.parent)) holder = holder.parent;
  const source = sourceOf(node);
  const comment =
    commentsBefore(source, node.range[0]).at(-1) ?? commentsBefore(source, holder.range[0]).at(-1);
  const tag =
    comment && tagsOf(comment).find((spec) => tagName.test(spec.tag) && (!name || spec.name === name));
  return tag?.optional && tag.default === undefined ? `(${tag.type})|undefined` : tag?.type;
}

const typedefComments = perSource(({ comments }) =>
  comments.filter(({ value }) => value.includes("@typedef")),
);

/** The type that a `@typedef` in the file gives this name. */
export function typedefIn(source: Source, name: string): string | undefined {
  for (const comment of typedefComments(source)) {
    const tags = comment.value.includes(`} ${name}`) ? tagsOf(comment) : [];
    const start = tags.findIndex((spec) => spec.tag === "typedef" && spec.name === name);
    if (start < 0) continue;
    const end = tags.findIndex(({ tag }, at) => at > start && tag === "typedef");
    const fields = tags
      .slice(start, end < 0 ? undefined : end)
      .filter((spec) => /^prop(erty)?$/.test(spec.tag) && /^[\w$]+$/.test(spec.name))
      .map(
        (spec) =>
          `${spec.name}${spec.optional || spec.type.endsWith("=") ? "?" : ""}: (${spec.type.replace(/=$/, "")})`,
      );
    return fields.length ? `{ ${fields.join(", ")} }` : tags[start].type;
  }
  return undefined;
}
