// Draws our speed, as a multiple of native arkworks', against the number of points. Both axes are logarithmic.

const [WIDTH, HEIGHT] = [780, 400];
const PLOT = { left: 56, right: 560, top: 48, bottom: 348 };
const COLORS = ["#0072b2", "#009e73", "#cc79a7", "#d55e00", "#555555"];

const scale = (low, high, from, to) => (value) =>
  Math.round(from + ((to - from) * Math.log(value / low)) / Math.log(high / low));

/** `results` are rows with a `series` and a `count`. */
export function chart(results) {
  const marks = results.map(({ series, count, peers }) => ({ series, count, ratio: peers[0].ratio }));
  const counts = [...new Set(marks.map(({ count }) => count))].sort((a, b) => a - b);
  const exponents = marks.map(({ ratio }) => Math.log2(ratio));
  const [low, high] = [Math.floor(Math.min(-1, ...exponents)), Math.ceil(Math.max(1, ...exponents))];
  const x = scale(counts[0], counts.at(-1), PLOT.left + 16, PLOT.right - 16);
  const y = scale(2 ** low, 2 ** high, PLOT.bottom, PLOT.top);

  const grid = Array.from({ length: high - low + 1 }, (_, i) => 2 ** (low + i)).map(
    (
      ratio,
    ) => `<path d="M${PLOT.left} ${y(ratio)}H${PLOT.right}" stroke="${ratio === 1 ? "black" : "#e2e2e2"}"/>
<text x="${PLOT.left - 8}" y="${y(ratio) + 4}" text-anchor="end">${ratio}×</text>`,
  );
  const ticks = counts.map(
    (count) =>
      `<text x="${x(count)}" y="${PLOT.bottom + 20}" text-anchor="middle">${count.toLocaleString("en-US")}</text>`,
  );
  let lastLabel = 0;
  const lines = [...new Set(marks.map(({ series }) => series))]
    .map((series) => marks.filter((mark) => mark.series === series))
    .sort((a, b) => b.at(-1).ratio - a.at(-1).ratio)
    .map((own, i) => {
      const color = COLORS[i % COLORS.length];
      const places = own.map(({ count, ratio }) => [x(count), y(ratio)]);
      lastLabel = Math.max(places.at(-1)[1] + 4, lastLabel + 16);
      return `<polyline points="${places.join(" ")}" fill="none" stroke="${color}" stroke-width="2"/>
${places.map(([cx, cy]) => `<circle cx="${cx}" cy="${cy}" r="3.5" fill="${color}"/>`).join("")}
<text x="${PLOT.right + 6}" y="${lastLabel}" fill="${color}">${own[0].series}</text>`;
    });

  const title = "Validated reads on one thread, as a multiple of native arkworks' speed";
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" font-family="sans-serif" font-size="13">
<title>${title}</title>
<rect width="100%" height="100%" fill="white"/>
<text x="${PLOT.left}" y="26" font-weight="bold">${title}</text>
${[...grid, ...ticks, ...lines].join("\n")}
<text x="${(PLOT.left + PLOT.right) / 2}" y="${HEIGHT - 10}" text-anchor="middle">points</text>
</svg>
`;
}
