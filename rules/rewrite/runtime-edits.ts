import { mapParts, type Key } from "../analysis/keys/index.js";
import type { OrderingCall } from "../analysis/sorts/index.js";
import { nextToken, type Call, type Source } from "../analysis/syntax/index.js";
import { insert, type Edit } from "./edit.js";
import { Imports } from "./imports.js";
import { laidOut } from "./layout.js";
import { placeOf, printKey } from "./print-key.js";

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

/** Replaces `cmpToKey(cmp)` with a key that stands alone, with no `reverse` option beside it. */
export function keyExpressionEdits(source: Source, wrap: Call, key: Key): Edit[] {
  const imports = new Imports(source);
  const text = printKey(
    placeOf(source, wrap, wrap.arguments[0]),
    withoutReverse(key),
    imports.namesAt(wrap),
  ).key;
  return [
    ...imports.edits(),
    { start: wrap.range[0], end: wrap.range[1], text: laidOut(source, text, wrap.range[0]) },
  ];
}

/** Whether a key can be written with no `reverse` option. */
export function standsAlone(key: Key): boolean {
  return key.type !== "parts" || typeof key.reverse === "boolean";
}

function withoutReverse(key: Key): Key {
  if (key.type !== "parts" || key.reverse !== true) return key;
  return mapParts({ ...key, reverse: false }, (part) => ({ ...part, isDescending: true }));
}
