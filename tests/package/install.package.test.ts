import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { bn254 } from "arkwire/curves/bn254";
import { fromGnarkProof } from "arkwire/formats";
import { describe, expect, onTestFinished, test } from "vitest";
import { installedPackage, ROOT, run, tool } from "../support/consumer.js";
import { goodPoints } from "../support/points.js";
import { writePtau } from "../support/snarkjs-files.js";

const readme = readFileSync(join(ROOT, "README.md"), "utf8");
const tarball = () => join(installedPackage(), "arkwire.tgz");

const WORKERS = `
  import { Packed } from "arkwire";
  import { bls12_381 } from "arkwire/curves/bls12_381";
  import { loadFile, saveFile } from "arkwire/files";

  const { G1 } = bls12_381;
  const points = G1.batchMul(G1.generator, Array.from({ length: 2048 }, (_, i) => BigInt(i)));
  const { sha256 } = await saveFile(Packed(G1), points, "points.bin");
  let workers = 0;
  const loaded = await loadFile(Packed(G1), "points.bin", { sha256, workers: 2, ...{ tuning: { waitsForWorkers: true } }, onProgress: (progress) => { workers = progress.workers; } });
  console.log(loaded.equals(points), workers);`;

// A git install gets the last commit, not the working tree.
describe.each([
  ["the tarball", () => `npm install ${tarball()}`],
  [
    "a git URL",
    () =>
      readme
        .match(/`(npm install git\+.*?)`/)[1]
        .replace("file:///path/to/arkwire", pathToFileURL(ROOT).href.slice(0, -1)),
  ],
])("installed from %s into an empty folder", (_, install) => {
  test("the README's samples and commands work, with types and workers", () => {
    const folder = mkdtempSync(join(tmpdir(), "arkwire-user-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const write = (name, content) => writeFileSync(join(folder, name), content);
    const shell = (command) => run(folder, "sh", "-c", command);

    write("package.json", "{}");
    shell(`${install()} --prefer-offline`);

    const samples = [...readme.matchAll(/^```ts\n([\s\S]*?)^```$/gm)].map(([, code]) => code);
    for (const [i, code] of [...samples, WORKERS].entries()) write(`sample${i}.ts`, code);
    shell(readme.match(/`(npm install -D typescript .*?)`/)[1]);
    shell("npx tsc --skipLibCheck false");
    expect([0, 1, 2].map((i) => shell(`node sample${i}.js`))).toEqual(["93 7n\n", "true\n", "true 2\n"]);

    const [g1, g2] = [goodPoints(bn254.G1, 15), goodPoints(bn254.G2, 8)];
    for (const [from, to] of Object.entries({
      "key.vk": "key",
      "proof.bin": "proof",
      "public.bin": "public",
    }))
      shell(`npx --no arkwire convert node_modules/arkwire/examples/gnark/${from} ${to}.json --to snarkjs`);
    const proof = fromGnarkProof(bn254, readFileSync(join(ROOT, "examples/gnark/proof.bin")));
    write("ceremony.ptau", writePtau(bn254, g1, g2));
    const commands = [...readme.matchAll(/`npx (arkwire .*?)`/g)].map(([, command]) =>
      shell(`npx --no ${command}`),
    );
    expect(commands.slice(0, 3)).toEqual([
      expect.stringContaining("the proof is true"),
      expect.stringContaining("1,025 items"),
      expect.stringContaining("powers check passed"),
    ]);
    expect(readFileSync(join(folder, "proof.bin")).equals(proof.serializeCompressed())).toBe(true);
    expect(shell("npx --no arkwire verify srs.bin")).toContain("5 elements of bn254.G1");
  });
});

test("publint finds nothing", () => {
  expect(run(ROOT, tool("publint"), "run", "--strict", tarball())).toContain("All good");
});

test("the types are not wrong", () => {
  const curve = ["--include-entrypoints", "curves/bls12_381"];
  expect(run(ROOT, tool("attw"), tarball(), "--ignore-rules", "cjs-resolves-to-esm", ...curve)).toContain(
    "arkwire/curves/bls12_381",
  );
});
