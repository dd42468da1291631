// Hands the text of a rewrite, as it will be written, to the check.
import { hasDeadCode, makerOf, type Diagnosis, type Slip } from "../analysis/faults/index.js";
import { shapeOf } from "../analysis/kinds/index.js";
import { asOrderingCall, provenanceOf } from "../analysis/sorts/index.js";
import {
  ancestorsOf,
  asMethodCall,
  contains,
  graft,
  hasType,
  runtimeName,
  sourceOf,
  textOf,
  uncast,
  type FunctionNode,
  type Node,
} from "../analysis/syntax/index.js";
import { checkRewrite, type Duty } from "../analysis/witnesses/index.js";
import { RUNTIME_PACKAGE } from "../project/runtime.js";
import { applyEdits, type Edit } from "./edit.js";
import { Imports } from "./imports.js";
import type { NameOf } from "./print-key.js";
import type { Remedy } from "./remedy.js";
import { editsOf, type KeyRewrite, type Rewrite } from "./rewrite.js";

const NO_PARSE = "does not parse";

/** Parses a function's new text in its place. A method has no keyword. */
export const graftFunction = (fn: FunctionNode, text: string, imports?: string): Node | undefined =>
  graft(fn.type === "FunctionExpression" && /^[(<]/.test(text) ? `function ${text}` : text, fn, imports);

/** Why a function may not be given this text, to complete "The rewrite …". */
export function checkFunction(
  diagnosis: Diagnosis,
  fn: FunctionNode,
  text: string,
  duty: Duty,
  imports?: string,
): string | undefined {
  const rewritten = graftFunction(fn, text, imports);
  return rewritten ? checkAgainst(diagnosis, rewritten, duty) : NO_PARSE;
}

/** The same for a plain fix. Code that never decides breaks no law, so only reading the new text shows that it is still there. */
export function checkFix(
  diagnosis: Diagnosis,
  fn: FunctionNode,
  text: string,
  duty: Duty,
): string | undefined {
  const rewritten = graftFunction(fn, text);
  if (!rewritten) return NO_PARSE;
  return (
    checkAgainst(diagnosis, rewritten, duty) ??
    (hasDeadCode({ ...diagnosis.subject, comparator: rewritten })
      ? "leaves a key that never decides"
      : undefined)
  );
}

function checkAgainst(
  { subject, refutation, fault }: Diagnosis,
  rewritten: Node,
  duty: Duty,
): string | undefined {
  const isShownBroken = refutation?.witnesses.length || fault?.type === "boolean";
  return duty === "port" || duty === "newOrder" || isShownBroken
    ? checkRewrite(subject, rewritten, duty, refutation)
    : "mends nothing that a run shows";
}

/** Makes edits with the runtime's names as they are at `place`, and gives the import that declares those. */
function withImports(place: Node, write: (nameOf: NameOf) => Edit[]): [Edit[], string] {
  const nameOf = new Imports(sourceOf(place)).namesAt(place);
  const names = new Set<string>();
  const edits = write((name) => (names.add(`${name} as ${nameOf(name)}`), nameOf(name)));
  return [edits, `import { ${[...names].join()} } from "${RUNTIME_PACKAGE}"`];
}

function textAfter(edits: readonly Edit[], node: Node): string {
  const [offset] = node.range;
  return applyEdits(
    textOf(node),
    edits.map(({ start, end, text }) => ({ start: start - offset, end: end - offset, text })),
  );
}

/** The same for a key. */
export function checkKey(rewrite: Rewrite & KeyRewrite): string | undefined {
  const { target, site, changesOrder } = rewrite;
  const { diagnosis, verdict } = site;
  const [edits, imports] = withImports(target.node, (nameOf) => editsOf(rewrite, nameOf)!);
  const isSlip =
    !diagnosis ||
    hasType(diagnosis.fault, "oneParameter", "missingReturn", "unreachable", "deadKey", "bigint");
  const duty = isSlip ? "newOrder" : changesOrder ? "placeMissing" : "port";
  if (target.type === "function")
    return checkFunction(diagnosis!, target.node, textAfter(edits, target.node), duty, imports);
  // The last edit is a key, the argument of a method, or the options that follow the receiver.
  const { text } = edits.at(-1)!;
  const call = graft(
    target.type === "wrap" ? `f({ key: ${text} })` : text.startsWith(",") ? `f(0${text}` : `f(${text}\n)`,
    target.node,
    imports,
  );
  const rewritten = call?.type === "CallExpression" ? call.arguments.at(-1) : undefined;
  if (!rewritten) return NO_PARSE;
  if (diagnosis) return checkAgainst(diagnosis, rewritten, duty);
  const { receiver, call: sort } = verdict!;
  return checkRewrite(
    { comparator: rewritten, element: receiver.element, provenance: provenanceOf(sort.receiver) },
    rewritten,
    duty,
  );
}

/** The same for the keys or the comparator that a slip's remedy leaves. Two kinds of slip have neither. */
export function checkRemedy(slip: Slip, remedy: Remedy): string | undefined {
  if (hasType(slip, "discarded", "arrayComparison")) return undefined;
  const call = ancestorsOf(slip.anchor).find((above) => above.type === "CallExpression")!;
  const [edits, imports] = withImports(call, remedy.edits);
  const isElsewhere = "fn" in slip && !contains(call, slip.fn);
  const edited = isElsewhere ? slip.fn : call;
  const text = textAfter(
    edits.filter(({ start, end }) => contains(edited, { range: [start, end] })),
    edited,
  );
  const isKey = isElsewhere || !!makerOf(call);
  const grafted = graft(isKey ? `[${text}]` : text, edited, imports);
  const whole = grafted && uncast(grafted);
  if (!whole) return NO_PARSE;

  const library = "library" in slip ? slip.library : undefined;
  const given =
    whole.type === "CallExpression" && runtimeName(whole.callee) !== "keyToCmp" ? whole.arguments : [whole];
  const comparator =
    (library && given.slice(library.isChained ? 0 : 1).find(({ type }) => type === "ArrayExpression")) ??
    given.at(-1)!;
  const items = library?.items ?? asOrderingCall(call)?.items ?? asMethodCall(call)?.object ?? call;
  return checkRewrite(
    { comparator, element: shapeOf(items).element(), provenance: provenanceOf(items) },
    comparator,
    "newOrder",
  );
}
