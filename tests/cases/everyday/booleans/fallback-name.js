const label = (u) => u.displayName || u.login;
export function mentions(users) {
  return users
    .filter((u) => !u.bot) // humans only
    .sort((a, b) => label(a) >= label(b)) // A-Z
    .slice(0, 50);
}
