const ROLE_ORDER = { admin: 0, editor: 1, viewer: 2 };
export function team(users) {
  return users.sort((a, b) => {
    const ra = ROLE_ORDER[a.role];
    const rb = ROLE_ORDER[b.role];
    return ra && rb ? ra - rb : 0;
  });
}
