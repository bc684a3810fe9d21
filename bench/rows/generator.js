// The whole command, on the largest of the published crates that the tests know.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { fileOf, long } from "../data.js";

const root = fileURLToPath(new URL("../..", import.meta.url));
const crates = "tests/generate/published";

function largestCrate() {
  const name = "`arkwire generate` on proof_system 0.34, with its dependencies downloaded";
  const fetched = spawnSync("cargo", ["fetch", "--locked", "--quiet"], { cwd: `${root}/${crates}` });
  if (fetched.status !== 0) return { name, missing: "cargo could not fetch the crates" };
  const seconds = Array.from({ length: 3 }, () => {
    const flags = ["--all-features", "--package", "proof_system", "--out", `${fileOf()}-classes`];
    const start = performance.now();
    const run = spawnSync(process.execPath, ["dist/src/cli/main.js", "generate", crates, ...flags], {
      cwd: root,
    });
    if (run.status !== 0) throw new Error(`${run.stderr}`);
    return (performance.now() - start) / 1000;
  });
  return { name, unit: "s", value: seconds.sort((a, b) => a - b)[1], limit: 5 };
}

export const generator = { title: "The generator", limits: true, rows: [long(largestCrate)] };
