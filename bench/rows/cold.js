// Work in a new process, as a script or a server's start meets it. The files are in the system's cache.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Packed } from "arkwire";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { Proof } from "arkwire/groth16";
import { CommitterKey } from "arkwire/kzg";
import { COUNT, digestWith, fileOf, hex, long, points } from "../data.js";
import { arkworks } from "../native.js";

const { G1, G2 } = bls12_381;
const cwd = fileURLToPath(new URL("../..", import.meta.url));
const node = (source) =>
  spawnSync(process.execPath, ["--input-type=module", "-e", source], { cwd, encoding: "utf8" });

const TYPES = {
  [`Vec<${G1.name}>`]: [Packed(G1), '(await import("arkwire")).Packed(curve.G1)'],
  "CommitterKey<bls12_381>": [
    CommitterKey.of(bls12_381),
    '(await import("arkwire/kzg")).CommitterKey.of(curve)',
  ],
};
const READ = "type.deserializeCompressed(readFileSync(path))";
const LOAD = 'await (await import("arkwire/files")).loadFile(type, path)';

/** Times `expression` from the first import of arkwire. */
function fromImport(type, path, expression) {
  const source = `
    import { createHash } from "node:crypto";
    import { readFileSync } from "node:fs";
    const [path, start] = [${JSON.stringify(path)}, performance.now()];
    const curve = (await import("arkwire/curves/bls12_381")).bls12_381;
    const type = ${TYPES[type][1]};
    const value = ${expression};
    const ms = performance.now() - start;
    const result = createHash("sha256").update(type.serializeUncompressed(value)).digest("hex");
    console.log(JSON.stringify({ ms, result }));`;
  return { timed: () => JSON.parse(node(source).stdout), digest: String };
}

function row(name, type, path, contestants, targets) {
  const [codec] = TYPES[type];
  const expected = digestWith(codec)(codec.deserializeCompressedUnchecked(readFileSync(path)));
  const native = arkworks({ op: "read", type, path, compress: true, validate: true });
  return {
    name,
    unit: "ms",
    rounds: 11,
    expected,
    contestants: { ...contestants, "arkworks, one thread": native },
    targets,
  };
}

const VEC = `Vec<${G1.name}>`;
const fileWith = (count) => fileOf(Packed(G1).serializeCompressed(points(G1, count)));
const described = (count) => `${count.toLocaleString("en-US")} points of ${G1.name}, compressed`;

function read(count, target) {
  const path = fileWith(count);
  const targets = [{ peer: "arkworks, one thread", ...target }];
  return row(
    `${described(count)}, read on one thread`,
    VEC,
    path,
    { arkwire: fromImport(VEC, path, READ) },
    targets,
  );
}

function load(name, type, path, aim) {
  const contestants = {
    arkwire: fromImport(type, path, LOAD),
    "arkwire's read on one thread": fromImport(type, path, READ),
  };
  return row(`${name}, \`loadFile\` on two cores`, type, path, contestants, [
    { peer: "arkwire's read on one thread", must: 1, aim },
  ]);
}

function zcash() {
  const name = "Zcash's SRS of 6,147 points, compressed";
  if (!process.env.ARKWIRE_CORPUS) return { name, missing: "ARKWIRE_CORPUS is not set" };
  const path = join(process.env.ARKWIRE_CORPUS, "jam-srs/zcash-srs-2-11-compressed.bin");
  return load(name, "CommitterKey<bls12_381>", path, 1.3);
}

function firstProof() {
  const [a, c] = points(G1, 2);
  const bytes = Proof.of(bls12_381)
    .from({ a, b: points(G2, 1).at(0), c })
    .serializeCompressed();
  const program = (code) => ({
    run: () => node(`const bytes = Uint8Array.from(Buffer.from("${hex(bytes)}", "hex")); ${code}`),
    digest: ({ stdout }) => stdout.trim(),
  });
  return {
    name: "from process start to the first Groth16 proof decoded",
    unit: "ms",
    rounds: 21,
    expected: String(c.y),
    contestants: {
      arkwire: program(`
        import { bls12_381 } from "arkwire/curves/bls12_381";
        import { Proof } from "arkwire/groth16";
        console.log(String(Proof.of(bls12_381).deserializeCompressed(bytes).c.y));`),
      "@noble/curves": program(`
        import { bls12_381 } from "@noble/curves/bls12-381.js";
        bls12_381.G1.Point.fromBytes(bytes.subarray(0, 48));
        bls12_381.G2.Point.fromBytes(bytes.subarray(48, 144));
        console.log(String(bls12_381.G1.Point.fromBytes(bytes.subarray(144)).toAffine().y));`),
    },
    targets: [{ peer: "@noble/curves", must: 1 / 1.2 }],
  };
}

const loadOf = (count) => () => load(described(count), VEC, fileWith(count));

export const cold = {
  title: "In a new process",
  rows: [
    firstProof,
    () => read(1024),
    () => read(4096, { must: 1.1, aim: 1.5 }),
    loadOf(1024),
    zcash,
    long(() => ({ ...loadOf(COUNT / 2)(), rounds: 3 })),
  ],
};
