// What the watch warns of. It needs nothing of a browser's, so Node can run it; a host test opens a real page.
import { expect, test } from "vitest";
import { project } from "../support/project.js";

test("warns once for a site, and again only for something graver, however long the page has been sorting", () => {
  const folder = project({
    "main.js": `
      let now = 0;
      performance.now = () => now;
      console.warn = (text, ...rest) => console.log(/\\(([\\w-]+)\\)\\n/.exec(text)[1], rest.slice(0, -1).every((row) => rows.includes(row)));
      await import("eslint-plugin-py2sort/watch");
      const rows = [["c", "9", 3], ["a", "10", "x"], ["b", "2", 1]];
      const by = (column) => rows.toSorted((a, b) => (a[column] < b[column] ? -1 : a[column] > b[column] ? 1 : 0));
      for (let render = 0; render < 5000; render++) by(0);
      for (const column of [1, 1, 2, 1, 2]) (now += 1000), by(column);
      rows.toSorted(() => Math.random() - 0.5);`,
  });
  expect(folder.node("main.js").output).toBe("text-order true\ntransitive true\n");
});
