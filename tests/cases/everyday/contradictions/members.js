export function run(members) {
  return members.sort((a, b) => a.nickname?.localeCompare(b.nickname));
}
