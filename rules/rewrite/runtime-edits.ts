import type { OrderingCall } from "../analysis/sorts/index.js";
import { nextToken, type Source } from "../analysis/syntax/index.js";
import { insert, type Edit } from "./edit.js";
import { Imports } from "./imports.js";

/** Puts `py2Key` around the key of one of the runtime's calls, or adds one. */
export function py2KeyEdits(source: Source, { node, options, option }: OrderingCall): Edit[] | undefined {
  const key = option("key");
  if (key?.method || (key && key.kind !== "init")) return undefined;
  const imports = new Imports(source);
  const py2Key = imports.namesAt(node)("py2Key");
  const edits = () => {
    if (key)
      return [
        insert(key.value.range[0], `${key.shorthand ? "key: " : ""}${py2Key}(`),
        insert(key.value.range[1], ")"),
      ];
    const first = options?.properties.at(0);
    if (options)
      return [
        first
          ? insert(first.range[0], `key: ${py2Key}(), `)
          : insert(options.range[0] + 1, ` key: ${py2Key}() `),
      ];
    let end = node.arguments[node.arguments.length - 1].range[1];
    while (source.text[nextToken(source, end)] === ")" && nextToken(source, end) < node.range[1] - 1)
      end = nextToken(source, end) + 1;
    return [insert(end, `, { key: ${py2Key}() }`)];
  };
  return [...imports.edits(), ...edits()];
}
