import { spawnSync } from "node:child_process";
import { closeSync, openSync, readdirSync, statSync, truncateSync, writeSync } from "node:fs";
import { usize } from "arkwire";
import { bn254 } from "arkwire/curves/bn254";
import { toBarretenbergCrs } from "arkwire/formats";
import { expect, it } from "vitest";
import { ceremonySample } from "../formats/files.js";
import { container, sectionsOf, writePtau } from "../support/snarkjs-files.js";
import { writeLongSrs } from "./large-files.js";
import { fails, inEmptyFolders, MAIN, succeeds, writeFiles } from "./support.js";

inEmptyFolders();

const MB = 2 ** 20;
const REPORT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/** Runs the built command after the start of a shell line, and returns its peak memory too. */
function measured(args, before = "") {
  const line = `${before} "${process.execPath}" --max-old-space-size=128 --import '${REPORT_PEAK}' "${MAIN}" ${args}`;
  const { status, stdout, stderr } = spawnSync("sh", ["-c", line], { encoding: "utf8" });
  return { status, output: stdout + stderr, peak: 1024 * Number(stderr.trim().split("\n").at(-1)) };
}

function overwrite(path, offset, bytes) {
  const file = openSync(path, "r+");
  writeSync(file, bytes, 0, bytes.length, offset);
  closeSync(file);
}

it("converts and verifies a file that is larger than the memory that it takes, from a pipe too", () => {
  const count = writeLongSrs("srs.bin", 512 * MB);
  const converted = measured(
    "convert srs.bin out.bin --to kzg10.UniversalParams --to-mode compressed --workers 2",
  );
  expect([converted.status, statSync("out.bin").size]).toEqual([0, 8 + 32 * count + 8 + 128 + 8]);
  expect(converted.peak).toBeLessThan(400 * MB);
  const verified = measured("verify --no-powers --workers 2", "cat srs.bin | TMPDIR=.");
  expect(verified.output).toContain("8,388,608 elements of bn254.G1");
  expect(verified.peak).toBeLessThan(400 * MB);
  expect(readdirSync(".")).toEqual(["out.bin", "srs.bin"]);
});

it("checks powers across many batches", () => {
  writeLongSrs("srs.bin", 9 * MB, { truePowers: true });
  expect(measured("verify srs.bin").output).toContain("the powers check passed");
  // The generator, (1, 2), in the place of another valid point.
  overwrite("srs.bin", 8 + 64 * 140_001, Buffer.alloc(64).fill(1, 0, 1).fill(2, 32, 33));
  expect(measured("verify srs.bin").output).toContain("the powers check failed");
});

it("converts a .ptau that is larger than the memory that it takes", () => {
  const { G1, G2 } = bn254;
  const [header] = sectionsOf(writePtau(bn254, [G1.generator], [G2.generator]));
  const power = 21;
  const sizes = [64 * (2 ** (power + 1) - 1), 128 * 2 ** power];
  // A sparse file, whose points are all the identity.
  const start = container("ptau", 1, [[1, header[1].with(36, power)], [2], [3]]);
  writeFiles({ "long.ptau": start.subarray(0, -12) });
  overwrite("long.ptau", start.length - 20, usize.serializeCompressed(sizes[0]));
  overwrite(
    "long.ptau",
    start.length - 12 + sizes[0],
    Buffer.concat([start.subarray(-12, -8), usize.serializeCompressed(sizes[1])]),
  );
  truncateSync("long.ptau", start.length + sizes[0] + sizes[1]);
  const { status, peak } = measured("convert long.ptau out.bin --unchecked --workers 2");
  expect([status, statSync("out.bin").size]).toEqual([0, 16 + (sizes[0] + sizes[1]) / 2]);
  expect(peak).toBeLessThan(400 * MB);
});

it("takes a few powers from a ceremony of 8 GiB", () => {
  const { g1, g2 } = toBarretenbergCrs(bn254, ceremonySample(bn254, 64));
  writeFiles({ "g1.dat": g1, "g2.dat": g2 });
  truncateSync("g1.dat", 2 ** 33);
  const { status, output, peak } = measured("convert g1.dat out.bin --to halo2 --degree 63");
  expect([status, statSync("out.bin").size], output).toEqual([0, 260 + 128 * 64]);
  expect(peak).toBeLessThan(200 * MB);
});

it("refuses to build a tree that would not fit in memory", () =>
  fails("inspect -t Vec<u16> -n all", 2, "ask for fewer --items", {
    stdin: [usize.serializeCompressed(300_000), Buffer.alloc(600_000)],
  }));

it("counts bytes beyond 2 GiB", async () => {
  // A sparse file of zeros, with one element beyond the modulus near its end.
  const count = 2 ** 26 + 100;
  writeFiles({ "long.bin": usize.serializeCompressed(count) });
  truncateSync("long.bin", 8 + 32 * count);
  const offset = 8 + 32 * (count - 50);
  overwrite("long.bin", offset, Buffer.alloc(32, 0xff));
  expect((await succeeds("inspect long.bin -t Vec<Fr> -c bn254")).out).toMatch(`${8 + 32 * (count - 1)}  `);
  const { status, output, peak } = measured("verify long.bin -t 'Vec<Fr>' -c bn254 --workers 2");
  expect([status, output]).toEqual([3, expect.stringContaining(`(at [${count - 50}], byte ${offset})`)]);
  expect(peak).toBeLessThan(500e6);
});

it("reads a large file again for an invariant that needs all of a list", async () => {
  const index = JSON.stringify(MAIN.replace(/cli.main\.js$/, "index.js"));
  const blocks = (last) =>
    Buffer.concat([usize.serializeCompressed(10), Buffer.alloc(10 * MB).fill(last, 10 * MB - 1)]);
  writeFiles({
    "types.mjs": `import { FixedBytes, Struct, Vec } from ${index};
      const checkInvariants = ({ blocks }) => { if (blocks.some((block) => block.includes(1))) throw new Error("a block has a 1"); };
      export const Blocks = Struct({ blocks: Vec(FixedBytes(2 ** 20)) }, { checkInvariants });`,
  });
  await succeeds("verify --module types.mjs -t Blocks", { stdin: blocks(0) });
  await fails("verify --module types.mjs -t Blocks", 3, "a block has a 1", { stdin: blocks(1) });
});
