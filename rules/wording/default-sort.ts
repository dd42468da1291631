import type { DefaultSortFault } from "../analysis/faults/index.js";
import { describeKinds } from "../analysis/kinds/index.js";
import { misorderAsText } from "./misorder.js";

function exampleOf(fault: DefaultSortFault): string {
  const { kinds } = fault;
  if (fault.type === "versions") return misorderAsText("1.9.0", "1.10.0");
  if (fault.type === "digits") return misorderAsText("9", "10");
  if (fault.type === "rows") {
    const row = (last: number) => [...Array<string>(fault.numberAt).fill("a"), last];
    return misorderAsText(row(9), row(10));
  }
  if (kinds.includes("number") || kinds.includes("bigint")) return misorderAsText(9, 10);
  if (kinds.includes("list")) return misorderAsText([9], [10]);
  if (kinds.includes("date")) return "orders dates by the name of their weekday";
  return kinds.includes("dict")
    ? 'ties all objects as "[object Object]"'
    : 'puts null between "mouse" and "owl"';
}

const WHAT = {
  versions: "These elements hold dotted numbers, and the first or last is taken",
  digits: "These elements stand for numbers",
  rows: "These elements are arrays that hold a number",
};

export function explainDefaultSort(fault: DefaultSortFault): string {
  const what =
    fault.type === "numbers" || fault.type === "other"
      ? `These elements are of kind ${describeKinds(fault.kinds)}`
      : WHAT[fault.type];
  return `${what}, but with no comparator they are compared as text, which ${exampleOf(fault)}.`;
}
