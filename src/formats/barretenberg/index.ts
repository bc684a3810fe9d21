/** The reference string of barretenberg, Aztec's prover for Noir. */
import { Validation } from "../../../codecs/core/validation.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import { bn254 } from "../../curves/bn254.js";
import type { Work } from "../../parallel/work.js";
import type { CommitterKey } from "../../schemes/kzg/streaming-keys.js";
import type { ByteView } from "../bytes.js";
import type { Companion, ForeignFormat, ForeignSystem } from "../descriptor.js";
import type { Sample } from "../sample.js";
import { runHere } from "../shared/parser.js";
import type { PointList } from "../shared/point-list.js";
import { byProbes, ceremony, streamed, warnOfG2 } from "../shared/recognition.js";
import { Scanner } from "../shared/scanner.js";
import {
  encodingOfG1,
  G2_BYTES,
  RAW,
  scanCrs,
  scanG1,
  scanNoir,
  toBarretenbergCrs,
  toNoirSrs,
} from "./crs.js";

const curves = [bn254];
const system: ForeignSystem = { name: "barretenberg", option: "barretenberg", curves };

const noir: ForeignFormat<CommitterKey> = {
  name: "Noir SRS",
  system: { name: "Noir", option: "noir", curves },
  description: "Noir's .srs",
  help: "Noir's .srs",
  ...byProbes(curves, {
    *recognize(file, curve) {
      return Boolean(yield* scanNoir(file, curve));
    },
    *resembles(file) {
      // plonkit's setup has the generator in the same place, after a big-endian count.
      return (
        (yield* new Scanner(file, "").integer("u64le", "")) < 2 ** 40 &&
        (yield* encodingOfG1(file, 8)) !== undefined
      );
    },
  }),
  ...ceremony(({ bytes }, curve) => runHere(scanNoir(bytes, curve))),
  writer: {
    takes: "an SRS",
    gives: "Noir's .srs",
    write(srs, curve, options) {
      warnOfG2("Noir", srs, options?.warn);
      return toNoirSrs(curve, srs);
    },
  },
};

const companion: Companion = {
  description: "the point in G2",
  nameFor: (name) =>
    /g1/i.test(name)
      ? name.replace(/^(.*g)1(_compressed)?/i, (_, start) => `${start}2`)
      : name.replace(/(\.\w+)?$/, ".g2$1"),
};

const scanFirst = (file: ByteView, curve: PairingCurve) =>
  scanG1(new Scanner(file, "barretenberg's g1.dat"), curve, file.size);
const startsWithPowers = byProbes(curves, {
  *recognize(file, curve) {
    // Inputs for the EVM can start with 1 and 2 as well.
    const encoding = yield* encodingOfG1(file);
    const count = encoding === RAW ? 2 : 16;
    return (
      encoding !== undefined &&
      (yield* new Scanner(file, "").points(curve.G1, encoding, "", count).startsValid(count))
    );
  },
});

const pair: ForeignFormat<CommitterKey> = {
  name: "barretenberg CRS",
  system,
  description: "barretenberg's g1.dat with its g2.dat",
  help: "barretenberg's g1.dat",
  companion,
  curveOf: () => bn254,
  recognize: async (file) =>
    (await runHere(encodingOfG1(file.bytes))) !== undefined &&
    (await file.companion(companion.nameFor))?.size === G2_BYTES,
  ...ceremony(async (file, curve) =>
    runHere(scanCrs({ g1: file.bytes, g2: (await file.companion(companion.nameFor)) as ByteView }, curve)),
  ),
  writer: {
    takes: "an SRS",
    gives: "barretenberg's g1.dat",
    write(srs, curve, options) {
      warnOfG2("barretenberg", srs, options?.warn);
      return toBarretenbergCrs(curve, srs).g1;
    },
    writeCompanion: ({ powersOfG, powersOfG2 }, curve) =>
      toBarretenbergCrs(curve, { powersOfG: powersOfG.slice(0, 1), powersOfG2 }).g2,
  },
};

/** One of the two files by itself. */
function alone<F>(group: "G1" | "G2", scan: (file: ByteView, curve: PairingCurve) => Work<PointList<F>>) {
  const listOf = ({ bytes }: Sample, curve: PairingCurve) => runHere(scan(bytes, curve));
  const [own, other] = group === "G1" ? ["g1.dat", "g2.dat"] : ["g2.dat", "g1.dat"];
  return {
    name: `barretenberg ${own} without its ${other}`,
    system,
    description: `barretenberg's ${own}`,
    role: "points",
    holds: `Vec<${group}>`,
    async read(file: Sample, curve: PairingCurve) {
      const batch = new Validation();
      const points = await runHere((await listOf(file, curve)).read(batch));
      batch.settle();
      return points;
    },
    streaming: streamed(async (file, curve) => (await listOf(file, curve)).asVec()),
  } as const;
}

// biome-ignore lint/correctness/useYield: it has the form of the other scans
function* scanSecond(file: ByteView, { G2 }: PairingCurve) {
  const scanner = new Scanner(file, "barretenberg's g2.dat");
  const list = scanner.points(G2, RAW, "g2", 1);
  scanner.end();
  return list;
}

const first: ForeignFormat = { ...alone("G1", scanFirst), ...startsWithPowers };
const second: ForeignFormat = {
  ...alone("G2", scanSecond),
  ...byProbes(curves, {
    *resembles(file, curve) {
      return yield* (yield* scanSecond(file, curve)).startsValid();
    },
  }),
};

/** The descriptors of this folder. */
export const BARRETENBERG_FORMATS: readonly ForeignFormat[] = [noir, pair, first, second];
