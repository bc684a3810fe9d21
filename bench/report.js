// Turns results into Markdown tables, for the terminal and for docs/performance.md.
import { readFileSync, writeFileSync } from "node:fs";
import { chart } from "./chart.js";

const figure = (n) => (n >= 100 ? Math.round(n).toLocaleString("en-US") : n.toPrecision(3));
const time = ({ median, spread }, unit) => `${figure(median)} ${unit} ±${Math.round(100 * spread)}%`;
const multiple = (ratio) => `${ratio >= 10 ? Math.round(ratio) : ratio.toFixed(2)}×`;
const line = (cells) => `| ${cells.join(" | ")} |`;

/** Other load on the machine can sink either ratio alone, so a target is missed only by both. */
const reaches = ({ ratio, ratioOfLeast }, target) => ratio >= target || ratioOfLeast >= target;

function verdict(peer) {
  return ["must", "aim"]
    .filter((name) => peer.target?.[name])
    .map(
      (name) =>
        `${name} ${Number(peer.target[name].toFixed(2))} ${reaches(peer, peer.target[name]) ? "met" : "MISSED"}`,
    )
    .join("; ");
}

const speeds = (peer) => [multiple(peer.ratio), multiple(peer.ratioOfLeast)];

/** One line for each peer. */
function timeLines({ name, unit, ours, peers }) {
  if (peers.length === 0) return [[name, time(ours, unit), "", "", "", "", ""]];
  return peers.map((peer, i) => [
    ...(i ? ["", ""] : [name, time(ours, unit)]),
    ...[peer.who, time(peer, unit), ...speeds(peer), verdict(peer)],
  ]);
}

const limitLines = ({ name, value, limit, unit }) => [
  [name, `${figure(value)} ${unit}`, `${figure(limit)} ${unit} ${value < limit ? "met" : "MISSED"}`],
];

/** A section's heading and table. The targets, in the last column, are for us rather than for users. */
export function tableOf({ title, limits, results }, { withTargets = false } = {}) {
  const head = limits
    ? ["Row", "Measured", "Limit"]
    : ["Row", "arkwire", "Peer", "Peer's time", "Our speed", "By least times", "Target"];
  const rows = [head, head.map(() => "---"), ...results.flatMap(limits ? limitLines : timeLines)];
  return [`### ${title}`, "", ...rows.map((cells) => line(withTargets ? cells : cells.slice(0, -1)))].join(
    "\n",
  );
}

/** A line for each figure of a section that is beyond its limit, or below its "must". */
export function shortfallsOf({ limits, results }) {
  if (limits)
    return results.filter(({ value, limit }) => !(value < limit)).map((row) => line(limitLines(row)[0]));
  return results.flatMap(({ name, peers }) =>
    peers
      .filter((peer) => peer.target?.must && !reaches(peer, peer.target.must))
      .map((peer) => line([name, peer.who, ...speeds(peer), verdict(peer)])),
  );
}

/** Replaces or adds these sections' tables in docs/performance.md, and draws the chart if its section is among them. */
export function writePage(machine, tables) {
  const page = new URL("../docs/performance.md", import.meta.url);
  let text = readFileSync(page, "utf8").replace(/^Measured on .*$/m, () => machine);
  for (const table of tables) {
    if (!text.includes(`### ${table.title}\n\n|`))
      text = text.replace("## Method", () => `${tableOf(table)}\n\n## Method`);
    text = text.replace(/^### (.*)\n\n\|.*(?:\n\|.*)*/gm, (old, title) =>
      title === table.title ? tableOf(table) : old,
    );
    if (table.key === "sizes") writeFileSync(new URL("performance.svg", page), chart(table.results));
  }
  writeFileSync(page, text);
}
