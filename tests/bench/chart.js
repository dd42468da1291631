const COLOURS = ["#bdbdbd", "#9ecae1", "#4292c6", "#08519c"];

/** A bar chart of speed-ups, as SVG. `results` maps a workload's name to one ratio for each size. */
export function drawChart(results, sizes) {
  const [left, top, band, width] = [170, 56, 46, 760];
  const limit = Math.ceil(Math.max(...[...results.values()].flat()));
  const x = (ratio) => Math.round(left + (ratio / limit) * (width - left - 50));
  const height = top + results.size * band + 10;
  const text = (at, y, content, extra = "") => `<text x="${at}" y="${y}"${extra}>${content}</text>`;
  const bar = (at, y, length, colour) =>
    `<rect x="${at}" y="${y}" width="${length}" height="9" fill="${colour}"/>`;

  const legend = sizes.flatMap((size, index) => [
    bar(left + index * 120, 32, 14, COLOURS[index]),
    text(left + index * 120 + 20, 41, `n = ${size.toLocaleString("en")}`),
  ]);
  const bars = [...results].flatMap(([name, ratios], row) => [
    text(left - 8, top + row * band + 24, name, ' text-anchor="end"'),
    ...ratios.flatMap((ratio, index) => [
      bar(left, top + row * band + index * 10, x(ratio) - left, COLOURS[index]),
      text(
        Math.max(x(ratio), x(1)) + 4,
        top + row * band + index * 10 + 8,
        ratio.toFixed(1),
        ' font-size="9"',
      ),
    ]),
  ]);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="sans-serif" font-size="12">`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    text(left, 20, "Times as fast as the native sort with a comparator (red line)", ' font-weight="bold"'),
    ...legend,
    ...bars,
    `<path d="M${x(1)} ${top - 4}V${height - 10}" stroke="#cb181d"/>`,
    "</svg>\n",
  ].join("\n");
}
