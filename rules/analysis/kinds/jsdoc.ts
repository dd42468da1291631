import { createRequire } from "node:module";
import type * as Babel from "@babel/parser";
import type { TSESTree } from "@typescript-eslint/utils";
import type * as CommentParser from "comment-parser";
import type { Node } from "../ast.js";
import { commentsBefore, perSource, type Source } from "../source.js";

// Both parsers are loaded on first use, since most files never need them.
const load = createRequire(import.meta.url);

function tagsOf({ type, value }: TSESTree.Comment): CommentParser.Spec[] {
  if (type !== "Block" || !value.startsWith("*") || !value.includes("{")) return [];
  return (load("comment-parser") as typeof CommentParser).parse(`/*${value}*/`).at(0)?.tags ?? [];
}

/** Reads a JSDoc or Flow type as the TypeScript type that says the same. */
export function parseType(text: string): Node | undefined {
  const typescript = text
    .replace(/^\s*\?(.+)$/s, "($1) | null")
    .replace(/^(.+)=\s*$/s, "($1) | undefined")
    .replace(/(^|[<(,|:]\s*)\?\s*!?([\w.]+)/g, "$1$2 | null")
    .replace(/\*|(?<=^|[<(,|]\s*)\?/g, "any")
    .replace(/!|\.(?=<)|(?<=\{)\||\|(?=\})/g, "");
  try {
    const { parseExpression } = load("@babel/parser") as typeof Babel;
    const cast = parseExpression(`_ as ${typescript}`, { plugins: ["typescript", "estree"] });
    return (cast as unknown as Partial<TSESTree.TSAsExpression>).typeAnnotation;
  } catch {
    // A type in another dialect is no evidence.
    return undefined;
  }
}

const typeOfTag = ({ type, optional }: CommentParser.Spec, hasDefault: boolean) =>
  optional && !hasDefault ? `${type}=` : type;

/** The type in a tag of the JSDoc comment on `node`, such as `@type` or the `@param` called `name`. */
export function documentedType(source: Source, node: Node, tagName: RegExp, name?: string): Node | undefined {
  let holder = node;
  while (holder.parent && HOLDERS.test(holder.parent.type)) holder = holder.parent;
  const comment =
    commentsBefore(source, node.range[0]).at(-1) ?? commentsBefore(source, holder.range[0]).at(-1);
  const tag =
    comment && tagsOf(comment).find((spec) => tagName.test(spec.tag) && (!name || spec.name === name));
  return tag?.type ? parseType(typeOfTag(tag, tag.default !== undefined)) : undefined;
}

const HOLDERS =
  /^(VariableDecla|Export(Named|Default)|MethodDefinition|Property|AssignmentExpression|ExpressionStatement)/;

const typedefs = perSource((source) => {
  const found = new Map<string, string>();
  for (const comment of source.comments) {
    const tags = comment.value.includes("@typedef") ? tagsOf(comment) : [];
    const named = tags.filter(({ tag }) => tag === "typedef");
    const fields = tags
      .filter(({ tag, name }) => /^prop(erty)?$/.test(tag) && /^[\w$]+$/.test(name))
      .map(
        ({ name, type, optional }) =>
          `${name}${optional || type.endsWith("=") ? "?" : ""}: ${type.replace(/=$/, "")}`,
      );
    for (const { name, type } of named) {
      found.set(name, fields.length && named.length === 1 ? `{ ${fields.join("; ")} }` : type);
    }
  }
  return found;
});

export function typedefIn(source: Source, name: string): Node | undefined {
  const text = typedefs(source).get(name);
  return text ? parseType(text) : undefined;
}
