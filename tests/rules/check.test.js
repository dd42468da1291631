// The check that every rewrite must pass, given edits that are wrong.
import { describe, expect, test } from "vitest";
import { findFunction, parseScript, sourceFrom } from "../../dist/rules/analysis/syntax/index.js";
import { verdictsIn } from "../../dist/rules/analysis/verdicts/index.js";
import { checkFunction } from "../../dist/rules/rewrite/check.js";

/** Why the one body may not take the other's place. */
function check(before, after, duty, row = "any") {
  const code = `declare const rows: ${row}[]; rows.sort((a, b) => ${before});`;
  const [{ diagnosis }] = verdictsIn(sourceFrom(parseScript("sample.ts", code), "sample.ts", code));
  return checkFunction(diagnosis, findFunction(diagnosis.subject.comparator), `(a, b) => ${after}`, duty);
}

const threeWay = (x, y) => `(${x} > ${y} ? 1 : ${x} < ${y} ? -1 : 0)`;
const BY_N = threeWay("a.n", "b.n");

describe("a repair", () => {
  test.each(["a.n > b.n", "a.n > b.n ? 1 : 0"])("of %s passes with the sign that was missing", (before) =>
    expect(check(before, BY_N, "repair")).toBeUndefined(),
  );

  test.each([
    ["reversed", "a.n > b.n", threeWay("b.n", "a.n"), /another order/],
    ["reversed, where only a tie was missing", "a.n > b.n ? 1 : -1", threeWay("b.n", "a.n"), /another order/],
    [
      "that reverses a rare tie",
      'a.s === "z" ? 1 : a.n - b.n',
      'b.s === "z" ? -1 : a.s === "z" ? 1 : a.n - b.n',
      /reverses ties/,
    ],
    ["constant", "a.n > b.n", "0", /nothing in order/],
    ["constant, and no tie", "a.n > b.n", "1", /no order/],
    ["still a boolean", "a.n > b.n", "a.n >= b.n", /no order/],
    ["with an invented tie-break", "a.n > b.n", `${BY_N} || a.id - b.id`, /orders by `a.id`/],
    [
      "that breaks a tie by a key that it has",
      "Math.abs(a.n) > Math.abs(b.n)",
      `${threeWay("Math.abs(a.n)", "Math.abs(b.n)")} || ${BY_N}`,
      /ties/,
    ],
    ["that subtracts what may be words", "a.n > b.n", "a.n - b.n", /NaN|another order/],
    ["that collates what may be numbers", "a.n > b.n", "a.n.localeCompare(b.n)", /nothing in order/],
    ["that takes a key for a date", "a.n > b.n", "a.n.getTime() - b.n.getTime()", /nothing in order/],
    ["that orders numbers as text", "a.n > b.n", threeWay("String(a.n)", "String(b.n)"), /another order/],
    ["that rounds bigints", "a.n > b.n", threeWay("Number(a.n)", "Number(b.n)"), /another order/],
    ["that drops a later key", "a.m - b.m || a.n > b.n", "a.m - b.m", /another order/],
    ["that exchanges two keys", "a.m - b.m || a.n > b.n", `${BY_N} || a.m - b.m`, /another order/],
    ["that is no JavaScript", "a.n > b.n", "a.n >", /does not parse/],
    ["of a comparator that is sound", "a.n - b.n", BY_N, /mends nothing/],
  ])("fails if it is one %s", (_, before, after, why) => expect(check(before, after, "repair")).toMatch(why));

  test("is tried on words even where the type says numbers", () =>
    expect(check("a.n > b.n", "a.n - b.n", "repair", "{ n: number }")).toBeDefined());

  test("fails if a missing value still throws, or moves where a fallback had put it", () => {
    const row = "{ s?: string }";
    expect(check("a.s!.localeCompare(b.s!)", 'a.s!.localeCompare(b.s ?? "")', "repair", row)).toMatch(
      /throw/,
    );
    const [x, y] = ["(a.n ?? 0)", "(b.n ?? 0)"];
    expect(check("(a.n ?? 99) > (b.n ?? 99)", threeWay(x, y), "repair", "{ n?: number }")).toMatch(
      /another order/,
    );
  });
});

describe("a port", () => {
  test("passes if it keeps the conversion", () =>
    expect(check("a.n - b.n", threeWay("Number(a.n)", "Number(b.n)"), "port")).toBeUndefined());

  test.each([
    ["drops the conversion", "a.n - b.n", BY_N],
    ["is reversed", "a.n - b.n", "b.n - a.n"],
    ["drops a fallback", "(a.n ?? 5) - (b.n ?? 5)", "a.n - b.n"],
    ["takes `||` for `??`", "(a.n ?? 5) - (b.n ?? 5)", "(a.n || 5) - (b.n || 5)"],
    ["drops a locale's rules", "a.s.localeCompare(b.s)", threeWay("a.s", "b.s")],
    ["drops the last of three keys", "a.n - b.n || a.m - b.m || a.k - b.k", "a.n - b.n || a.m - b.m"],
  ])("fails if it %s", (_, before, after) => expect(check(before, after, "port")).toMatch(/another order/));
});
