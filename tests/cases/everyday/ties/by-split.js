export function routes(paths) {
  // more specific routes must be matched first
  return paths.sort((a, b) => a.split("/").length < b.split("/").length ? 1 : -1);
}
