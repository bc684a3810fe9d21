// The app that every toolchain runs. `DATA` is appended to it, so that it is one file with no relative import.
import {
  type Bound,
  BTreeMap,
  bool,
  Canonical,
  CanonicalGeneric,
  canonical,
  canonicalEnum,
  field,
  fromHex,
  Lazy,
  Option,
  Packed,
  type PackedVector,
  string,
  toHex,
  u8,
  u32,
  u64,
  Vec,
  variant,
  vec,
} from "arkwire";
import type { Group, Point } from "arkwire/algebra";
import { bls12_381, type G1Point } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { Groth16, Proof, VerifyingKey } from "arkwire/groth16";
import { CommitterKey, UnivariateUniversalParams } from "arkwire/kzg";
import { probeRuntime, readStream } from "arkwire/stream";

const { Fr, G1 } = bls12_381;

@canonicalEnum(u8)
abstract class Choice extends Canonical {}

@variant(0)
class Blank extends Choice {}

@variant(1)
class Candidate extends Choice {
  @field(string) name!: string;
}

@canonical
class Key<F> extends CanonicalGeneric<Group<F>> {
  declare static of: <F>(group: Group<F>) => Bound<typeof Key, Key<F>>;
  @vec((group: Group<F>) => group, { packed: true }) points!: PackedVector<Point<F>>;
}

@canonical
class Round extends Canonical {
  @field(u32) round!: number;
  @field(bool) isFinal = true;
}

@canonical
class Ballot extends Round {
  @field(Fr) weight!: bigint;
  @vec(G1) commitments!: G1Point[];
  @field(Option(Vec(string))) notes!: string[] | null;
  @field(BTreeMap(string, u64)) tally!: Map<string, bigint>;
  @vec(Choice) choices!: Choice[];
  @field(Key.of(G1)) key!: Key<bigint>;
  @field(Option(Lazy(() => Ballot))) previous!: Ballot | null;
}

const ballot = Ballot.from({
  round: 1,
  isFinal: false,
  weight: 7n,
  commitments: [G1.generator],
  notes: ["é"],
  tally: new Map([
    ["b", 2n],
    ["a", 1n],
  ]),
  choices: [Blank.from({}), Candidate.from({ name: "x" })],
  key: Key.of(G1).from({ points: Packed(G1).from([G1.identity]) }),
  previous: null,
});

function roundTrip() {
  const again: Ballot = Ballot.deserializeUncompressed(ballot.serializeUncompressed());
  if (!(again instanceof Ballot && again.choices[1] instanceof Candidate)) throw new Error("wrong classes");
  return toHex(Ballot, again);
}

/** The ballot's note, read from each kind of buffer that this runtime has. */
function readFromBuffers() {
  const bytes = ballot.serializeCompressed();
  const { length } = bytes;
  const buffers = {
    plain: new ArrayBuffer(length),
    resizable: Reflect.construct(ArrayBuffer, [length, { maxByteLength: 2 * length }]) as ArrayBuffer,
    ...(typeof SharedArrayBuffer === "function" ? { shared: new SharedArrayBuffer(length) } : {}),
  };
  return Object.entries(buffers).map(([kind, buffer]) => {
    const view = new Uint8Array(buffer);
    view.set(bytes);
    return `${kind} ${Ballot.deserializeCompressed(kind === "plain" ? buffers.plain : view).notes}`;
  });
}

/** Streams an SRS, and the same with a point outside the subgroup. */
async function streamSrs() {
  const Srs = UnivariateUniversalParams.of(bls12_381);
  async function* chunks(hex: string) {
    const bytes = Uint8Array.from(hex.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
    for (let at = 0; at < bytes.length; at += 10_000) yield bytes.subarray(at, at + 10_000);
  }
  let workers = 0;
  const srs = await readStream(Srs, chunks(DATA.srs), {
    workers: 2,
    // So few points would be done before a worker has started.
    ...{ tuning: { waitsForWorkers: true } },
    onProgress: (progress) => {
      workers = progress.workers;
    },
  });
  const forged = await readStream(Srs, chunks(DATA.srs.replace(DATA.good, DATA.bad)), { workers: 2 }).then(
    () => "accepted",
    (error) => `${error.code} at ${error.path}`,
  );
  return {
    powers: srs.powersOfG.length,
    isIntact: toHex(Srs, srs) === DATA.srs,
    forged,
    usedWorkers: workers > 0,
  };
}

function verifyProof() {
  const key = fromHex(VerifyingKey.of(bn254), DATA.key);
  const proof = fromHex(Proof.of(bn254), DATA.proof);
  return [391n, 392n].map((product) => Groth16.of(bn254).verify(key, [product], proof));
}

/** The asynchronous forms load the pool only when they are called. */
async function commitInWorkers() {
  const key = CommitterKey.of(bn254).create(3, 1);
  const options = { workers: 1, tuning: { waitsForWorkers: true } };
  return (await key.commitAsync([1n, 2n, 3n], options)).equals(key.commit([1n, 2n, 3n]));
}

/** One line, in characters that no console changes. */
export async function report(): Promise<string> {
  const run = async () => ({
    ballot: roundTrip(),
    buffers: readFromBuffers(),
    ...(await streamSrs()),
    verified: verifyProof(),
    committed: await commitInWorkers(),
    ...(await probeRuntime()),
  });
  const result = await run().catch((error) => ({ error: `${error}\n${error.stack}` }));
  return `REPORT:${encodeURIComponent(JSON.stringify(result))}:END`;
}
