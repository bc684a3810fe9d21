// Every way in for an amplifying input. A target makes the input's `size`, and a function that `run`s it.

import { PassThrough, Readable } from "node:stream";
import { codecOf, fromBase64, fromHex, fromJSON, Reader } from "arkwire";
import { testRng } from "arkwire/algebra";
import { bn254 } from "arkwire/curves/bn254";
import { CommitterKey, UnivariateKzgPCS } from "arkwire/kzg";
import { readStream } from "arkwire/stream";
import { Exit } from "../../src/cli/errors.js";
import { run as command } from "../../src/cli/program.js";
import { groth16Sample } from "../formats/samples.js";
import { amplifiers, overflows, range, upTo, words } from "./amplifiers.js";
import { collidingU64 } from "./equal-hashes.js";
import { importers } from "./importers.js";
import { CHOSEN_KEYS } from "./meter.js";
import { isRefusal } from "./refusal.js";
import { subjects } from "./subjects.js";

const WAYS = {
  bytes({ type, bytes, options }) {
    const reader = new Reader(bytes);
    const run = () => codecOf(type).deserializeCompressed(reader, options);
    return { size: bytes.length, run, estimate: () => reader.heapBytes };
  },
  stream: ({ type, bytes, options, levels }) => ({
    size: bytes.length,
    ...(levels && { scale: levels / 16 }),
    run: () => readStream(type, new Blob([bytes]).stream(), { ...options, workers: 0 }),
  }),
  JSON({ type, json }) {
    const value = json();
    return { size: JSON.stringify(value).length, run: () => fromJSON(type, value) };
  },
};

const through = (ways, list, prefix = "") =>
  list.flatMap(([name, make]) =>
    ways.map((way) => ({
      name: `${prefix}${name} from ${way}`,
      make(choose) {
        const input = make(choose);
        return { scale: input.scale, ...WAYS[way](input) };
      },
    })),
  );

const texts = Object.entries({ hex: fromHex, base64: fromBase64 }).map(([name, read]) => ({
  name: `white space in ${name}`,
  make(choose) {
    const text = "0 ".repeat(upTo(1 << 20, choose));
    return { size: text.length, run: () => read(bn254.Fr, text) };
  },
}));

/** Valid bytes in which a small count has become large, with zeros or copies of its first item for it to count. */
function inflated(good, choose) {
  const bytes = Buffer.from(good);
  const counts = range(bytes.length - 3, (at) => at).filter(
    (at) => bytes[at] && bytes.readUInt32LE(at) < 256,
  );
  const at = choose.pick(counts) ?? 0;
  const [added, size] = [upTo(1 << 11, choose), choose.pick([8, 32, 32, 40, 64, 128])];
  const start = at + (bytes.subarray(at + 4, at + 8).some(Boolean) ? 4 : 8);
  const item = Buffer.alloc(size);
  if (choose.below(4) > 0) bytes.subarray(start).copy(item);
  bytes.writeUInt32LE(bytes[at] + added, at);
  return Buffer.concat([bytes.subarray(0, start), Buffer.alloc(added * size, item), bytes.subarray(start)]);
}

/** Valid text with one of its numbers, lists or gaps made very long or very deep. */
function stretched(good, choose) {
  const text = Buffer.from(good).toString();
  const length = upTo(1 << 20, choose);
  const ways = [
    [/\d+/g, () => "9".repeat(length)],
    [/\d+/g, () => "9".repeat(length)],
    [/\s/g, () => "\n".repeat(length)],
    [/\[|\n/g, (found) => found + (found === "[" ? "[]," : "0\n").repeat(length >> 3)],
    [/\[|\n/g, () => "[".repeat(length >> 3)],
  ];
  const [pattern, longer] = choose.pick(ways.filter(([pattern]) => text.search(pattern) >= 0));
  const { 0: found, index } = choose.pick([...text.matchAll(pattern)]);
  return Buffer.from(text.slice(0, index) + longer(found) + text.slice(index + found.length));
}

const isText = (bytes) => bytes.every((byte) => byte === 10 || (byte >= 32 && byte < 127));

function files() {
  const classes = subjects().filter(({ type }) => typeof type === "function");
  return [
    ...importers(),
    ...classes.map(({ name, type, values }) => [
      name,
      (bytes) => type.deserializeCompressed(bytes),
      values[0].serializeCompressed(),
    ]),
  ].map(([name, read, good]) => ({
    name: `a stretched ${name}`,
    make(choose) {
      const inputs = range(8, () => (isText(good) ? stretched : inflated)(good, choose));
      function attempt(bytes) {
        try {
          return read(bytes);
        } catch (error) {
          if (!isRefusal(error)) throw error;
        }
      }
      return {
        size: inputs.reduce((total, { length }) => total + length, 0),
        run: () => inputs.map(attempt),
      };
    },
  }));
}

/** Far more scalars than a small key can verify. A verifier may answer that with a RangeError. */
function verifiers() {
  const g = bn254.G1.generator;
  const streaming = CommitterKey.of(bn254).create(4, 2, testRng()).verifierKey();
  const pcs = UnivariateKzgPCS.of(bn254);
  const { verifierParam } = pcs.trim(pcs.genSrsForTesting(4, testRng()), 3);
  const { groth16, verifyingKey, proof } = groth16Sample(bn254);
  return Object.entries({
    verifyMultiPoints: (xs) => streaming.verifyMultiPoints([g], xs, [xs], g, 1n),
    multiPointVerify: (xs) => pcs.multiPointVerify(verifierParam, g, xs, xs, g),
    batchVerify: (xs) =>
      pcs.batchVerify(
        verifierParam,
        xs.map(() => g),
        xs,
        xs,
        xs.map(() => g),
      ),
    "Groth16's verify": (xs) => groth16.verify(verifyingKey, xs, proof),
  }).map(([name, verify]) => ({
    name: `${name} of equal hashes`,
    make(choose) {
      const scalars = range(CHOSEN_KEYS, choose.pick([collidingU64, (i) => BigInt(i + 1) << 64n]));
      return { size: 32 * scalars.length, run: () => verify(scalars), refusals: RangeError };
    },
  }));
}

/** The command must tell what the input is, or say that it cannot. */
const detections = Object.entries({
  "a count and zeros": (count) => Buffer.concat([words(count), Buffer.alloc(8 * count + 1)]),
  "counts of one": (count) => Buffer.concat([words(count >> 3), Buffer.alloc(8 * count + 1, words(1))]),
  zeros: (count) => Buffer.alloc(8 * count + 1),
  "hex of a count and zeros": (count) => `${words(count).toString("hex")}${"00".repeat(8 * count + 1)}`,
  "a long decimal": (count) => `["${"9".repeat(64 * count)}"]`,
  "many empty ceremonies": (count) =>
    `{"transcripts":[${'{"powersOfTau":{"G1Powers":[],"G2Powers":[]}},'.repeat(count >> 2)}`,
  "lines of ZoKrates' old key": (count) => "vk.gamma_abc[0]=\n".repeat(count),
  "nested names of a witness": (count) =>
    `${'{"A":'.repeat(30)}[${"1,".repeat(4 * count)}1]${"}".repeat(30)}`,
  "a long key for Solana": (count) => `Groth16Verifyingkey { vk_alpha_g1: [${"1,".repeat(4 * count)}]`,
  "gnark's count and zeros": (count) =>
    Buffer.concat([words(count).reverse().subarray(4), Buffer.alloc(32 * count)]),
  "deep JSON": (count) => "[".repeat(4 * count) + "]".repeat(4 * count),
}).map(([name, make]) => ({
  name: `detection of ${name}`,
  make(choose) {
    const stdin = Buffer.from(make(upTo(40_000, choose)));
    async function run() {
      const [stdout, stderr] = [new PassThrough().resume(), new PassThrough()];
      const exit = await command(["inspect", "-"], { stdin: Readable.from([stdin]), stdout, stderr });
      if (exit === Exit.Internal) throw new Error(String(stderr.read()));
    }
    return { size: stdin.length, run };
  },
}));

export const amplifiedTargets = () => [
  ...through(["bytes", "stream", "JSON"], amplifiers),
  ...texts,
  ...files(),
  ...verifiers(),
  ...detections,
  ...through(["bytes", "stream"], overflows, "too many "),
];
