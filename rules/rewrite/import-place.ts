import type { TSESTree } from "@typescript-eslint/utils";
import { isBuiltin } from "node:module";
import { describesOrder } from "../analysis/guesses/index.js";
import {
  childrenOf,
  commentsBefore,
  commentsIn,
  hasType,
  isComponent,
  moduleOf,
  nextToken,
  positionIn,
  positionOf,
  requiredModule,
  type Node,
  type Source,
} from "../analysis/syntax/index.js";
import { manifestsAbove, packageNameOf } from "../project/manifest.js";
import { DEFAULT_IMPORT } from "../project/runtime.js";
import { insert, type Edit } from "./edit.js";
import { usesSemicolons } from "./file-style.js";
import { indentAt, lineBreakAt, lineEnd, lineStart, startsLine } from "./layout.js";
import type { Script } from "./scripts.js";

const HEADER =
  /licen[cs]e|copyright|\(c\)|©|^!|@(flow|noflow|format|prettier|ts-nocheck|ts-check|jsx|file|module|preserve|generated|\w+-environment)|<reference|^\s*(eslint(-disable|-env)?|globals?|jshint)(\s|$)/i;

const FOR_NEXT_LINE = /-next-line|@ts-|\$Flow|\b(ignore|NOSONAR)\b|__(PURE|NO_SIDE_EFFECTS)__/;

const isDocComment = ({ value }: TSESTree.Comment) => value.startsWith("*");

/** Whether a comment speaks of the whole file, and so must stay at its top. */
function isHeader(comment: TSESTree.Comment): boolean {
  return HEADER.test(comment.value) || !hasType(comment, "Line", "Block");
}

/** The comments that belong to a statement: those right above it, with no blank line and no header among them. */
export function commentsAbove(source: Source, statement: Node): TSESTree.Comment[] {
  const comments = commentsBefore(source, statement.range[0]);
  let from = comments.length;
  for (
    let line = positionOf(statement).line;
    from > 0;
    line = positionIn(source, comments[--from].range[0]).line
  ) {
    const comment = comments[from - 1];
    if (
      positionIn(source, comment.range[1]).line < line - 1 ||
      !startsLine(source, comment.range[0]) ||
      source.text.startsWith("#!", comment.range[0])
    )
      break;
  }
  const attached = comments.slice(from);
  const lastHeader = attached.findLastIndex(isHeader);
  // A header in line comments goes on to the end of its run.
  const isRun =
    attached[lastHeader]?.type === "Line" && /licen[cs]e|copyright/i.test(attached[lastHeader].value);
  const end = isRun
    ? attached.findIndex(
        ({ type, value }, at) => at > lastHeader && (type !== "Line" || FOR_NEXT_LINE.test(value)),
      )
    : lastHeader + 1;
  return end < 0 ? [] : attached.slice(end);
}

/** Where a statement starts, with its decorators and its own comments. */
function startOf(source: Source, statement: Node, isFirst: boolean): number {
  const declaration = "declaration" in statement ? statement.declaration : statement;
  const first =
    (declaration && "decorators" in declaration ? declaration.decorators?.at(0) : undefined) ?? statement;
  const leader = first.range[0] < statement.range[0] ? first : statement;
  const comments = commentsAbove(source, leader);
  // What opens a file speaks of the file, unless a tool or a reader would take it for the statement's.
  const opensFile = isFirst && commentsBefore(source, leader.range[0])[0] === comments[0];
  const isOwn = (comment: TSESTree.Comment) =>
    FOR_NEXT_LINE.test(comment.value) ||
    /#region/.test(comment.value) ||
    ((isDocComment(comment) || describesOrder(comment.value)) && !loadedBy(statement));
  const own = comments.find(isOwn);
  return (
    (opensFile
      ? own && describesOrder(own.value) && own.type === "Line"
        ? comments[0]
        : own
      : comments.at(0)) ?? leader
  ).range[0];
}

/** The module that a statement does nothing but load. */
function loadedBy(statement: Node): string | undefined {
  if (statement.type === "ImportDeclaration") return statement.source.value;
  if (statement.type === "TSImportEqualsDeclaration") return moduleOf(statement.id);
  const required = (node: Node | null): string | undefined =>
    node?.type === "MemberExpression" ? required(node.object) : requiredModule(node);
  const modules =
    statement.type === "VariableDeclaration" ? statement.declarations.map(({ init }) => required(init)) : [];
  return modules.every(Boolean)
    ? (modules.find((module) => module!.startsWith(".")) ?? modules.at(0))
    : undefined;
}

/** Whether a module is none of the project's own, which might be in an import cycle with this file. */
function isPackage({ filename }: Source, module: string): boolean {
  const name = packageNameOf(module);
  if (isBuiltin(module) || module === DEFAULT_IMPORT) return true;
  if (!name) return false;
  const listed = manifestsAbove(filename).map((manifest) => ({
    ...manifest.devDependencies,
    ...manifest.peerDependencies,
    ...manifest.dependencies,
  }));
  const version = listed.map((versions) => versions[name]).find(Boolean);
  // With no list to go by, only a name with a path after it may be an alias, as in `src/rows`.
  return version ? !/^(workspace|link):/.test(version) : name === module && !name.startsWith("@");
}

const isDirective = (statement: Node) =>
  statement.type === "ExpressionStatement" && typeof statement.directive === "string";

/** Adds an import below the shebang, header and directives, among the leading packages, and above all else. */
export function insertImport(source: Source, script: Script | undefined, code: string): Edit {
  const { text } = source;
  const lineBreak = lineBreakAt(source, script?.statements.at(0)?.range[0] ?? 0);
  const ended = (next: number) =>
    usesSemicolons(source) || (/[([`+\-/<*;]/.test(text.charAt(next)) && !isComponent(source))
      ? `${code};`
      : code;
  if (!script)
    return insert(0, `<script>${lineBreak}  ${code};${lineBreak}</script>${lineBreak}${lineBreak}`);

  const statements = script.statements.filter((statement) => !isDirective(statement));
  const [first] = statements;
  if (!first) return insert(script.range[1], `${lineBreak}${ended(-1)}${lineBreak}`);
  const firstOther = statements.findIndex((statement) => !isPackage(source, loadedBy(statement) ?? "."));
  const leading = statements.slice(0, firstOther < 0 ? undefined : firstOther);
  const names = leading.map((statement) => loadedBy(statement)!.toLowerCase());
  const packages = names.filter((name) => !isBuiltin(name));
  const isAlphabetical = packages.length > 1 && packages.every((name, at) => !at || packages[at - 1] <= name);
  // An import with no names is there to run first.
  const later = leading.find(
    (statement, at) =>
      isAlphabetical &&
      !isBuiltin(names[at]) &&
      names[at] > source.importFrom &&
      childrenOf(statement).length > 1,
  );
  const last = later ? undefined : leading.at(-1);
  if (last && endsLine(source, last)) {
    const next = nextToken(source, last.range[1]);
    const [end, lineBreak] = [lineEnd(source, last.range[1]), lineBreakAt(source, last.range[1])];
    const line = indentAt(source, last.range[0]) + ended(next);
    // A whole line of its own, since the one above may be removed.
    return end < text.length
      ? insert(end + lineBreak.length, line + lineBreak)
      : insert(end, lineBreak + line);
  }

  const below = later ?? first;
  const start = startOf(source, below, below === script.statements[0]);
  if (!startsLine(source, start)) return insert(start, `${code}; `);
  const gap = loadedBy(below) ? "" : lineBreak;
  return insert(lineStart(source, start), indentAt(source, start) + ended(below.range[0]) + lineBreak + gap);
}

function endsLine(source: Source, statement: Node): boolean {
  const end = lineEnd(source, statement.range[1]);
  const trailing = commentsIn(source, statement.range[1], end);
  return nextToken(source, statement.range[1]) >= end && trailing.every(({ range }) => range[1] <= end);
}
