// Generates comparators from a grammar: keys, operators, directions, guards, spellings and planted faults.

const NUMBERS = [-2, -0.5, 0, 1, 2, 3, 10];
const WORDS = ["", "a", "A", "ab", "b", "B", "é", "e\u0301", "z"];

/** What each field of an element may hold. Dates are made afresh, so that equal ones are not identical. */
export const FIELDS = {
  n: (random) => random.pick(NUMBERS),
  m: (random) => random.below(3),
  digits: (random) => random.pick(["9", "10", "100", "2"]),
  s: (random) => random.pick(WORDS),
  t: (random) => random.pick(["x", "y", "z"]),
  createdAt: (random) => new Date(random.below(3) * 1e9),
  flag: (random) => random.chance(0.5),
  pair: (random) => [random.below(3), random.pick(WORDS)],
  path: (random) => Array.from({ length: random.below(4) }, () => random.pick([1, 2, 10])),
  owner: (random) => ({ age: random.below(3), name: random.pick(WORDS) }),
  maybeN: (random) => (random.chance(0.35) ? null : random.pick(NUMBERS)),
  maybeS: (random) => (random.chance(0.35) ? undefined : random.pick(WORDS)),
  box: (random) => (random.chance(0.35) ? null : { v: random.pick(NUMBERS) }),
};

/** What the fields hold on clean data, for the modules that declare it. Dirty data contradicts it. */
const TYPES = `/** @typedef {{ n: number, m: number, digits: string, s: string, t: string, createdAt: Date, flag: boolean,
 *   pair: [number, string], path: number[], owner: { age: number, name: string },
 *   maybeN: number | null, maybeS?: string, box: { v: number } | null }} Row */
/** @param {Row[]} rows */
`;

const PRELUDE = `
const rank = (row) => row.m * 2;
const collator = new Intl.Collator("en", { sensitivity: "base" });
function order(x, y) { return x < y ? -1 : x > y ? 1 : 0; }
`;

/** Terms, with `#` for the element. */
const TERMS = {
  number: [
    "#.n",
    "#.n",
    "#.m",
    "#.pair.length",
    "Number(#.digits)",
    "#.m",
    "#.s.length",
    "rank(#)",
    "Math.abs(#.n)",
    "(#.maybeN ?? 0)",
    "#.createdAt.getTime()",
    "#.pair[0]",
    "(#.flag ? 1 : 0)",
    "#['n']",
    "(#.box ? #.box.v : 5)",
    "#.owner.age",
    "Math.abs(#.owner.age)",
    "(#.owner.age || 0)",
    "(#.box?.v.length ?? 1)",
  ],
  coerced: ["#.digits", "#.createdAt", "#.flag", "#.digits.match(/\\d+/)"],
  string: [
    "#.s",
    "#.t",
    "#.s.toLowerCase()",
    "(#.maybeS || '')",
    "#.pair[1]",
    "#.owner.name.trim()",
    "`${#.t}-${#.m}`",
  ],
  date: ["#.createdAt"],
};

const TESTS = [
  "#.flag",
  "!#.flag",
  "#.t === 'x'",
  "#.m > 0",
  "#.s.startsWith('a')",
  "#.maybeN == null",
  "#.m !== 1",
];

const GUARDS = [
  { missing: "#.maybeN === null", kind: "number", term: "#.maybeN" },
  { missing: "#.maybeN == null", kind: "number", term: "#.maybeN" },
  { missing: "!#.maybeN", kind: "number", term: "#.maybeN" },
  { missing: "#.maybeS === undefined", kind: "string", term: "#.maybeS" },
  { missing: "typeof #.maybeS === 'undefined'", kind: "string", term: "#.maybeS.toLowerCase()" },
  { missing: "!#.maybeS", kind: "string", term: "#.maybeS" },
  { missing: "!#.box", kind: "number", term: "#.box.v" },
  { missing: "#.box === null || #.box === undefined", kind: "number", term: "#.box.v" },
  { missing: "#.m === 0", kind: "number", term: "#.m" },
];

const THREE_WAY = [
  (x, y) => `(${x} < ${y} ? -1 : ${x} > ${y} ? 1 : 0)`,
  (x, y) => `(${x} > ${y} ? 1 : ${y} > ${x} ? -1 : 0)`,
  (x, y) => `(${x} <= ${y} ? (${x} >= ${y} ? 0 : -2) : 3)`,
  (x, y) => `((${x} > ${y}) - (${x} < ${y}))`,
  (x, y) => `(${x} < ${y} ? -1 : +(${x} > ${y}))`,
  (x, y) => `order(${x}, ${y})`,
  (x, y) => `-order(${y}, ${x})`,
];
const BY_EQUALITY = [
  (x, y) => `(${x} === ${y} ? 0 : ${x} < ${y} ? -1 : 1)`,
  (x, y) => `(${x} != ${y} ? (${x} > ${y} ? 1 : -1) : 0)`,
];
const BY_SUBTRACTION = [
  (x, y) => `(${x} - ${y})`,
  (x, y) => `Math.sign(${x} - ${y})`,
  (x, y) => `-(${y} - ${x})`,
  (x, y) => `(${y} - ${x}) * -1`,
  (x, y) => `(-${y} + +${x})`,
];
const BY_LOCALE = [
  (x, y) => `${x}.localeCompare(${y})`,
  (x, y) => `-${y}.localeCompare(${x})`,
  (x, y) => `${x}.localeCompare(${y}, "en", { sensitivity: "base" })`,
  (x, y) => `collator.compare(${x}, ${y})`,
];
const OPAQUE = [(x, y) => `outside(${x}, ${y})`, (x, y) => `-outside(${x}, ${y})`];

const SPELLINGS = {
  number: [...THREE_WAY, ...BY_EQUALITY, ...BY_SUBTRACTION, ...BY_SUBTRACTION, ...OPAQUE],
  coerced: BY_SUBTRACTION,
  string: [...THREE_WAY, ...BY_EQUALITY, ...BY_LOCALE, ...BY_LOCALE, ...OPAQUE],
  date: THREE_WAY,
};

/** Each takes the place of one key's comparison, and breaks a law or the point of the key. */
const FAULTS = [
  (x, y) => `(${x} > ${y})`,
  (x, y) => `(${x} >= ${y})`,
  (x, y) => `(${x} > ${y} ? 1 : 0)`,
  (x, y) => `(${x} < ${y} ? 0 : 1)`,
  (x, y) => `(${x} < ${y} ? -1 : 0)`,
  (x, y) => `(${x} > ${y} ? 1 : -1)`,
  (x, y) => `(${x} < ${y} ? -1 : 1)`,
  (x, y) => `(${x} === ${y} ? 0 : 1)`,
  (x, y) => `(${x} < ${y} ? -1 : ${x} > ${y} ? -1 : 0)`,
];

const over = (template, name) => template.replaceAll("#", name);

/** One level of the order, as an expression and perhaps as statements that return unless it ties. */
function level(random, [a, b], isFaulty, locals) {
  const [first, second] = random.chance(0.35) ? [b, a] : [a, b];
  const operands = (term, isLocal) => {
    if (!isLocal) return [over(term, first), over(term, second)];
    const names = [`x${locals.length}`, `y${locals.length}`];
    const field = /^#\.(\w+)$/.exec(term)?.[1];
    const declare = (name, element) =>
      field && random.chance(0.5)
        ? `const { ${field}: ${name} } = ${element};`
        : term === "#.pair[1]"
          ? `const [, ${name}] = ${element}.pair;`
          : `const ${name} = ${over(term, element)};`;
    locals.push(declare(names[0], first) + declare(names[1], second));
    return names;
  };
  const sign = random.pick([1, -1]);
  const shape = random.pick(["order", "order", "order", "guard", "rank", "branch"]);

  if (shape === "rank") {
    const test = random.pick(TESTS);
    const [x, y] = operands(`(${test})`, random.chance(0.3));
    if (isFaulty)
      return {
        expression: random.pick([
          `(${x} ? -1 : ${y} ? 1 : 0)`,
          `(${x} && !${y} ? -1 : 0)`,
          `(${x} === ${y} ? 0 : -1)`,
        ]),
      };
    const expression = random.pick([
      `(${x} - ${y})`,
      `(Number(${x}) - Number(${y}))`,
      `(${x} === ${y} ? 0 : ${x} ? ${sign} : ${-sign})`,
      `(${x} && !${y} ? ${sign} : !${x} && ${y} ? ${-sign} : 0)`,
    ]);
    return {
      expression,
      statements: `if (${x} && !${y}) return ${sign}; if (${y} && !${x}) return ${-sign};`,
    };
  }
  if (shape === "branch") {
    const test = random.pick(TESTS);
    const [x, y] = [over(`(${test})`, first), over(`(${test})`, second)];
    const [yes, no] = [level(random, [a, b], isFaulty, locals), level(random, [a, b], false, locals)];
    return {
      expression: `(${x} !== ${y} ? (${x} ? ${sign} : ${-sign}) : ${x} ? ${yes.expression} : ${random.chance(0.3) ? 0 : no.expression})`,
    };
  }
  if (shape === "guard") {
    const { missing, kind, term } = random.pick(GUARDS);
    const [p, q] = [`(${over(missing, a)})`, `(${over(missing, b)})`];
    const inner = random.pick(SPELLINGS[kind])(...operands(term, false));
    if (isFaulty)
      return {
        expression: random.pick([
          `(${p} || ${q} ? 0 : ${inner})`,
          `(${p} ? ${sign} : ${q} ? ${-sign} : ${inner})`,
          `(${p} ? (${q} ? 0 : 1) : ${q} ? 1 : ${inner})`,
        ]),
      };
    const expression = random.pick([
      `(${p} && ${q} ? 0 : ${p} ? ${sign} : ${q} ? ${-sign} : ${inner})`,
      `(${p} ? (${q} ? 0 : ${sign}) : ${q} ? ${-sign} : ${inner})`,
      `(${p} || ${q} ? ${p} - ${q} : ${inner})`,
    ]);
    const both = random.chance(0.5) ? `if (${p} && ${q}) return 0;` : "";
    return {
      expression,
      statements: `${both} if (${p} !== ${q}) return ${p} ? ${sign} : ${-sign}; if (!${p} && ${inner}) return ${inner};`,
    };
  }

  const kind = random.pick(
    isFaulty ? ["number", "string", "date"] : ["number", "number", "string", "string", "coerced", "date"],
  );
  const [x, y] = operands(random.pick(TERMS[kind]), random.chance(0.3));
  if (isFaulty) return { expression: random.pick(FAULTS)(x, y) };
  const expression = random.pick(SPELLINGS[kind])(x, y);
  const statements = [
    `if (${x} !== ${y}) return ${expression};`,
    ...(kind === "coerced" ? [] : [`if (${x} < ${y}) return -1; else if (${x} > ${y}) return 1;`]),
  ];
  // With `!==` first, a comparator is sound only if it orders every two values that differ.
  return { expression, statements: random.pick(statements), mayBeUnsound: true };
}

/** Fields of each kind for a loop to go through, each with its direction in every spelling. */
const COLUMNS = { number: ["m", "n"], coerced: ["flag", "digits"], string: ["t", "s"], date: ["createdAt"] };

/** A loop's head, and the start of its body, which declare `name`, `down` and `dir`. */
const HEADS = [
  ["for (const { name, down, dir } of fields)", ""],
  ["for (const field of fields)", "const { name, down, dir } = field;"],
  ["for (let i = 0; i < fields.length; i++)", "const { name, down, dir } = fields[i];"],
  [
    "for (var i = 0, n = fields.length; i < n; i += 1)",
    "var name = fields[i].name, down = fields[i].down, dir = fields[i].dir;",
  ],
];

const DIRECTIONS = [
  (d) => d,
  (d) => `-${d}`,
  (d) => `(down ? -${d} : ${d})`,
  (d) => `${d} * (dir === "desc" ? -1 : 1)`,
  (d) => `(dir.toLowerCase() !== "asc" ? -1 : 1) * ${d}`,
  (d) => `(isUp ? ${d} : -${d})`,
];

/** The body of a loop, which may keep its answer in `r`. The last three are no order by every field in turn. */
const TURNS = [
  (d) => `const d = ${d}; if (d) return d;`,
  (d) => `const d = ${d}; if (d !== 0) return d;`,
  (d) => `r = ${d}; if (r) break;`,
  (d) => `r = ${d}; if (r !== 0) break;`,
  (d) => `r ||= ${d};`,
  (d) => `if (r === 0) r = ${d};`,
  (d, x, y) => `if (${x} === ${y}) continue; return ${d};`,
  (d) => `r = ${d};`,
  (d) => `return ${d};`,
  (d) => `if (++turns > 1) break; r = ${d}; if (r) break;`,
];

/** A level that a helper works out in a loop: over sort fields, over two tuples, or over two lists of any length. */
function loopLevel(random, [a, b], locals) {
  const helper = `loop${locals.length}`;
  const kind = random.pick(["number", "number", "string", "string", "coerced", "date"]);
  const spelling = random.pick(SPELLINGS[kind]);
  const declare = (head, start, [x, y], direction, end) => {
    const turn = random.pick(TURNS)(direction(`(${spelling(x, y)})`), x, y);
    locals.push(
      `const ${helper} = (p, q) => { let r = 0, turns = 0; ${head} { ${start} ${turn} } return ${end}; };`,
    );
  };

  if (random.chance(0.6)) {
    const columns = COLUMNS[kind].map((name) => {
      const down = random.chance(0.5);
      return { name, down, dir: down ? "desc" : "asc" };
    });
    const list = JSON.stringify(columns.slice(random.pick([0, 0, 0, 0, 1, 2])));
    const [head, start] = random.pick(HEADS).map((code) => code.replaceAll("fields", `${helper}Fields`));
    const before = `const ${helper}Fields = ${random.chance(0.3) ? list : `JSON.parse('${list}')`};`;
    declare(head, start, ["p[name]", "q[name]"], random.pick(DIRECTIONS), "r");
    return { expression: `${helper}(${a}, ${b})`, context: before, isLoop: true };
  }
  const bound = random.pick([
    "i < Math.min(p.length, q.length)",
    "i < p.length && i < q.length",
    "i < p.length",
  ]);
  const end = random.pick([
    "r || p.length - q.length",
    "r || p.length - q.length",
    "r || q.length - p.length",
    "r",
  ]);
  declare(`for (let i = 0; ${bound}; i++)`, "", ["p[i]", "q[i]"], random.pick(DIRECTIONS.slice(0, 2)), end);
  const tuple = `[${COLUMNS[kind].map((name) => `#.${name}`).join(", ")}]`;
  const list = random.pick([
    tuple,
    { number: "#.path", coerced: "#.digits", string: "#.s.split('')" }[kind] ?? tuple,
  ]);
  return { expression: `${helper}(${over(list, a)}, ${over(list, b)})`, isLoop: true };
}

/** The source of a module that exports `compare` and `run`, and whether a fault was planted in it. */
export function generate(random) {
  const names = random.pick([
    ["a", "b"],
    ["b", "a"],
    ["left", "right"],
    ["rowA", "rowB"],
  ]);
  const count = random.pick([1, 1, 1, 2, 2, 3, 4]);
  const faultAt = random.chance(0.3) ? random.below(count) : -1;
  const locals = [];
  const levels = Array.from({ length: count }, (_, at) =>
    at !== faultAt && random.chance(0.15)
      ? loopLevel(random, names, locals)
      : level(random, names, at === faultAt, locals),
  );
  const expressions = levels.map(({ expression }) => expression);
  const chain = expressions.join(" || ");

  const style = random.pick([
    "chain",
    "chain",
    "early",
    "statements",
    "accumulator",
    "logical",
    "direction",
    "sign",
  ]);
  const body = {
    chain: `return ${chain};`,
    early: `${expressions
      .slice(0, -1)
      .map(
        (expression, at) =>
          `const d${at} = ${expression}; if (d${at}${random.pick(["", " !== 0", " != 0"])}) return d${at};`,
      )
      .join(" ")} return ${expressions.at(-1)};`,
    statements: `${levels.map(({ expression, statements }) => statements ?? `if (${expression}) return ${expression};`).join(" ")} ${random.pick(["return 0;", ""])}`,
    accumulator: `let d = ${expressions[0]}; ${expressions
      .slice(1)
      .map((expression) => `if (${random.pick(["d === 0", "!d"])}) d = ${expression};`)
      .join(" ")} return d;`,
    logical: `let d = 0; ${expressions.map((expression) => `d ||= ${expression};`).join(" ")} return d;`,
    direction: `const d = ${chain}; return isUp ? d : -d;`,
    sign: `return direction * (${expressions[0]}) || ${expressions.slice(1).join(" || ") || 0};`,
  }[style];

  const shortcut = random.chance(0.1) ? `if (${names[0]} === ${names[1]}) return 0;` : "";
  const fn = `(${names.join(", ")}) => { ${shortcut} ${locals.join(" ")} ${body} }`;
  const call = random.pick([
    "rows.sort(CMP)",
    "[...rows].sort(CMP)",
    "rows.toSorted(CMP)",
    "rows?.sort(CMP)",
  ]);
  const isNamed = random.chance(0.3);
  const context = `${PRELUDE}const direction = isUp ? 1 : -1; ${levels.map((one) => one.context ?? "").join(" ")}`;
  return {
    comparator: `(isUp, outside) => { ${context} return ${fn}; }`,
    module: `${random.chance(0.35) ? TYPES : ""}export function run(rows, isUp, outside) { ${context}\n${isNamed ? `const compare = ${fn};\n` : ""}return ${call.replace("CMP", isNamed ? "compare" : () => fn)};\n}\n`,
    isFaulty: faultAt >= 0,
    mayBeUnsound: levels.some(
      ({ mayBeUnsound, isLoop }) => isLoop || (mayBeUnsound && style === "statements"),
    ),
  };
}
