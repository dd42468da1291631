export function byManager(staff) {
  return staff.sort((a, b) => {
    const x = a.manager && a.manager.name;
    const y = b.manager && b.manager.name;
    return x < y ? -1 : x > y ? 1 : 0;
  });
}
