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

function tagsOn(node: Node): CommentParser.Spec[] {
  let holder = node;
  while (holder.parent && isHolder(holder.parent)) holder = holder.parent;
  const source = sourceOf(node);
  const comment =
    commentsBefore(source, node.range[0]).at(-1) ?? commentsBefore(source, holder.range[0]).at(-1);
  return comment ? tagsOf(comment) : [];
}

const typeIn = (tag: CommentParser.Spec | undefined) =>
  tag?.optional && tag.default === undefined ? `(${tag.type})|undefined` : tag?.type;

/** The type in a tag of the JSDoc comment on `node`, such as `@type`. */
export const documentedType = (node: Node, tagName: RegExp): string | undefined =>
  typeIn(tagsOn(node).find(({ tag }) => tagName.test(tag)));

/** The type of a parameter, by its name or, for a pattern, its position. `@param {number} props.size` adds a field. */
export function documentedParameter(fn: Node, which: string | number): string | undefined {
  const tags = tagsOn(fn).filter(({ tag }) => tag === "param");
  const own = tags
    .filter(({ name }) => !name.includes("."))
    .find(({ name }, at) => which === name || which === at);
  const fieldsAfter = (prefix: string) =>
    tags.flatMap((tag) =>
      tag.name.startsWith(prefix) ? { ...tag, name: tag.name.slice(prefix.length) } : [],
    );
  const row = own && objectOf(fieldsAfter(`${own.name}[].`), false);
  return row ? `Array<${row}>` : ((own && objectOf(fieldsAfter(`${own.name}.`), false)) ?? typeIn(own));
}

/** An object type with a field for each tag. */
function objectOf(tags: readonly CommentParser.Spec[], isWhole: boolean): string | undefined {
  const fields = tags
    .filter(({ name }) => /^[\w$]+$/.test(name))
    .map(({ name, type, optional, default: fallback }) => {
      const isOptional = (optional && fallback === undefined) || type.endsWith("=");
      return `${name}${isOptional ? "?" : ""}: (${type.replace(/=$/, "")})`;
    });
  return fields.length ? `{ ${fields.join(", ")}${isWhole ? "" : ", [name: string]: any"} }` : undefined;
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
      .filter(({ tag }) => /^prop(erty)?$/.test(tag));
    return objectOf(fields, tags[start].type.toLowerCase() === "object") ?? tags[start].type;
  }
  return undefined;
}
