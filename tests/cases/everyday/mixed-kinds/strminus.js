export function roster(students) {
  return students.sort((a, b) => a.name.toUpperCase() - b.name.toUpperCase());
}
