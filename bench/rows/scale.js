import { spawnSync } from "node:child_process";
import { rmSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Packed } from "arkwire";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { loadFile } from "arkwire/files";
import { writeLongSrs } from "../../tests/cli/large-files.js";
import { COUNT, digestWith, fileOf, long, points } from "../data.js";
import { arkworks } from "../native.js";

const { G1 } = bls12_381;
const Points = Packed(G1);
const LARGE = 2 ** 20;
const MB = 1e6;
const root = fileURLToPath(new URL("../..", import.meta.url));

const fileWith = (count) => fileOf(Points.serializeCompressed(points(G1, count)));
const load = (path, workers) => ({
  run: () => loadFile(Points, path, { workers }),
  digest: digestWith(Points),
});

function twoCores() {
  const path = fileWith(LARGE);
  const request = { op: "read", type: `Vec<${G1.name}>`, path, compress: true, validate: true };
  return {
    name: "2^20 points on two cores",
    unit: "µs",
    per: LARGE,
    rounds: 1,
    expected: digestWith(Points)(points(G1, LARGE)),
    contestants: {
      arkwire: load(path, 2),
      "arkwire on one core": load(path, 0),
      "arkworks with `parallel`, two cores": arkworks(request, { parallel: true }),
    },
    targets: [{ peer: "arkwire on one core", must: 1.7 }],
  };
}

function growth() {
  // The small file is loaded 16 times a run, so that both see as much of the machine's noise.
  function contestant(count) {
    const { run } = load(fileWith(count), 0);
    return {
      async run() {
        for (let done = count; done < LARGE; done += count) await run();
        return run();
      },
      digest: (loaded) => loaded.equals(points(G1, count)),
    };
  }
  return {
    name: "2^20 points on one core",
    unit: "µs",
    per: LARGE,
    rounds: 1,
    expected: true,
    contestants: { arkwire: contestant(LARGE), "arkwire at 2^16": contestant(COUNT) },
    targets: [{ peer: "arkwire at 2^16", must: 1 }],
  };
}

/** The peak resident memory of a new Node process, workers included, in MB. */
function peakMemory(...args) {
  const hook = new URL("../peak-memory.js", import.meta.url).href;
  const { status, stderr } = spawnSync(process.execPath, ["--import", hook, ...args], {
    cwd: root,
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(stderr);
  return Number(stderr.match(/peak bytes: (\d+)/)[1]) / MB;
}

const loadMemory = () => ({
  name: "peak memory of loading 2^20 points of bls12_381.G1 on two cores",
  unit: "MB",
  value: peakMemory("bench/load.js", fileWith(LARGE), String(LARGE)),
  limit: (1.5 * Points.uncompressedSize(points(G1, LARGE))) / MB + 200,
});

const proofMemory = () => ({
  name: "peak memory of a Groth16 setup and proof of 2^20 constraints on BN254, on two cores",
  unit: "MB",
  value: peakMemory("bench/prove.js", String(LARGE - 2)),
  limit: 3000,
});

function commandMemory(command) {
  const [input, output] = [fileOf(), fileOf()];
  writeLongSrs(input, 2 ** 31 + 2 ** 24);
  const size = (statSync(input).size / 2 ** 30).toFixed(2);
  const args = command === "convert" ? [input, output, "--to-mode", "compressed"] : [input, "--no-powers"];
  const value = peakMemory("dist/src/cli/main.js", command, ...args);
  for (const path of [input, output]) rmSync(path);
  return {
    name: `peak memory of \`arkwire ${command}${command === "verify" ? " --no-powers" : ""}\` on a BN254 SRS of ${size} GiB`,
    unit: "MB",
    value,
    limit: 500,
  };
}

export const cores = {
  title: "Checked loads of a file of compressed bls12_381.G1, time a point",
  rows: [twoCores, growth].map(long),
};

export const memory = {
  title: "Memory",
  limits: true,
  rows: [loadMemory, proofMemory, () => commandMemory("verify"), () => commandMemory("convert")].map(long),
};
