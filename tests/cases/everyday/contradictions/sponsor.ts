interface Exhibitor { sponsor?: { tier: number }; name: string }
export function expo(list: Exhibitor[]) {
  return list.sort((a, b) => {
    if (a.sponsor && b.sponsor) return b.sponsor.tier - a.sponsor.tier;
    if (a.sponsor) return -1; // sponsors ahead of everyone else
    return a.name.localeCompare(b.name);
  });
}
