import type { Slip, SlipOf } from "../analysis/faults/index.js";
import { commentsIn, nextToken, orNone, sourceOf } from "../analysis/syntax/index.js";
import { NO_ORDER_SEEN } from "../analysis/witnesses/index.js";
import { checkRemedy } from "./check.js";
import { keepSorted } from "./discarded-remedies.js";
import { insert, type Edit } from "./edit.js";
import { Imports } from "./imports.js";
import { addPy2Key, bracketTuple, sortByKey, splitKey, useAsComparator } from "./key-remedies.js";
import { spaceBefore } from "./layout.js";
import type { NameOf } from "./print-key.js";
import type { Remedy } from "./remedy.js";

/** The ways to mend a slip, the likeliest first. One that a run shows nothing of is left to a person. */
export function remediesFor(slip: Slip): Remedy[] {
  const checked = (remedy: Remedy) => {
    const failure = checkRemedy(slip, remedy);
    if (failure === NO_ORDER_SEEN) return { ...remedy, doubt: remedy.doubt ?? "its repair cannot be run" };
    return failure ? [] : remedy;
  };
  return orNone(() => remediesByType(slip).flatMap(checked));
}

function remediesByType(slip: Slip): Remedy[] {
  switch (slip.type) {
    case "keyAsComparator":
    case "options":
      return sortByKey(slip);
    case "comparatorAsKey":
      return useAsComparator(slip);
    case "commaKey":
      return slip.library ? splitKey(slip, slip.library) : bracketTuple(slip);
    case "arrayKey":
      return splitKey(slip, slip.library);
    case "mixedKey":
      return slip.strict ? addPy2Key(slip.strict) : [];
    case "arrayComparison":
      return compareByItem(slip);
    case "discarded":
      return keepSorted(slip);
  }
}

/** A remedy's edits, with the import that it needs. */
export function editsOfRemedy({ anchor }: Slip, remedy: Remedy): Edit[] {
  const imports = new Imports(sourceOf(anchor));
  const own = remedy.edits(imports.namesAt(anchor));
  return [...imports.edits(), ...own];
}

function compareByItem({ node, isSure }: SlipOf<"arrayComparison">): Remedy[] {
  const source = sourceOf(node);
  let start = node.left.range[1];
  while (source.text[nextToken(source, start)] === ")") start = nextToken(source, start) + 1;
  const end = nextToken(source, nextToken(source, start) + node.operator.length);
  const edits = (nameOf: NameOf) => [
    insert(node.range[0], `${spaceBefore(source.text, node.range[0])}${nameOf("py2Compare")}(`),
    { start, end, text: ", " },
    insert(node.range[1], `) ${node.operator} 0`),
  ];
  const doubt = isSure ? undefined : "one side is not shown to be an array of numbers";
  return commentsIn(source, start, end).length
    ? []
    : [{ title: "Compare item by item with `py2Compare`", edits, doubt }];
}
