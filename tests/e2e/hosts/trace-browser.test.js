// The watch in a page, set up as the manual says.
import { execSync, spawn } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { afterAll, beforeAll, expect, inject, onTestFinished, test } from "vitest";
import { ROOT } from "../../support/project.js";
import { installed } from "./install.js";

const MANUAL = readFileSync(`${ROOT}docs/trace.md`, "utf8");
const setUpFor = (bundler) => new RegExp(`^// ${bundler}\n(.+)`, "m").exec(MANUAL)[1];

const TABLE = `import { careless, sort } from "grid";
import { reactive, ref } from "vue";
const rows = [{ name: "Figs", due: 3, cut: "9%" }, { name: "Pears", due: null, cut: "10%" }, { name: "Dates", due: 1, cut: "2%" }];
const byDue = (a, b) => a.due.valueOf() - b.due.valueOf();
const columns = {
  name: () => rows.toSorted((a, b) => a.name.localeCompare(b.name)),
  due: () => rows.toSorted(byDue),
  cut: () => sort((a, b) => a.cut > b.cut, rows),
  library: () => careless(rows),
  reactive: () => reactive(rows.map((row, at) => ({ ...row, n: ref(-at) }))).sort((a, b) => a.n - b.n),
};
window.rows = rows;
document.querySelector("thead tr").innerHTML = Object.keys(columns).map((name) => "<th>" + name).join("");
document.querySelector("thead").onclick = ({ target }) => {
  const body = document.querySelector("tbody");
  try {
    body.innerHTML = columns[target.textContent]().map((row) => "<tr><td>" + row.name + " ").join("");
  } catch (error) {
    body.innerHTML = "<tr><td>" + error.name;
  }
};
`;
const PAGE = '<link rel="icon" href="data:,"><table><thead><tr></thead><tbody></table>';
const SHOWN = {
  name: "Dates Figs Pears",
  due: "TypeError",
  cut: "Figs Pears Dates",
  library: "Figs Pears Dates",
  reactive: "Dates Pears Figs",
};

let folder, browser;
beforeAll(async () => {
  folder = installed(inject("plugin"), "vite@8", "webpack@5", "webpack-cli@6", "vue@3", "playwright-core@1");
  folder.write("node_modules/grid/package.json", { name: "grid", type: "module", main: "index.js" });
  folder.write(
    "node_modules/grid/index.js",
    `export const sort = (compare, rows) => [...rows].sort((a, b) => compare(a, b));
    export const careless = (rows) => [...rows].sort((a, b) => a.name > b.name);`,
  );
  folder.write("table.js", `${TABLE}import.meta.hot?.accept();\n`);
  folder.write("main.js", `import "./table.js";\n${setUpFor("Vite")}\nwindow.isReady = true;\n`);
  folder.write("index.html", `${PAGE}<script type="module" src="/main.js"></script>`);
  browser = await createRequire(folder.path("main.js"))("playwright-core").chromium.launch({
    executablePath: process.env.CHROMIUM ?? execSync("command -v chromium", { encoding: "utf8" }).trim(),
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
    ],
  });
});
afterAll(() => browser?.close());

/** Starts a server of Vite's on a free port, and gives its address. */
async function serve(command) {
  const args = ["node_modules/vite/bin/vite.js", command, "--host", "127.0.0.1", "--port", "0"];
  const env = { ...process.env, NODE_ENV: undefined, NO_COLOR: "1", FORCE_COLOR: undefined };
  const server = spawn(process.execPath, args, { cwd: folder.root, env });
  onTestFinished(() => server.kill());
  let output = "";
  return new Promise((resolve, reject) => {
    server.stderr.on("data", (text) => (output += text));
    server.stdout.on("data", (text) => {
      const address = /http:\/\/127\S+\//.exec((output += text));
      if (address) resolve(address[0]);
    });
    server.on("exit", () => reject(new Error(output)));
  });
}

async function open(address) {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  const warnings = [];
  page.on("console", (message) => message.text().startsWith("py2sort") && warnings.push(message));
  await page.goto(address);
  await page.waitForFunction("window.isReady");
  const clickAll = async () => {
    for (const [column, names] of Object.entries(SHOWN)) {
      await page.click(`th:text-is("${column}")`);
      expect((await page.textContent("tbody")).trim()).toBe(names);
    }
  };
  return { page, warnings, clickAll };
}

const problemsIn = (warnings) => warnings.map((warning) => /\(([\w-]+)\)\n/.exec(warning.text())[1]);
const builtIn = (name) =>
  readdirSync(folder.path(name), { recursive: true })
    .filter((file) => file.endsWith(".js"))
    .map((file) => folder.read(`${name}/${file}`))
    .join("");

test("Vite's development server warns once for each site, through a hot reload", async () => {
  const { page, warnings, clickAll } = await open(await serve("dev"));
  await clickAll();
  expect(problemsIn(warnings)).toEqual(["throws", "boolean"]);
  const [text, a, b, error] = warnings[0].args();
  expect(warnings[0].type()).toBe("warning");
  expect(await text.jsonValue()).toBe(
    `py2sort: The sort threw as it compared A with B: TypeError: Cannot read properties of null (reading 'valueOf') (throws)
  A = { due: null, name: "Pears", … }
  B = { due: 3, name: "Figs", … }
`,
  );
  expect(await page.evaluate((all) => all.map((row) => globalThis.rows.indexOf(row)), [a, b])).toEqual([
    1, 0,
  ]);
  expect(await error.evaluate(({ stack }) => stack.split("\n")[1])).toMatch(/\/table\.js:7:19\)$/);
  expect(
    await warnings[1]
      .args()
      .at(-1)
      .evaluate(({ stack }) => stack),
  ).toContain("/table.js:8:14");

  await page.evaluate("window.sortBefore = [].sort");
  folder.write("table.js", `${folder.read("table.js")}window.isReloaded = true;\n`);
  await page.waitForFunction("window.isReloaded");
  await page.evaluate('import("/node_modules/eslint-plugin-py2sort/dist/codemods/trace/watch.js?again")');
  expect(await page.evaluate("window.sortBefore === [].sort")).toBe(true);
  await clickAll();
  expect(warnings).toHaveLength(2);
});

test("Vite's production build has none of our code, and sorts the same", async () => {
  expect(folder.npx("vite", "build")).toMatchObject({ status: 0 });
  expect(builtIn("dist")).toContain("Pears");
  expect(builtIn("dist")).not.toContain("py2sort");
  const { warnings, clickAll } = await open(await serve("preview"));
  await clickAll();
  expect(warnings).toEqual([]);
});

test("webpack has the watch in development only", async () => {
  folder.write("table.mjs", TABLE);
  folder.write("entry.mjs", `import "./table.mjs";\n${setUpFor("webpack")}\nwindow.isReady = true;\n`);
  for (const mode of ["development", "production"]) {
    const { status, output } = folder.npx("webpack", "./entry.mjs", "--mode", mode, "-o", mode);
    expect(status, output).toBe(0);
    folder.write(`${mode}/index.html`, `${PAGE}<script src="main.js"></script>`);
  }
  expect(builtIn("production")).toContain("Pears");
  expect(builtIn("production")).not.toContain("py2sort");
  const { warnings, clickAll } = await open(`file://${folder.path("development/index.html")}`);
  await clickAll();
  expect(problemsIn(warnings)).toEqual(["throws", "boolean"]);
});

test("a bare import survives tree-shaking, and `require` works too", () => {
  folder.write("bare/index.html", '<script type="module">import "eslint-plugin-py2sort/watch";</script>');
  expect(folder.npx("vite", "build", "bare")).toMatchObject({ status: 0, stderr: "" });
  expect(builtIn("bare/dist")).toContain("py2sort: ");
  folder.write("bare.cjs", 'require("eslint-plugin-py2sort/watch");\n[10, 9].sort();');
  expect(folder.node("--no-experimental-require-module", "bare.cjs").stderr).toMatch(
    /^py2sort: With no comparator[^]*bare\.cjs:2:9/,
  );
});
