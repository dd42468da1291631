interface Option { label?: string }
export function run(options: Option[]) {
  return options.sort((a, b) => {
    const left = a.label?.toLowerCase();
    const right = b.label?.toLowerCase();
    if (!left || !right) return 0;
    return left < right ? -1 : 1;
  });
}
