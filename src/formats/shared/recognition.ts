/** What the descriptors share: telling a file and its curve by its points, and the members that many have alike. */
import { asciiToBytes } from "@noble/curves/utils.js";
import { SerializationError } from "../../../codecs/core/errors.js";
import { oncePer } from "../../../codecs/core/once.js";
import { Packed } from "../../../codecs/types/packed.js";
import type { Point } from "../../algebra/groups/group.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import type { Work } from "../../parallel/work.js";
import type { CommitterKey } from "../../schemes/kzg/streaming-keys.js";
import { type ByteView, join } from "../bytes.js";
import type { ForeignFormat, Streaming } from "../descriptor.js";
import type { Sample } from "../sample.js";
import { countsFor, type Powers, readPowers } from "./ceremony.js";
import { JsonPart } from "./json.js";
import { parseSource, runHere } from "./parser.js";

/** The role and the type of most formats. */
export const VERIFYING_KEY = { role: "verifying key", holds: "groth16.VerifyingKey" } as const;
export const PROOF = { role: "proof", holds: "groth16.Proof" } as const;
const INPUTS = { role: "inputs", holds: "Vec<Fr>" } as const;
export const SRS = { role: "SRS", holds: "kzg.CommitterKey" } as const;

/** The first curve that passes a test. A `SerializationError` counts as no. */
export async function findCurve(
  curves: readonly PairingCurve[],
  test: (curve: PairingCurve) => boolean | Promise<boolean>,
): Promise<PairingCurve | undefined> {
  for (const curve of curves) {
    try {
      if (await test(curve)) return curve;
    } catch (error) {
      if (!(error instanceof SerializationError)) throw error;
    }
  }
  return undefined;
}

/** The curve on which a point of some JSON lies. */
export function curveOfPoint(curves: readonly PairingCurve[], pointOn: (curve: PairingCurve) => Point) {
  return findCurve(curves, (curve) => {
    const point = pointOn(curve);
    return !point.isIdentity && point.isOnCurve();
  });
}

/** A question about a binary file on one curve. It reads a few counts and points. */
export type Probe = (file: ByteView, curve: PairingCurve) => Work<boolean>;

/** Recognition of a binary file by probes, of which the first that says yes tells the curve too. */
export function byProbes(curves: readonly PairingCurve[], probes: { recognize?: Probe; resembles?: Probe }) {
  const [sure, likely] = [probes.recognize, probes.resembles].map((probe) =>
    oncePer(async ({ bytes }: Sample) => probe && findCurve(curves, (curve) => runHere(probe(bytes, curve)))),
  );
  return {
    recognize: async (file: Sample) => (await sure(file)) !== undefined,
    resembles: async (file: Sample) => (await likely(file)) !== undefined,
    curveOf: async (file: Sample) => (await sure(file)) ?? likely(file),
  };
}

/** The bytes of lists that are converted as they are read. Their errors have the names that the file's lists have. */
export function streamed(open: Streaming["open"]): Streaming {
  return { open, isOwnError: ({ path }) => /^[a-z]/i.test(path) && !path.startsWith("powersOfG") };
}

/** Reading and streaming for an SRS whose powers `scan` finds. */
export function ceremony(
  scan: (file: Sample, curve: PairingCurve) => Promise<Powers>,
): Pick<ForeignFormat<CommitterKey>, "role" | "holds" | "read" | "streaming"> {
  return {
    ...SRS,
    async read(file, curve, options) {
      const powers = await scan(file, curve);
      return parseSource(file.bytes, options, () => readPowers(curve, powers));
    },
    streaming: streamed(async (file, curve) => {
      const { g1, g2 } = await scan(file, curve);
      // It refuses a file with too few powers for the powers check.
      countsFor(g1, g2);
      return join([g1.asVec(), g2.asVec()]);
    }),
  };
}

/** Reading for public inputs. They name no curve, so unless one is wanted, the first that has room for them stands in. */
export function inputsOn(
  curves: readonly PairingCurve[],
  read: (file: Sample, curve: PairingCurve) => Promise<bigint[]>,
) {
  return {
    ...INPUTS,
    curveOf: async (file: Sample, wanted?: PairingCurve) =>
      wanted ?? (await findCurve(curves, async (curve) => Boolean(await read(file, curve)))) ?? curves[0],
    read: async (file: Sample, curve: PairingCurve) => Packed(curve.Fr).from(await read(file, curve)),
  };
}

/** The members of a format that is recognized only to be refused, with the reason that it gives. */
export function refused(reasonFor: (file: Sample) => string | Promise<string>) {
  const refusalOf = async (file: Sample) => new SerializationError("InvalidData", await reasonFor(file));
  return { refusalOf, read: async (file: Sample): Promise<never> => Promise.reject(await refusalOf(file)) };
}

/** A JSON file's value. */
export const jsonOf = async (file: Sample): Promise<JsonPart> => new JsonPart(await file.json());

/** The file for a value of JSON. */
export const jsonBytes = (value: unknown): Uint8Array => asciiToBytes(`${JSON.stringify(value, null, 1)}\n`);

/** All of a small file. */
export const wholeOf = async ({ bytes }: Sample): Promise<Uint8Array> => bytes.read(0, bytes.size);

/** Tells of the powers in G2 that a system with room for two leaves out. */
export function warnOfG2(system: string, { powersOfG2 }: CommitterKey, warn?: (text: string) => void): void {
  if (powersOfG2.length > 2) warn?.(`${system} has room for 2 of the ${powersOfG2.length} powers in G2`);
}
