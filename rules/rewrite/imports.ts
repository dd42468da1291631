import {
  isComponent,
  isTypeScript,
  lookUp,
  moduleOf,
  nameOf,
  perSource,
  wordsIn,
  type Node,
  type Source,
} from "../analysis/syntax/index.js";
import { DEFAULT_IMPORT, RUNTIME_PACKAGE } from "../project/runtime.js";
import { insert, type Edit } from "./edit.js";
import { quoteOf, usesSemicolons } from "./file-style.js";
import { insertImport } from "./import-place.js";
import { indentAt, lineBreakAt, startsLine } from "./layout.js";
import { moduleStyleOf } from "./module-style.js";
import type { NameOf } from "./print-key.js";
import { scriptFor, scriptsOf, type Script } from "./scripts.js";

/** A statement that already takes names from the runtime. */
interface Existing {
  script: Script;
  isImport: boolean;
  entries: { node: Node; exported: string | undefined; local: Node }[];
}

const existingIn = perSource((source): Existing[] => {
  const isRuntime = (module: unknown) =>
    module === source.importFrom ||
    [module, source.importFrom].every((name) => name === DEFAULT_IMPORT || name === RUNTIME_PACKAGE);
  const entriesOf = (statement: Node): Existing["entries"] => {
    if (
      statement.type === "ImportDeclaration" &&
      isRuntime(statement.source.value) &&
      (statement.importKind ?? "value") === "value"
    ) {
      return statement.specifiers.flatMap((node) => {
        if (node.type !== "ImportSpecifier") return [];
        return {
          node,
          exported: node.importKind !== "type" && "name" in node.imported ? node.imported.name : undefined,
          local: node.local,
        };
      });
    }
    const declarator =
      statement.type === "VariableDeclaration"
        ? statement.declarations.find(({ init }) => isRuntime(moduleOf(init)))
        : undefined;
    const properties = declarator?.id.type === "ObjectPattern" ? declarator.id.properties : [];
    const named = properties.filter((node) => node.type === "Property");
    return named.length < properties.length
      ? []
      : named.map((node) => ({ node, exported: nameOf(node), local: node.value }));
  };
  return scriptsOf(source)
    .flatMap((script) =>
      script.statements.map((statement) => ({
        script,
        isImport: statement.type === "ImportDeclaration",
        entries: entriesOf(statement),
      })),
    )
    .filter(({ entries }) => entries.length);
});

/** Whether the file declares a name or refers to it, in any scope. */
const isTakenIn = perSource((source) => {
  // A template may use a prop that no script names, and `eval` a name in a string.
  const markup = isComponent(source) ? wordsIn(source.text.replace(/<script\b[^]*?<\/script\s*>/g, "")) : [];
  const evaluated = /\beval\(/.test(source.text) ? wordsIn(source.text) : [];
  const known = new Map([...markup, ...evaluated].map((word) => [word, true]));
  const isUsed = (name: string) =>
    source.scopes.some(({ set, upper, through }) => {
      const { defs = [], references = [] } = set.get(name) ?? {};
      return (
        defs.length + references.length > 0 ||
        (!upper && through.some(({ identifier }) => identifier.name === name))
      );
    });
  return (name: string) => known.get(name) ?? known.set(name, isUsed(name)).get(name);
});

/** Hands out local names for the runtime's exports, and writes the imports that they need. */
export class Imports {
  private readonly added = new Map<Script | undefined, Map<string, string>>();

  constructor(private readonly source: Source) {}

  /** How many names have to be imported. */
  get size(): number {
    return [...this.added.values()].reduce((sum, names) => sum + names.size, 0);
  }

  namesAt(place: Node): NameOf {
    const { source } = this;
    const script = scriptFor(source, place);
    const isInReach = (home: Script | undefined) => home === script || home?.isOuter;
    return (exported) => {
      for (const existing of existingIn(source)) {
        const local = existing.entries.find((entry) => entry.exported === exported)?.local;
        const isUsable =
          local?.type === "Identifier" &&
          isInReach(existing.script) &&
          (existing.isImport || local.range[0] < place.range[0]);
        if (isUsable && lookUp(place, local.name)?.identifiers[0]?.range[0] === local.range[0])
          return local.name;
      }
      const known = [...this.added]
        .find(([home, names]) => isInReach(home) && names.has(exported))?.[1]
        .get(exported);
      if (known) return known;
      const name = this.freeName(exported);
      this.added.set(script, (this.added.get(script) ?? new Map<string, string>()).set(exported, name));
      return name;
    };
  }

  edits(): Edit[] {
    const { source } = this;
    return [...this.added].map(([script, names]) => {
      const isLeading = ({ isImport, entries }: Existing) =>
        isImport || !/\bsort\b|\btoSorted\b/.test(source.text.slice(0, entries[0].node.range[0]));
      const existing = existingIn(source).find(
        (candidate) => candidate.script === script && isLeading(candidate),
      );
      const isImport = existing?.isImport ?? moduleStyleOf(source) === "import";
      const entries = [...names.keys()].sort().map((exported) => {
        const local = names.get(exported);
        return local === exported ? exported : `${exported}${isImport ? " as" : ":"} ${local}`;
      });
      if (existing) {
        const [start, end] = existing.entries[existing.entries.length - 1].node.range;
        const gap = startsLine(source, start) ? lineBreakAt(source, end) + indentAt(source, start) : " ";
        return insert(end, entries.map((entry) => `,${gap}${entry}`).join(""));
      }
      const quote = quoteOf(source);
      const module = quote + source.importFrom.replace(/[\\'"]/g, "\\$&") + quote;
      const list = `{ ${entries.join(", ")} }`;
      if (isImport) return insertImport(source, script, `import ${list} from ${module}`);
      if (!isTypeScript(source)) return insertImport(source, script, `const ${list} = require(${module})`);
      // A plain `require` would bring none of the types that the keys are inferred from.
      const runtime = this.freeName("py2sort");
      const end = usesSemicolons(source) ? ";" : "";
      return insertImport(
        source,
        script,
        `import ${runtime} = require(${module})${end}${lineBreakAt(source, 0)}const ${list} = ${runtime}`,
      );
    });
  }

  private freeName(exported: string): string {
    const isTaken = (name: string) =>
      isTakenIn(this.source)(name) ||
      [...this.added.values()].some((names) => [...names.values()].includes(name));
    const alias = exported.startsWith("py2")
      ? exported
      : `py2${exported[0].toUpperCase()}${exported.slice(1)}`;
    let name = isTaken(exported) ? alias : exported;
    for (let count = 2; isTaken(name); count++) name = `${alias}${count}`;
    return name;
  }
}
