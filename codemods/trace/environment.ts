import { existsSync, mkdirSync, realpathSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { FOLDER_VARIABLE } from "./sighting.js";

const PRELOAD = fileURLToPath(new URL("preload.cjs", import.meta.url));
const OPTION = `--require "${PRELOAD.replace(/["\\]/g, "\\$&")}"`;

const forShell = (text: string) => `'${text.replaceAll("'", "'\\''")}'`;

/** Our environment, with what makes each Node process under it keep a journal in `folder`. */
export function tracingEnvironment(folder: string): NodeJS.ProcessEnv {
  const { NODE_OPTIONS, PATH = "" } = process.env;
  return {
    ...process.env,
    // Ours comes last, since under Yarn's Plug'n'Play an earlier one is what makes it readable.
    NODE_OPTIONS: NODE_OPTIONS ? `${NODE_OPTIONS} ${OPTION}` : OPTION,
    [FOLDER_VARIABLE]: folder,
    ...(leadsToThisNode(PATH) && { PATH: `${writeLauncher(folder)}${delimiter}${PATH}` }),
  };
}

/** Only then is it certain what a launcher should run: a version manager's `node` may choose by folder. */
function leadsToThisNode(path: string): boolean {
  if (process.platform === "win32") return false;
  const found = path
    .split(delimiter)
    .map((folder) => join(folder, "node"))
    .find(existsSync);
  return found !== undefined && realpathSync(found) === realpathSync(process.execPath);
}

/** A script such as `NODE_OPTIONS=--experimental-vm-modules jest` drops our option. This `node` puts it back. */
function writeLauncher(folder: string): string {
  const bin = join(folder, "bin");
  const option = forShell(OPTION);
  const script = [
    // Dash drops variables with names such as INPUT_FILE-NAME. With -p, Bash reads no start-up file.
    existsSync("/bin/bash") ? "#!/bin/bash -p" : "#!/bin/sh",
    `case "$NODE_OPTIONS" in *${option}*) ;; *) export NODE_OPTIONS="$NODE_OPTIONS "${option} ;; esac`,
    `[ -n "$${FOLDER_VARIABLE}" ] || export ${FOLDER_VARIABLE}=${forShell(folder)}`,
    `exec ${forShell(process.execPath)} "$@"`,
    "",
  ];
  mkdirSync(bin);
  writeFileSync(join(bin, "node"), script.join("\n"), { mode: 0o755 });
  return bin;
}
