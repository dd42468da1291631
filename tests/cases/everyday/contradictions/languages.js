export function run(languages, current = "a") {
  return languages.sort((a, b) => (a.code === current ? -1 : a.label.localeCompare(b.label)));
}
