import { bytesToHex } from "@noble/hashes/utils.js";
import fc from "fast-check";
import { expect, it } from "vitest";
import { askRustAll } from "../support/rust.js";
import { runScript } from "./scripts.js";

it("draws what merlin draws, for random sequences of operations", () => {
  const hex = (maxLength) => fc.uint8Array({ maxLength, size: "max" }).map(bytesToHex);
  const step = fc.oneof(
    fc.tuple(fc.constantFrom("message", "rng"), hex(20), hex(400)),
    fc.tuple(fc.constant("u64"), hex(20), fc.bigInt(0n, 2n ** 64n - 1n)),
    fc.tuple(fc.constant("challenge"), hex(200), fc.nat(400)),
  );
  const script = fc.record({ label: hex(200), steps: fc.array(step, { minLength: 10, maxLength: 30 }) });
  const scripts = fc.sample(script, { seed: 1, numRuns: 200 });
  const requests = scripts.map((script) => ({ op: "run", ...script }));
  expect(scripts.map((script) => ({ ok: runScript(script) }))).toEqual(askRustAll("transcript", requests));
});
