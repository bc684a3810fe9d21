/** groth16-solana's key as a file: the Rust constant that the crate's own generator writes. */
import { SerializationError } from "../../../codecs/core/errors.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import type { VerifyingKey } from "../../schemes/groth16/keys.js";
import { concat } from "../bytes.js";
import { fromEvmVerifyingKey } from "../evm/evm.js";
import { withCommitments } from "../gnark/refusals.js";
import { JsonPart } from "../shared/json.js";
import { decodeText, lineAt, type TextInput } from "../text.js";
import { toSolanaVerifyingKey } from "./solana.js";

export function writeSource(vk: VerifyingKey): string {
  const key = toSolanaVerifyingKey(vk);
  const list = (bytes: Uint8Array) => `[${Array.from(bytes, (byte) => `${byte}u8`).join(", ")}]`;
  return [
    "use groth16_solana::groth16::Groth16Verifyingkey;",
    "",
    "#[rustfmt::skip]",
    "pub const VERIFYINGKEY: Groth16Verifyingkey = Groth16Verifyingkey {",
    `    nr_pubinputs: ${key.nrPubinputs},`,
    `    vk_alpha_g1: ${list(key.vkAlphaG1)},`,
    `    vk_beta_g2: ${list(key.vkBetaG2)},`,
    `    vk_gamma_g2: ${list(key.vkGammaG2)},`,
    `    vk_delta_g2: ${list(key.vkDeltaG2)},`,
    "    vk_ic: &[",
    ...key.vkIc.map((point) => `        ${list(point)},`),
    "    ],",
    "    vk_commitment: None,",
    "};\n",
  ].join("\n");
}

/** The key of such source. Before 0.3, the crate spells one field `vk_gamme_g2`. */
export function readSource(curve: PairingCurve, input: TextInput): VerifyingKey {
  const text = decodeText(input);
  if (/vk_commitment: ?Some/.test(text)) throw new SerializationError("InvalidData", withCommitments("key"));
  function field(name: string, size?: number): Uint8Array {
    const found = new RegExp(`\\b${name.replace("gamma", "gamm[ae]")} ?:[\\s&]{0,80}\\[`).exec(text);
    if (!found)
      throw new SerializationError(
        "UnexpectedEnd",
        "expected this field of groth16-solana's key, found none. The file may be cut short",
        { path: name },
      );
    const bytes: number[] = [];
    let depth = 0;
    for (const [token] of text.slice(found.index + found[0].length - 1).matchAll(/\/\/.*|\w+|[^\s,]/g)) {
      if (token === "[") depth++;
      else if (token === "]" && --depth === 0) break;
      else if (token !== "]" && !token.startsWith("//")) {
        const byte = new JsonPart(token.replace(/_?u8$/, ""), [name, bytes.length]);
        bytes.push(byte.integer() < 256n ? Number(byte.integer()) : byte.refuse("a byte"));
      }
    }
    if (depth === 0 && bytes.length === (size ?? bytes.length)) return Uint8Array.from(bytes);
    const reason =
      depth > 0
        ? `the file is cut short in ${name}`
        : `expected ${size} bytes in ${name}, found ${bytes.length}`;
    throw new SerializationError(depth > 0 ? "UnexpectedEnd" : "InvalidData", reason, {
      path: lineAt(text, found.index),
    });
  }
  const inG2 = ["vk_beta_g2", "vk_gamma_g2", "vk_delta_g2"].map((name) => field(name, 128));
  return fromEvmVerifyingKey(curve, concat(field("vk_alpha_g1", 64), ...inG2, field("vk_ic")));
}
