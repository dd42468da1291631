import parser from "@typescript-eslint/parser";
import { RuleTester } from "eslint";
import { rules } from "eslint-plugin-py2sort";
import { describe, it } from "vitest";

Object.assign(RuleTester, { describe, it });

/** An import of the runtime, and the blank line that a fix puts after a new one. */
export const importing = (names) => `import { ${names} } from "eslint-plugin-py2sort/lib";\n\n`;

export function testRule(name, tests) {
  const withFile = (test) => ({
    filename: "sample.mjs",
    ...(typeof test === "string" ? { code: test } : test),
  });
  new RuleTester({ languageOptions: { parser } }).run(name, rules[name], {
    valid: tests.valid.map(withFile),
    invalid: tests.invalid.map(withFile),
  });
}
