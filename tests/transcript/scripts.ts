/** Runs the scripts that tests/rust/crates/transcript runs through merlin. */
import { bytesToHex, hexToBytes } from "@noble/hashes/utils.js";
import { ChaCha20Rng } from "../../src/algebra/index.js";
import { Transcript } from "../../src/transcript/index.js";

export function runScript({ label, steps }): string[] {
  const transcript = Transcript.create(hexToBytes(label));
  return steps.flatMap(([operation, hexLabel, argument]) => {
    const label = hexToBytes(hexLabel);
    if (operation === "challenge") return bytesToHex(transcript.challengeBytes(label, argument));
    if (operation === "message") transcript.appendMessage(label, hexToBytes(argument));
    if (operation === "u64") transcript.appendU64(label, BigInt(argument));
    if (operation !== "rng") return [];
    const builder = transcript.buildRng().rekeyWithWitnessBytes(label, hexToBytes(argument));
    const rng = builder.finalize(ChaCha20Rng.seedFromU64(1));
    const [word, bytes] = [rng.nextU32(), new Uint8Array(170)];
    rng.fillBytes(bytes);
    return [`${word}`, bytesToHex(bytes), `${rng.nextU64()}`];
  });
}
