import { spawnSync } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

const folders = [];
export const removeProjects = () =>
  folders.splice(0).forEach((folder) => rmSync(folder, { recursive: true, force: true }));

export const STRICT = {
  strict: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  target: "es2023",
  lib: ["es2023"],
  module: "nodenext",
  types: [],
  skipLibCheck: true,
  noEmit: true,
};

/** For code that uses `console` and the like. The compiler takes a second longer to start with it. */
export const STRICT_WITH_DOM = { ...STRICT, lib: ["es2023", "dom"] };

/** A temporary folder with these files. Unless `isLinked` is false, this checkout is installed in it. */
export function project(files = {}, { isLinked = true } = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "py2sort-")));
  folders.push(root);
  const path = (name) => join(root, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(
      path(name),
      typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content),
    );
  };
  for (const [name, content] of Object.entries({ "package.json": { type: "module" }, ...files }))
    write(name, content);
  if (isLinked) {
    mkdirSync(path("node_modules"), { recursive: true });
    symlinkSync(ROOT, path("node_modules/eslint-plugin-py2sort"), "junction");
  }
  const run = (command, args, env = {}) => {
    const inherited = Object.entries(process.env).filter(
      ([name]) => !/^(npm_(?!config_)|npm_config_local|NODE_ENV|(FORCE|NO)_COLOR)/.test(name),
    );
    const { status, stdout, stderr } = spawnSync(command, args, {
      cwd: root,
      encoding: "utf8",
      maxBuffer: Infinity,
      env: { ...Object.fromEntries(inherited), ...env },
    });
    return { status, stdout, stderr, output: stdout + stderr };
  };
  const node = (...args) => run(process.execPath, args);
  return {
    root,
    path,
    write,
    run,
    node,
    read: (name) => readFileSync(path(name), "utf8"),
    bytes: (name) => readFileSync(path(name)),
    py2sort: (...args) => node(join(ROOT, "dist/codemods/cli/main.js"), ...args),
    /** Runs a command of one of this checkout's dependencies. */
    bin: (name, ...args) => node(join(ROOT, "node_modules/.bin", name), ...args),
  };
}
