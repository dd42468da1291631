import { packageNameOf } from "../../project/manifest.js";
import { bindingOf, cached, importOf, nameOf, uncast, type Node } from "../syntax/index.js";
import type { Entry, Table } from "./entry.js";
import { GLOBALS, LIBRARIES, METHODS } from "./table.js";

const byName = (table: Table) =>
  new Map(Object.entries(table).flatMap(([names, entry]) => names.split(" ").map((name) => [name, entry])));

const [globals, methods] = [byName(GLOBALS), byName(METHODS)];
const libraries = LIBRARIES.map((library) => ({ ...library, entries: byName(library.exports) }));

export const methodEntry = (name: string | undefined): Entry | undefined => methods.get(name ?? "");

/** For a name such as `Math.abs`. */
export const globalEntry = (name: string): Entry | undefined => globals.get(name);

/** The entry of the global or the library's function that an expression is. It goes by the import, under any name. */
export const entryOf: (callee: Node) => Entry | undefined = cached((callee) => entryAt(callee, []));

function entryAt(wrapped: Node, path: string[]): Entry | undefined {
  const node = uncast(wrapped);
  // Compilers write a call of an import as `(0, module.name)(…)`.
  if (node.type === "SequenceExpression") return entryAt(node.expressions.at(-1)!, path);
  if (node.type === "MemberExpression") return entryAt(node.object, [nameOf(node) ?? "", ...path]);
  if (node.type === "Identifier" && !bindingOf(node)) {
    const whole = [node.name, ...path].join(".");
    const exported = (global: string, names: string[]) =>
      exportOf(
        libraries.find((library) => library.global === global),
        names,
      );
    return globals.get(whole) ?? exported(node.name, path) ?? exported("globalThis", [whole]);
  }
  const { module = "", name = "" } = importOf(node) ?? {};
  const library = libraries.find(({ packages }) => packages.includes(packageNameOf(module) ?? ""));
  const named = [name, ...path].filter((part) => part !== "*" && part !== "default");
  // `lodash/get` and `semver/functions/gt` are modules of one function. Those of `fp` take their arguments backwards.
  const own = /[/.](\w+)(\.js)?$/.exec(module)?.[1];
  return /\/fp\b/.test(module) ? undefined : exportOf(library, !named.length && own ? [own] : named);
}

const exportOf = (library: (typeof libraries)[number] | undefined, path: string[]) =>
  library?.entries.get(path.join(".") || "*");

/** Whether a method orders its receiver and its first argument by a locale. */
export const isCollation = (method: string | undefined): boolean =>
  methodEntry(method)?.orders === "collation";
