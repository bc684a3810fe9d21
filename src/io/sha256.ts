import { sha256 } from "@noble/hashes/sha2.js";
import { builtin } from "../parallel/platform.js";

/** A SHA-256 in progress. */
export interface Digest {
  update(bytes: Uint8Array): unknown;
  digest(): Uint8Array;
}

/** Starts a SHA-256. A browser's own cannot take its input in pieces. */
export function createSha256(): Digest {
  return builtin("crypto")?.createHash("sha256") ?? sha256.create();
}
