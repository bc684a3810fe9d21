/** The files of bellman and its forks: Groth16's key and parameters, and plonkit's setup. */
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import { bls12_381 } from "../../curves/bls12_381.js";
import { bn254 } from "../../curves/bn254.js";
import type { Work } from "../../parallel/work.js";
import type { VerifyingKey } from "../../schemes/groth16/keys.js";
import type { ByteView } from "../bytes.js";
import type { ForeignFormat, ForeignSystem } from "../descriptor.js";
import { runHere } from "../shared/parser.js";
import { byProbes, ceremony, refused, VERIFYING_KEY } from "../shared/recognition.js";
import { Scanner } from "../shared/scanner.js";
import {
  bellmanEncoding,
  isKey,
  parseBellmanKey,
  scanKey,
  startsLikeKey,
  toBellmanVerifyingKey,
} from "./key.js";
import { scanPlonkit } from "./plonkit.js";

const system: ForeignSystem = { name: "bellman", option: "bellman", curves: [bn254, bls12_381] };

const key: ForeignFormat<VerifyingKey> = {
  name: "bellman key",
  system,
  description: "bellman's verifying key or parameters",
  help: "bellman's key",
  ...VERIFYING_KEY,
  ...byProbes(system.curves, {
    *recognize(file, curve) {
      const [scanner, encoding] = [new Scanner(file, ""), bellmanEncoding(curve)];
      if (!(yield* isKey(scanner, curve, encoding))) return false;
      if (scanner.remaining === 0) return true;
      // Parameters go on with a count and points. The tail of gnark's raw key never does.
      return (
        (yield* scanner.integer("u32be", "")) > 0 &&
        (yield* scanner.points(curve.G1, encoding, "").startsValid())
      );
    },
    resembles: (file, curve) => startsLikeKey(file, curve, bellmanEncoding(curve)),
  }),
  async skips({ bytes }, curve) {
    const scanner = new Scanner(bytes, "");
    await runHere(scanKey(scanner, curve, bellmanEncoding(curve)));
    return scanner.remaining > 0 ? "the prover's h, l, a and b, and any contributions" : undefined;
  },
  read: ({ bytes }, curve) => runHere(parseBellmanKey(bytes, curve)),
  writer: { takes: "a verifying key", gives: "bellman's verifying key", write: toBellmanVerifyingKey },
};

/** Whether a valid point follows so many u64. */
function hasPointAfter(integers: number, file: ByteView, curve: PairingCurve): Work<boolean> {
  return new Scanner(file, "", 8 * integers).points(curve.G1, bellmanEncoding(curve), "").startsValid();
}

const setup: ForeignFormat = {
  name: "plonkit setup",
  system,
  description: "plonkit's setup",
  help: "plonkit's setup",
  ...byProbes(system.curves, {
    *recognize(file, curve) {
      return yield* (yield* scanPlonkit(file, curve)).g1.startsValid();
    },
    *resembles(file, curve) {
      // A count of arkworks' has its low byte first, and is far larger when read this way.
      return (
        (yield* new Scanner(file, "").integer("u64be", "")) < 2 ** 32 &&
        (yield* hasPointAfter(1, file, curve))
      );
    },
  }),
  ...ceremony(({ bytes }, curve) => runHere(scanPlonkit(bytes, curve))),
};

const plonkKey: ForeignFormat = {
  name: "plonkit key",
  system,
  description: "plonkit's PLONK key",
  ...VERIFYING_KEY,
  ...byProbes(system.curves, {
    // The number of gates, the number of inputs, and the six selectors with their count.
    *recognize(file, curve) {
      return (
        (yield* new Scanner(file, "", 16).integer("u64be", "")) === 6 &&
        (yield* hasPointAfter(3, file, curve))
      );
    },
  }),
  ...refused(() => "found plonkit's verification key for PLONK. Only Groth16's keys can be carried over"),
};

/** The descriptors of this folder. */
export const BELLMAN_FORMATS: readonly ForeignFormat[] = [key, setup, plonkKey];
