// Hands the text of a rewrite, as it will be written, to the check.
import { provenanceOf, type Subject } from "../analysis/sorts/index.js";
import { graft, hasType, sourceOf, type FunctionNode } from "../analysis/syntax/index.js";
import { checkRewrite, type Duty } from "../analysis/witnesses/index.js";
import { RUNTIME_PACKAGE } from "../project/runtime.js";
import { applyEdits } from "./edit.js";
import { Imports } from "./imports.js";
import { editsOf, type KeyRewrite, type Rewrite } from "./rewrite.js";

const NO_PARSE = "does not parse";

/** Why a function may not be given this text, to complete "The rewrite …". */
export function checkFunction(
  subject: Subject,
  fn: FunctionNode,
  text: string,
  duty: Duty,
  imports?: string,
): string | undefined {
  const isMethod = fn.type === "FunctionExpression" && /^[(<]/.test(text);
  const rewritten = graft(isMethod ? `function ${text}` : text, fn, imports);
  return rewritten ? checkRewrite(subject, rewritten, duty) : NO_PARSE;
}

/** The same for a key. */
export function checkKey(rewrite: Rewrite & KeyRewrite): string | undefined {
  const { target, site, changesOrder } = rewrite;
  const { diagnosis, verdict } = site;
  const source = sourceOf(target.node);
  const nameOf = new Imports(source).namesAt(target.node);
  const names = new Set<string>();
  const edits = editsOf(rewrite, (name) => (names.add(`${name} as ${nameOf(name)}`), nameOf(name)))!;
  const imports = `import { ${[...names].join()} } from "${RUNTIME_PACKAGE}"`;
  const isSlip =
    !diagnosis ||
    hasType(diagnosis.fault, "oneParameter", "missingReturn", "unreachable", "deadKey", "bigint");
  const duty = isSlip ? "newOrder" : changesOrder ? "placeMissing" : "port";
  if (target.type === "function") {
    const [start, end] = target.node.range;
    const moved = edits.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
    return checkFunction(
      diagnosis!.subject,
      target.node,
      applyEdits(source.text.slice(start, end), moved),
      duty,
      imports,
    );
  }

  // The last edit is a key, the argument of a method, or the options that follow the receiver.
  const { text } = edits.at(-1)!;
  const call = graft(
    target.type === "wrap" ? `f({ key: ${text} })` : text.startsWith(",") ? `f(0${text}` : `f(${text}\n)`,
    target.node,
    imports,
  );
  const rewritten = call?.type === "CallExpression" ? call.arguments.at(-1) : undefined;
  if (!rewritten) return NO_PARSE;
  const subject = diagnosis?.subject ?? {
    comparator: rewritten,
    element: verdict!.receiver.element,
    provenance: provenanceOf(verdict!.call.receiver),
  };
  return checkRewrite(subject, rewritten, duty);
}
