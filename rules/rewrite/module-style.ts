import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import {
  ancestorsOf,
  asMethodCall,
  dottedName,
  globalName,
  hasType,
  isComponent,
  isExport,
  isFunction,
  isLoop,
  isTypeScript,
  lastName,
  lookUp,
  perSource,
  requiredModule,
  someNode,
  type Node,
  type Source,
} from "../analysis/syntax/index.js";

/** The statements of a file, or of all the script blocks of a component. */
export const topLevelOf: (source: Source) => Node[] = perSource((source): Node[] =>
  source.ast.body.flatMap((node: Node) =>
    (node.type as string) === "SvelteScriptElement" ? (node as { body: Node[] }).body : node,
  ),
);

/** How a file takes in a module, or why it cannot. */
export const moduleStyleOf = perSource((source): "import" | "require" | { obstacle: string } => {
  const { text, filename } = source;
  const statements = topLevelOf(source);
  if (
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
  if (
    /\.c[jt]s$/.test(filename) ||
    statements.some((node) => hasType(node, "TSImportEqualsDeclaration", "TSExportAssignment")) ||
    (/\b(require|exports)\b/.test(text) && someNode(source.ast, isCommonJs))
  )
    return "require";
  if (/\bimport\.meta\b/.test(text) || (isTypeScript(source) && !takesSyntaxVerbatim(source)))
    return "import";
  return packageTypeAt(dirname(resolve(filename))) === "module" ? "import" : "require";
});

/** Whether the compiler refuses `import` in a CommonJS file, where it would otherwise turn it into `require`. */
function takesSyntaxVerbatim({ types }: Source): boolean {
  const { verbatimModuleSyntax, module = 0 } = types?.program.getCompilerOptions() ?? {};
  // TypeScript numbers CommonJS 1, and Node's module systems from 100 to 199.
  return verbatimModuleSyntax === true && (module === 1 || (module >= 100 && module < 200));
}

function packageTypeAt(folder: string): unknown {
  try {
    return (
      JSON.parse(readFileSync(join(folder, "package.json"), "utf8").replace(/^\uFEFF/, "")) as {
        type?: unknown;
      }
    ).type;
  } catch {
    return dirname(folder) === folder ? undefined : packageTypeAt(dirname(folder));
  }
}

const RUNS_ELSEWHERE =
  /^(evaluate(Handle|All|OnNewDocument)?|\$\$?eval|execute(Async)?Script|waitForFunction|addInitScript)$/;

/** Why code at `node` could not reach an import, if it could not. */
export function obstacleToImporting(source: Source, node: Node): string | undefined {
  const style = moduleStyleOf(source);
  if (typeof style === "object") return style.obstacle;
  const isCutOff = (above: Node) => {
    if (!isFunction(above)) return above.type === "WithStatement";
    const method = above.parent.type === "CallExpression" ? asMethodCall(above.parent) : undefined;
    const first = above.body.type === "BlockStatement" ? above.body.body.at(0) : undefined;
    const isWorklet = first?.type === "ExpressionStatement" && first.directive === "worklet";
    const isHoisted = /^(jest|vi)\.(mock|hoisted)$/.test(method ? dottedName(method.call.callee) : "");
    return (
      isWorklet ||
      isHoisted ||
      RUNS_ELSEWHERE.test(method?.name ?? "") ||
      (above.parent.type === "MemberExpression" && lastName(above.parent) === "toString")
    );
  };
  return ancestorsOf(node).some(isCutOff)
    ? "the function around it runs where the file's imports are out of reach"
    : undefined;
}

export const usesSemicolons = perSource((source) => {
  let answer = true;
  const isTelling = (node: Node) =>
    hasType(node, "ImportDeclaration", "VariableDeclaration", "ExpressionStatement", "ReturnStatement") &&
    !isLoop(node.parent);
  someNode(source.ast, (node) => {
    if (!isTelling(node)) return false;
    // A semicolon that opens the next line belongs to a style without them.
    answer = /\S ?;$/.test(source.text.slice(node.range[1] - 3, node.range[1]));
    return true;
  });
  return answer;
});

export const quoteOf = perSource((source) => {
  let quote = '"';
  someNode(source.ast, (node) => {
    const isString =
      node.type === "Literal" && typeof node.value === "string" && node.parent.type !== "JSXAttribute";
    if (isString) quote = source.text[node.range[0]] === "'" ? "'" : '"';
    return isString;
  });
  return quote;
});
