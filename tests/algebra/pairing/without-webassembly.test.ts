import { bls12_377 } from "arkwire/curves/bls12_377";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { bw6_761 } from "arkwire/curves/bw6_761";
import { afterAll, beforeAll, test, vi } from "vitest";
import { expectRustsResults } from "./agreement.js";

// Importing a curve compiles nothing, so it is early enough to take WebAssembly away now.
beforeAll(() => void vi.stubGlobal("WebAssembly", undefined));
afterAll(() => void vi.unstubAllGlobals());

test.each([bls12_381, bn254, bls12_377, bw6_761])(
  "$name gives Rust's bytes without WebAssembly",
  expectRustsResults,
);
