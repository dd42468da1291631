import { signOfScript } from "../analysis/guesses/index.js";
import {
  childrenOf,
  dottedName,
  globalName,
  hasType,
  isComponent,
  isExport,
  isFunction,
  isTypeScript,
  lookUp,
  perSource,
  requiredModule,
  someNode,
  type Node,
  type Source,
} from "../analysis/syntax/index.js";
import { manifestFor } from "../project/manifest.js";
import { topLevelOf } from "./scripts.js";

/** How a file takes in a module, or why it cannot. */
export const moduleStyleOf = perSource((source): "import" | "require" | { obstacle: string } => {
  const { text, filename } = source;
  const statements = topLevelOf(source);
  const isAstro = filename.endsWith(".astro") && /^\s*---/.test(text) && statements.length > 0;
  // A block of a page or a document, which a processor hands over under a name inside that of its file.
  const isEmbedded = /\.(astro|html?|mdx?|php|erb|njk|hbs)($|[\\/])/.test(filename);
  if (isEmbedded && !isAstro) return { obstacle: "the code is part of a page, with no place for an import" };
  if (
    isAstro ||
    isComponent(source) ||
    /\.m[jt]s$/.test(filename) ||
    statements.some((node) => node.type === "ImportDeclaration" || isExport(node))
  )
    return "import";

  const calls = statements.flatMap((node) =>
    node.type === "ExpressionStatement" && node.expression.type === "CallExpression" ? node.expression : [],
  );
  if (/^\s*goog\.(provide|module|require)\(/m.test(text))
    return { obstacle: "a Closure script cannot import the runtime" };
  const isAmd = calls.some(
    (call) =>
      /^(define|sap\.ui\.define|System\.register)$/.test(dottedName(call.callee)) ||
      (/^require(js)?$/.test(dottedName(call.callee)) && !requiredModule(call)),
  );
  const isRequiring = (node: Node) =>
    !isFunction(node) && someNode(node, (inner) => requiredModule(inner) !== undefined);
  if (
    isAmd ||
    (/\bdefine\.amd\b/.test(text) &&
      !statements.some((node) => node.type === "VariableDeclaration" && isRequiring(node)))
  ) {
    return { obstacle: "an AMD or UMD script cannot import the runtime" };
  }

  if (!isTypeScript(source) && statements.length && lookUp(statements[0], "require"))
    return { obstacle: "the file has a `require` of its own" };

  const isCommonJs = (node: Node) =>
    requiredModule(node) !== undefined ||
    (node.type === "MemberExpression" && /^(module\.exports|exports\.)/.test(globalName(node)));
  // A script that also serves as a CommonJS module tests for `module` first.
  const isUnconditional = (node: Node): boolean =>
    isCommonJs(node) ||
    (!isFunction(node) &&
      !hasType(node, "IfStatement", "TryStatement", "ConditionalExpression", "LogicalExpression") &&
      childrenOf(node).some(isUnconditional));
  const mayBeCommonJs = /\b(require|exports)\b/.test(text);
  if (
    /\.c[jt]s$/.test(filename) ||
    statements.some((node) => hasType(node, "TSImportEqualsDeclaration", "TSExportAssignment")) ||
    (mayBeCommonJs && statements.some(isUnconditional))
  )
    return "require";
  if (/\bimport\.meta\b/.test(text) || (text.includes("await") && statements.some(awaits))) return "import";

  const sign = text.startsWith("#!") || isModuleToCompiler(source) ? undefined : signOfScript(source);
  if (sign)
    return { obstacle: `the file has no imports or exports, and ${sign}, so it may be a classic script` };
  if (mayBeCommonJs && someNode(source.ast, isCommonJs)) return "require";
  if (isTypeScript(source) && !takesSyntaxVerbatim(source)) return "import";
  return manifestFor(filename)?.type === "module" ? "import" : "require";
});

/** Only a module may await outside a function. */
function awaits(node: Node): boolean {
  return (
    node.type === "AwaitExpression" ||
    (node.type === "ForOfStatement" && node.await) ||
    (!isFunction(node) && childrenOf(node).some(awaits))
  );
}

function isModuleToCompiler({ types, ast }: Source): boolean {
  const file = types?.nodeOf(ast) as { externalModuleIndicator?: unknown; fileName: string } | undefined;
  return Boolean(file?.externalModuleIndicator) && /\.tsx?$/.test(file!.fileName);
}

/** Whether the compiler refuses `import` in a CommonJS file, where it would otherwise turn it into `require`. */
function takesSyntaxVerbatim({ types }: Source): boolean {
  const { verbatimModuleSyntax, module = 0 } = types?.program.getCompilerOptions() ?? {};
  // TypeScript numbers CommonJS 1, and Node's module systems from 100 to 199.
  return verbatimModuleSyntax === true && (module === 1 || (module >= 100 && module < 200));
}
