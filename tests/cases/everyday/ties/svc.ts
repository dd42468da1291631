interface Hook { priority: number }
class Registry {
  constructor(private readonly hooks: Hook[]) {}
  private compare(a: Hook, b: Hook): number { return a.priority >= b.priority ? -1 : 1; }
  all(): Hook[] { return this.hooks.sort((a, b) => this.compare(a, b)); }
}
export const svc = (h: Hook[]) => new Registry(h).all();
