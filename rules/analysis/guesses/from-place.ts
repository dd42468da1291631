import { isBuiltin } from "node:module";
import { perSource } from "../syntax/index.js";

const SERVER_PACKAGES =
  /^(node:|(express|koa|fastify|mongoose|knex|sequelize|fs-extra|@nestjs\/[\w-]+|electron|vscode)$)/;
/** Bundlers stand in for these. */
const BUNDLED =
  /^(assert|buffer|events|path|punycode|querystring|stream|string_decoder|url|util|constants|process)$/;

/** Whether a file is a command, or loads what only Node has, so that no other engine will run it. */
export const isOnlyForNode = perSource(
  ({ text }) =>
    text.startsWith("#!") ||
    [...text.matchAll(/^(?!import type).*?\b(?:from\s*|require\()["']([^"'\n]+)["']/gm)].some(
      ([, module]) => SERVER_PACKAGES.test(module) || (isBuiltin(module) && !BUNDLED.test(module)),
    ),
);
