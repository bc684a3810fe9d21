/** The files of gnark, and so of SP1 and EigenDA: Groth16's key, proof and witness, and bare points. */
import { Compress } from "../../../codecs/core/modes.js";
import { Validation } from "../../../codecs/core/validation.js";
import type { Vector } from "../../../codecs/elements/packed-vector.js";
import type { Group } from "../../algebra/groups/group.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import { bls12_381 } from "../../curves/bls12_381.js";
import { bn254 } from "../../curves/bn254.js";
import type { Work } from "../../parallel/work.js";
import type { VerifyingKey } from "../../schemes/groth16/keys.js";
import type { Proof } from "../../schemes/groth16/proof.js";
import { isKey, startsLikeKey } from "../bellman/key.js";
import type { ByteView } from "../bytes.js";
import type { ForeignFormat, ForeignSystem } from "../descriptor.js";
import { hasMember, type Sample } from "../sample.js";
import { sizeOf } from "../shared/encoding.js";
import { runHere } from "../shared/parser.js";
import {
  byProbes,
  curveOfPoint,
  findCurve,
  inputsOn,
  jsonOf,
  PROOF,
  refused,
  streamed,
  VERIFYING_KEY,
} from "../shared/recognition.js";
import { Scanner } from "../shared/scanner.js";
import { WORD } from "../shared/words.js";
import * as binary from "./binary.js";
import * as json from "./json.js";
import { encodingAt, gnarkEncoding, readGnarkPoints, scanPoints } from "./points.js";
import { isPlonkProof, refusalOfDomain } from "./refusals.js";

const curves = [bn254, bls12_381];
const system: ForeignSystem = {
  name: "gnark",
  option: "gnark",
  curves,
  json: "gnark's key, proof or witness",
};
const IN_BINARY = { system, help: "gnark's files" };
const IN_JSON = { name: "gnark JSON", system, help: "gnark's files" };
const modes = [Compress.Yes, Compress.No];

/** A fifth of all 32 bytes are a compressed point of BN254's G1. So many in a row are no chance. */
const SURELY_POINTS = 16;

const key: ForeignFormat<VerifyingKey> = {
  name: "gnark key",
  description: "gnark's verifying key",
  ...IN_BINARY,
  ...VERIFYING_KEY,
  ...byProbes(curves, {
    *recognize(file, curve) {
      const scanner = new Scanner(file, "");
      return yield* isKey(scanner, curve, yield* encodingAt(scanner, curve.G1));
    },
    resembles: (file, curve) => startsLikeKey(file, curve, gnarkEncoding(curve.G1, Compress.Yes)),
  }),
  read: ({ bytes }, curve) => runHere(binary.parseGnarkKey(bytes, curve)),
  writer: {
    takes: "a verifying key",
    gives: "gnark's verifying key",
    modes,
    write: (value, _curve, { compress = Compress.Yes } = {}) =>
      binary.toGnarkVerifyingKey(value, { compress }),
  },
};

const proof: ForeignFormat<Proof> = {
  name: "gnark proof",
  description: "gnark's proof",
  ...IN_BINARY,
  ...PROOF,
  ...byProbes(curves, {
    *recognize(file, curve) {
      const { parts, tail } = yield* binary.scanGnarkProof(file, curve);
      // Without the tail, the other three forms are the EVM's proof and arkworks' own.
      if (!tail)
        return curve === bn254 && parts.a.encoding.signs !== undefined && (yield* parts.b.startsValid());
      return (
        (yield* parts.b.startsValid()) || ((yield* parts.a.startsValid()) && (yield* parts.c.startsValid()))
      );
    },
    *resembles(file, curve) {
      const scanner = new Scanner(file, "");
      const encoding = yield* encodingAt(scanner, curve.G1);
      scanner.points(curve.G1, encoding, "");
      if (!(yield* scanner.points(curve.G2, encoding, "").startsValid())) return false;
      if (curve === bn254 && encoding.signs) return true;
      scanner.points(curve.G1, encoding, "");
      return (yield* scanner.integer("u32be", "")) < 256;
    },
  }),
  read: ({ bytes }, curve) => runHere(binary.parseGnarkProof(bytes, curve)),
  writer: {
    takes: "a Groth16 proof",
    gives: "gnark's proof",
    modes,
    write: (value, _curve, { compress = Compress.Yes } = {}) => binary.toGnarkProof(value, { compress }),
  },
};

const witness: ForeignFormat<Vector<bigint>> = {
  name: "gnark witness",
  description: "gnark's witness",
  ...IN_BINARY,
  ...byProbes([bn254], {
    *recognize(file) {
      const { scanner, count, isOld } = yield* binary.scanWitness(file);
      return !isOld && count > 0 && scanner.remaining === count * WORD;
    },
    *resembles(file) {
      const { count, isOld } = yield* binary.scanWitness(file);
      return count > 0 ? count < 2 ** 24 : !isOld && file.size === 12;
    },
  }),
  async skips({ bytes }) {
    const { publics, count } = await runHere(binary.scanWitness(bytes));
    return count > publics ? "the secret values" : undefined;
  },
  ...inputsOn(curves, ({ bytes }, curve) => runHere(binary.parseGnarkWitness(bytes, curve))),
  writer: {
    takes: "Vec<Fr>",
    gives: "gnark's public witness",
    write: (value, curve) => binary.toGnarkWitness(curve, value),
  },
};

const withDomain = byProbes(curves, {
  *recognize(file, curve) {
    return (yield* refusalOfDomain(file, curve)) !== undefined;
  },
});

const otherKey: ForeignFormat = {
  name: "gnark proving key or PLONK key",
  system,
  description: "gnark's proving key, or one of its keys for PLONK",
  role: "proving key",
  holds: "groth16.ProvingKey",
  ...withDomain,
  ...refused(
    async (file) =>
      (await runHere(
        refusalOfDomain(file.bytes, (await withDomain.curveOf(file)) as PairingCurve),
      )) as string,
  ),
};

const plonkProof: ForeignFormat = {
  name: "gnark PLONK proof",
  system,
  description: "gnark's proof for PLONK",
  ...PROOF,
  ...byProbes(curves, { recognize: isPlonkProof }),
  ...refused(() => binary.PLONK_PROOF),
};

function pointsOf(name: "G1" | "G2"): ForeignFormat {
  const groupOf = (curve: PairingCurve) => curve[name] as Group<unknown>;
  /** Whether the file starts with many valid points, or else is a few and nothing more. */
  function* startsWithPoints(file: ByteView, curve: PairingCurve): Work<boolean> {
    const scanner = new Scanner(file, "");
    const encoding = yield* encodingAt(scanner, groupOf(curve));
    const count = Math.min(Math.ceil(file.size / sizeOf(groupOf(curve), encoding)), SURELY_POINTS);
    const [list, batch] = [scanner.points(groupOf(curve), encoding, "", count), new Validation()];
    if (curve !== bn254 || !encoding.signs) return yield* list.startsValid(count);
    // The compressed identity counts too, since arkworks reads it as the point with x = 64.
    yield* list.read(batch);
    batch.settle();
    return true;
  }
  const { recognize, resembles, curveOf } = byProbes(curves, {
    // On BLS12-381 a point has the same bytes in arkworks, so its types come first.
    *recognize(file, curve) {
      return curve === bn254 && (yield* (yield* scanPoints(file, groupOf(curve))).startsValid(SURELY_POINTS));
    },
    resembles: startsWithPoints,
  });
  const isCompressedG1 = ({ bytes, start }: Sample) =>
    name === "G1" && bytes.size % WORD === 0 && start[0] >= 0x40;
  return {
    name: "gnark points",
    description: `gnark's points in ${name}`,
    ...IN_BINARY,
    role: "points",
    holds: `Vec<${name}>`,
    ...{ recognize, resembles, curveOf },
    isMistakable: async (file) =>
      isCompressedG1(file) &&
      (await findCurve([bn254], (curve) => runHere(startsWithPoints(file.bytes, curve)))) !== undefined,
    read: ({ bytes }, curve, options) => readGnarkPoints(groupOf(curve), bytes, options),
    streaming: streamed(async ({ bytes }, curve) =>
      (await runHere(scanPoints(bytes, groupOf(curve)))).asVec(),
    ),
  };
}

const keyJson: ForeignFormat<VerifyingKey> = {
  description: "JSON, with gnark's verifying key",
  ...IN_JSON,
  ...VERIFYING_KEY,
  recognize: async (file) => (await hasMember(file, "G1")) && hasMember(file, "G2"),
  async curveOf(file) {
    const root = await jsonOf(file);
    return curveOfPoint(curves, ({ G1 }) => json.gnarkPoint(G1, root.get("G1").get("Alpha")));
  },
  skips: async (file) => ((await jsonOf(file)).get("G1").has("Beta", "Delta") ? "β and δ in G1" : undefined),
  read: async (file, curve) => json.keyOfJson(curve, await jsonOf(file)),
};

const proofJson: ForeignFormat<Proof> = {
  description: "JSON, with gnark's proof",
  ...IN_JSON,
  ...PROOF,
  recognize: (file) => hasMember(file, "Ar", "Krs"),
  async curveOf(file) {
    const root = await jsonOf(file);
    return curveOfPoint(curves, ({ G1 }) => json.gnarkPoint(G1, root.get("Ar")));
  },
  read: async (file, curve) => json.proofOfJson(curve, await jsonOf(file)),
};

const plonkJson: ForeignFormat = {
  description: "JSON, with gnark's key or proof for PLONK",
  ...IN_JSON,
  ...VERIFYING_KEY,
  recognize: (file) => hasMember(file, "Kzg", "LRO"),
  ...refused(async (file) => json.refusalOfJson(await jsonOf(file)) ?? "found gnark's JSON for PLONK"),
};

const witnessJson: ForeignFormat<Vector<bigint>> = {
  description: "JSON, with named values such as gnark's witness",
  ...IN_JSON,
  // Any object of numbers could be one.
  async resembles(file) {
    const root = await jsonOf(file);
    if (root.value === undefined || Array.isArray(root.value)) return false;
    return (
      (await findCurve([bls12_381], (curve) => json.witnessOfJson(curve, root).length > 0)) !== undefined
    );
  },
  ...inputsOn(curves, async (file, curve) => json.witnessOfJson(curve, await jsonOf(file))),
};

/** The descriptors of this folder, but for bare points. */
export const GNARK_FORMATS: readonly ForeignFormat[] = [
  keyJson,
  proofJson,
  plonkJson,
  witnessJson,
  key,
  proof,
  witness,
  otherKey,
  plonkProof,
];

/** Bare points, which many other files start with. */
export const GNARK_POINTS: readonly ForeignFormat[] = [pointsOf("G1"), pointsOf("G2")];
