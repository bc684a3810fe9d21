// npm run bench [-- section... [--quick] [--match text] [--write]]
// --quick leaves out the long rows. --write replaces the figures of the sections that ran in docs/performance.md.
// The exit code is 1 if a row falls short of the least that we accept.
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { measure } from "./measure.js";
import { stopNative } from "./native.js";
import { shortfallsOf, tableOf, writePage } from "./report.js";
import { algebra } from "./rows/algebra.js";
import { asyncForms } from "./rows/async-forms.js";
import { bundles } from "./rows/bundles.js";
import { cold } from "./rows/cold.js";
import { generator } from "./rows/generator.js";
import { proving } from "./rows/groth16.js";
import { checkedReads, copies, sizes } from "./rows/reads.js";
import { cores, memory } from "./rows/scale.js";
import { smallValues } from "./rows/small.js";

// A section is { title, rows, limits }. A row is a function that makes what measure.js describes, or in a section
// of `limits`, { name, unit, value, limit }. One that is wrapped in `long` from data.js is not in the quick form.
const sections = {
  sizes,
  reads: checkedReads,
  cold,
  copies,
  small: smallValues,
  algebra,
  proving,
  async: asyncForms,
  cores,
  memory,
  bundles,
  generator,
};

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { quick: { type: "boolean" }, match: { type: "string" }, write: { type: "boolean" } },
});
if (
  positionals.some((name) => !Object.hasOwn(sections, name)) ||
  (flags.write && (flags.quick || flags.match))
) {
  console.error(
    `usage: npm run bench -- [${Object.keys(sections).join(" ")}] [--quick] [--match text] | [--write]`,
  );
  process.exit(2);
}

const machine = `Measured on ${cpus().length} cores of ${cpus()[0].model.trim()}, with Node ${process.versions.node}.`;
const [tables, leftOut] = [[], new Set()];
console.log(machine);
for (const key of positionals.length > 0 ? positionals : Object.keys(sections)) {
  const { rows, ...section } = sections[key];
  const results = [];
  for (const make of rows.filter(({ isLong }) => !(isLong && flags.quick))) {
    const row = await make();
    if (!row.name.includes(flags.match ?? "")) continue;
    if (row.missing) leftOut.add(`${row.name} (${row.missing})`);
    else results.push(section.limits ? row : await measure(row));
    for (const peer of results.at(-1)?.missing ?? []) leftOut.add(peer);
  }
  tables.push({ key, ...section, results });
  if (results.length > 0) console.log(`\n${tableOf(tables.at(-1), { withTargets: true })}`);
}
stopNative();

if (leftOut.size > 0) console.log(`\nLeft out: ${[...leftOut].join("; ")}.`);
if (flags.write) {
  if (leftOut.size > 0) throw new Error("docs/performance.md takes only a run with every peer");
  writePage(machine, tables);
}
const shortfalls = tables.flatMap(shortfallsOf);
if (shortfalls.length > 0) console.log(`\nShort of the least that we accept:\n${shortfalls.join("\n")}`);
// Some peers leave threads running.
process.exit(shortfalls.length > 0 ? 1 : 0);
