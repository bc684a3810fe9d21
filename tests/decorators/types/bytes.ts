// Bytes that arkwire makes go to the web's APIs, and buffers come in, with no cast.
import { sha256 } from "@noble/hashes/sha2.js";
import { bytes, Canonical, Compress, canonical, field, Reader, u8, Writer } from "arkwire";
import { StdRng } from "arkwire/algebra";
import { bn254 } from "arkwire/curves/bn254";
import * as formats from "arkwire/formats";
import type { Proof, VerifyingKey } from "arkwire/groth16";
import type { PedersenCRHParameters } from "arkwire/pedersen";
import type { GenericSRS } from "arkwire/snarkpack";
import { readStream, toReadableStream } from "arkwire/stream";

@canonical
class Message extends Canonical {
  @field(bytes) payload!: Uint8Array;
}

declare const message: Message;
declare const proof: Proof;
declare const vk: VerifyingKey;
declare const srs: GenericSRS;
declare const parameters: PedersenCRHParameters;

for (const body of [
  u8.serializeCompressed(1),
  u8.serializeUncompressed(1),
  u8.serializeWithMode(1, Compress.No),
  u8.hash(1, sha256),
  u8.hashUncompressed(1, sha256),
  message.serializeCompressed(),
  message.serializeUncompressed(),
  message.serializeWithMode(Compress.No),
  Message.serializeCompressed(message),
  Message.serializeUncompressed(message),
  Message.serializeWithMode(message, Compress.No),
  Message.hash(message, sha256),
  Message.hashUncompressed(message, sha256),
  new Writer().toBytes(),
  new Reader(message.payload).readBytes(1),
  formats.toEvmPoint(proof.a),
  formats.toEvmProof(proof),
  formats.toEvmInputs(bn254, []),
  formats.toSuiInputs(bn254, []),
  formats.toSuiVerifyingKey(vk).gammaG2NegPcBytes,
  srs.write(),
  parameters.writeSnarkVM(),
  (await toReadableStream(u8, 1).getReader().read()).value ?? new Uint8Array(),
]) {
  await fetch("/", { body });
  await crypto.subtle.digest("SHA-256", body);
  new Blob([body]);
}

export const stream: ReadableStream<Uint8Array> = toReadableStream(u8, 1);
export const suiKey: formats.SuiVerifyingKey = formats.toSuiVerifyingKey(vk);

for (const input of [new ArrayBuffer(1), new SharedArrayBuffer(1), message.payload]) {
  u8.deserializeCompressed(input);
  Message.deserializeUncompressed(input);
  new Reader(input);
  new Writer().writeBytes(input);
  StdRng.fromSeed(input);
  bn254.G1.fromRandomBytes(input);
  formats.fromPtau(bn254, input);
  formats.fromEvmProof(bn254, input);
  formats.fromSnarkjsProof(bn254, input);
  await readStream(u8, input);
}
