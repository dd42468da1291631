interface Language { code: string }

export function languages(all: Language[], current: string): Language[] {
  return all
    .toSorted((a, b) => a.code.localeCompare(b.code))
    .toSorted((a) => (a.code === current ? -1 : 0)); // current language on top
}
