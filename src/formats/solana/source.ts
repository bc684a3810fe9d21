/** groth16-solana's key as a file: the Rust constant that the crate's own generator writes. */
import { SerializationError } from "../../../codecs/core/errors.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import type { VerifyingKey } from "../../schemes/groth16/keys.js";
import { concat } from "../bytes.js";
import { fromEvmVerifyingKey } from "../evm/evm.js";
import { withCommitments } from "../gnark/refusals.js";
import { JsonPart } from "../shared/json.js";
import { decodeText, type TextInput } from "../text.js";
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

/** Where the comment or literal ends that `opening` starts, given the place after that. Block comments nest. */
function endOf(text: string, opening: string, from: number): number {
  if (opening[0] === "'") return from;
  if (opening !== "/*" && opening !== '"') {
    const closing = opening === "//" ? "\n" : `"${opening.replace(/[^#]/g, "")}`;
    const at = text.indexOf(closing, from);
    return at < 0 ? text.length : at + closing.length;
  }
  const token = opening === '"' ? /\\.|"/gs : /\/\*|\*\//g;
  token.lastIndex = from;
  for (let depth = 1; depth > 0; ) {
    const found = token.exec(text)?.[0];
    if (!found) return text.length;
    if (found[0] !== "\\") depth += found === "/*" ? 1 : -1;
  }
  return token.lastIndex;
}

/** Rust source without its comments, strings and characters. */
function codeOf(text: string): string {
  const opening = /\/[/*]|\b[bc]?r#{0,255}"|"|'\\?.'/g;
  const pieces: string[] = [];
  let at = 0;
  for (let found = opening.exec(text); found; found = opening.exec(text)) {
    pieces.push(text.slice(at, found.index));
    at = opening.lastIndex = endOf(text, found[0], opening.lastIndex);
  }
  return [...pieces, text.slice(at)].join(" ");
}

/** The code after a field's name, if it has the field. Before 0.3, the crate spells one `vk_gamme_g2`. */
function afterField(code: string, name: string): string | undefined {
  const [first, second] = code.matchAll(
    new RegExp(`\\b${name.replace("gamma", "gamm[ae]")}\\s*:[\\s&]*`, "g"),
  );
  if (second)
    throw new SerializationError("InvalidData", "expected one key, found this field twice", { path: name });
  return first && code.slice(first.index + first[0].length);
}

/** The bytes in the brackets after a field's name, however they nest. */
function readField(code: string, name: string, size?: number): Uint8Array {
  const rest = afterField(code, name);
  const found = rest?.startsWith("[");
  const words: string[] = [];
  let depth = 0;
  for (const [token] of rest && found ? rest.matchAll(/\w+|[^\s,]/g) : []) {
    if (token === "[") depth++;
    else if (token === "]" && --depth === 0) break;
    else if (token !== "]") words.push(token.replace(/_?u8$/, ""));
  }
  if (!found || depth > 0) {
    throw new SerializationError("UnexpectedEnd", "groth16-solana's key is cut short, or lacks this field", {
      path: name,
    });
  }
  const list = new JsonPart(words, [name]);
  if (words.length !== (size ?? words.length)) list.refuse(`${size} bytes`, String(words.length));
  return Uint8Array.from(list.map((item) => item.byte()));
}

/** The key of such source. */
export function readSource(curve: PairingCurve, input: TextInput): VerifyingKey {
  const text = codeOf(decodeText(input));
  if (!/^(\w+::){0,3}None\b/.test(afterField(text, "vk_commitment") ?? "None"))
    throw new SerializationError("InvalidData", withCommitments("key"));
  const alpha = readField(text, "vk_alpha_g1", 64);
  const inG2 = ["vk_beta_g2", "vk_gamma_g2", "vk_delta_g2"].map((name) => readField(text, name, 128));
  return fromEvmVerifyingKey(curve, concat(alpha, ...inG2, readField(text, "vk_ic")));
}
