import { isBuiltin } from "node:module";
import { ancestorsOf, findFunction, nameOf, nodesIn, perSource, type Node } from "../syntax/index.js";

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

/** The fields that a getter reads, in the class that holds the comparator, which is taken to be that of its elements. */
export function fieldsOfGetter(name: string, comparator: Node): (string | undefined)[] {
  const body = ancestorsOf(findFunction(comparator) ?? comparator).find((node) => node.type === "ClassBody");
  const getter = body?.body.find(
    (member) => member.type === "MethodDefinition" && member.kind === "get" && nameOf(member) === name,
  );
  return (getter ? nodesIn(getter) : [])
    .filter((node) => node.type === "MemberExpression" && node.object.type === "ThisExpression")
    .map(nameOf);
}
