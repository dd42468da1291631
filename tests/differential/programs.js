// Generates closed functions, with loops, `switch`, jumps, closures and throws, that return a log of what they did.

const ARITHMETIC = "+ - * / % ** & | ^ << >> >>>".split(" ");
const TESTS = "< <= > >= == != === !==".split(" ");
const LITERALS = [
  "0",
  "1",
  "2",
  "3",
  "7",
  "(-2)",
  "0.5",
  '""',
  '"2"',
  '"b"',
  '"Ab"',
  "null",
  "undefined",
  "true",
  "NaN",
];
const VARIABLES = ["x", "y", "z"];

export function generateProgram({ below, pick, chance }) {
  let serial = 0;

  function expression(names, depth = 2) {
    if (!depth || chance(0.2)) return pick(chance(0.6) ? names : LITERALS);
    const e = () => expression(names, depth - 1);
    return pick([
      () => `(${e()} ${pick(ARITHMETIC)} ${e()})`,
      () => `(${e()} ${pick(ARITHMETIC.slice(0, 5))} ${e()})`,
      () => `(${e()} ${pick(TESTS)} ${e()})`,
      () => `(${e()} ${pick(["&&", "||", "??"])} ${e()})`,
      () => `(${pick(["!", "-", "+", "~", "typeof "])}${e()})`,
      () => `(${e()} ? ${e()} : ${e()})`,
      () => `(${pick(VARIABLES)} ${pick(["=", "+=", "-=", "||=", "&&=", "??="])} ${e()})`,
      () => pick([`(${pick(VARIABLES)}++)`, `(--${pick(VARIABLES)})`]),
      () => `${pick(["Math.abs", "Math.sign", "Number", "String", "parseInt", "isNaN"])}(${e()})`,
      () =>
        `String(${e()})${pick([".length", ".toLowerCase()", ".slice(1)", '.indexOf("b")', "[0]", '.split("").length'])}`,
      () =>
        `[${e()}, ${e()}]${pick(["[1]", ".includes(2)", ".map((v) => v + 1)[0]", ".some((v) => v > 1)", ".findIndex((v) => !v)"])}`,
      () => `(${e()} ? null : { k: ${e()} })?.k`,
      () => `((p, q = ${e()}) => p + q)(${e()}${pick(["", ", undefined", ", null"])})`,
      () => `\`\${${e()}}.\``,
    ])();
  }

  function block(names, jumps, depth) {
    return `{ ${Array.from({ length: 1 + below(3) }, () => statement(names, jumps, depth)).join(" ")} }`;
  }

  function statement(names, jumps, depth) {
    const e = () => expression(names);
    const note = () => `note(${e()});`;
    if (!depth) return chance(0.5) ? note() : `if (${e()}) ${pick(jumps)}; ${note()}`;
    const [name, label] = [`v${++serial}`, `l${serial}`];
    const inner = (more = [], known = names) => block(known, [...jumps, ...more, ...more], depth - 1);
    const body = () => inner(["break", "continue", `break ${label}`, `continue ${label}`], [...names, name]);
    const counted = (loop) => `let ${name} = 0; ${label}: ${loop}`;
    const arm = (head) => `${head}: ${inner(["break"])} ${chance(0.5) ? "break;" : ""}`;
    return pick([
      note,
      () => `if (${e()}) ${inner()} else ${inner()}`,
      () => `${label}: for (let ${name} = 0; ${name} < 3; ${name}++) ${body()}`,
      () => `${label}: for (const ${name} of [${e()}, ${e()}]) ${body()}`,
      () => counted(`while (${name}++ < 2) ${body()}`),
      () => counted(`do ${body()} while (++${name} < ${below(3)});`),
      () => {
        const arms = [arm(`case ${pick(LITERALS)}`), arm(`case ${pick(names)}`)];
        return `switch (${pick(names)}) { ${arms.toSpliced(below(3), 0, chance(0.8) ? arm("default") : "").join(" ")} }`;
      },
      () => `const [${name} = ${e()}] = [${e()}]; note(${name});`,
      () => `const { k: ${name} = ${e()} } = { k: ${e()} }; note(${name});`,
      () => `try { if (${e()}) null.k; ${inner()} } catch { ${note()} }`,
    ])();
  }

  const start = VARIABLES.map((name) => `${name} = ${pick(LITERALS)}`).join(", ");
  return `(a, b) => {
    let log = "", ${start};
    const note = (value) => { log += typeof value + String(value) + " "; };
    ${block(VARIABLES, ["return log"], 2)}
    return log + x + y + z;
  }`;
}
