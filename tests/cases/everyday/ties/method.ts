interface Page { title: string }
class Sidebar {
  constructor(private readonly pages: Page[]) {}
  private byTitle = (a: Page, b: Page): 1 | -1 => (a.title < b.title ? -1 : 1);
  get sorted(): Page[] {
    return [...this.pages].sort(this.byTitle);
  }
}
export const run = (pages: Page[]) => new Sidebar(pages).sorted;
