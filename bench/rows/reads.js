import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PublicKey, Signature } from "@chainsafe/blst";
import { Compress, Packed, Reader, Validate, Vec } from "arkwire";
import { bls12_377 } from "arkwire/curves/bls12_377";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { ProvingKey } from "arkwire/groth16";
import { COUNT, digestWith, fileOf, long, points, sha256 } from "../data.js";
import { arkworks } from "../native.js";

/** blst's checked decoding, one point a call. */
function blst(Type, bytes) {
  const size = (bytes.length - 8) / COUNT;
  const parts = Array.from({ length: COUNT }, (_, i) => bytes.subarray(8 + i * size, 8 + (i + 1) * size));
  return {
    run: () => parts.map((part) => Type.fromBytes(part, true)),
    digest: (decoded) =>
      sha256(Buffer.concat([bytes.subarray(0, 8), ...decoded.map((point) => point.toBytes(false))])),
  };
}

function read(G, compress, validate, target, count = COUNT, container = Packed) {
  const codec = container(G);
  const bytes = Packed(G).serializeWithMode(points(G, count), compress);
  const request = { op: "read", type: `Vec<${G.name}>`, path: fileOf(bytes) };
  const isChecked = validate === Validate.Yes;
  return {
    bytes,
    name: `\`${container.name}\` of ${G.name}, ${compress}${isChecked ? "" : ", unchecked"}`,
    unit: isChecked ? "µs" : "ns",
    per: count,
    rounds: isChecked && count > 4096 ? 3 : 15,
    expected: digestWith(Packed(G))(points(G, count)),
    contestants: {
      arkwire: { run: () => codec.deserializeWithMode(bytes, compress, validate), digest: digestWith(codec) },
      arkworks: arkworks({ ...request, compress: compress === Compress.Yes, validate: isChecked }),
    },
    targets: [{ peer: "arkworks", ...target }],
  };
}

/** The rows of one line of the chart. `targets` gives [must, aim] by the number of points. */
function series(G, compress, targets) {
  return [256, 1024, 4096, 16_384, COUNT].map((count) => {
    const [must, aim] = targets[count] ?? [];
    const series = `${G.name}, ${compress}`;
    const make = () => ({
      ...read(G, compress, Validate.Yes, { must, aim }, count),
      ...{ name: `${series}, ${count.toLocaleString("en-US")} points`, series, count },
    });
    // The quick form keeps each size that has a target, but for G2's largest.
    return must && (count < COUNT || G.baseField.extensionDegree === 1) ? make : long(make);
  });
}

function againstBlst(G, Blst, must) {
  const row = read(G, Compress.Yes, Validate.Yes);
  const contestants = { arkwire: row.contestants.arkwire, "@chainsafe/blst": blst(Blst, row.bytes) };
  return { ...row, contestants, targets: [{ peer: "@chainsafe/blst", must }] };
}

function provingKey() {
  const name = "the corpus' Groth16 proving key (BN254), compressed, in all";
  if (!process.env.ARKWIRE_CORPUS) return { name, missing: "ARKWIRE_CORPUS is not set" };
  const path = join(process.env.ARKWIRE_CORPUS, "zerokit/height20_compressed.arkzkey");
  const bytes = readFileSync(path);
  const Key = ProvingKey.of(bn254);
  return {
    name,
    unit: "ms",
    expected: digestWith(Key)(Key.deserializeCompressedUnchecked(new Reader(bytes))),
    contestants: {
      arkwire: { run: () => Key.deserializeCompressed(new Reader(bytes)), digest: digestWith(Key) },
      arkworks: arkworks({ op: "read", type: "ProvingKey<bn254>", path, compress: true, validate: true }),
    },
    targets: [{ peer: "arkworks", must: 1.3, aim: 2 }],
  };
}

function write(G, compress) {
  const run = () => Packed(G).serializeWithMode(points(G), compress);
  const request = {
    op: "write",
    type: `Vec<${G.name}>`,
    path: fileOf(run()),
    compress: compress === Compress.Yes,
  };
  return {
    name: `\`Packed\` of ${G.name}, ${compress}, write`,
    unit: "ns",
    per: COUNT,
    rounds: 15,
    expected: sha256(run()),
    contestants: { arkwire: { run, digest: sha256 }, arkworks: arkworks(request) },
    targets: [{ peer: "arkworks", must: 1 / 3 }],
  };
}

function plain(G) {
  const [row, packed] = [Vec, Packed].map((container) =>
    read(G, Compress.Yes, Validate.Yes, {}, COUNT, container),
  );
  const contestants = { arkwire: row.contestants.arkwire, "arkwire's `Packed`": packed.contestants.arkwire };
  return { ...row, contestants, targets: [{ peer: "arkwire's `Packed`", must: 1 / 1.15 }] };
}

export const sizes = {
  title: "Validated reads into `Packed` by size, time a point",
  rows: [
    ...series(bls12_381.G1, Compress.Yes, { 256: [0.7, 1], 4096: [1.6, 2], [COUNT]: [2.2, 3] }),
    ...series(bls12_381.G1, Compress.No, { 4096: [3.5, 5], [COUNT]: [7, 10] }),
    ...series(bls12_381.G2, Compress.Yes, { 1024: [1.1, 1.5], [COUNT]: [1.3, 2] }),
    ...series(bn254.G1, Compress.Yes, { [COUNT]: [0.85, 1] }),
  ],
};

export const checkedReads = {
  title: "Other validated reads of 2^16 points, time a point",
  rows: [
    long(() => read(bn254.G2, Compress.Yes, Validate.Yes, { must: 3, aim: 5 })),
    long(() => read(bls12_377.G1, Compress.Yes, Validate.Yes, { must: 2.5, aim: 4 })),
    long(() => againstBlst(bls12_381.G1, PublicKey, 1)),
    long(() => againstBlst(bls12_381.G2, Signature)),
    long(() => plain(bls12_381.G1)),
    provingKey,
  ],
};

export const copies = {
  title: "Unchecked reads and writes of 2^16 points, time a point",
  rows: [
    () => read(bls12_381.G1, Compress.No, Validate.No, {}, COUNT, Vec),
    ...[bls12_381.G1, bls12_381.G2, bn254.G1, bn254.G2, bls12_377.G1].flatMap((G, i) =>
      [
        () => read(G, Compress.No, Validate.No, { must: 1 / 3 }),
        () => write(G, Compress.No),
        () => write(G, Compress.Yes),
      ].map((make) => (i > 0 ? long(make) : make)),
    ),
  ],
};
