import { StdRng } from "arkwire/algebra";
import { curve25519 } from "arkwire/curves/curve25519";
import { expect, test } from "vitest";
import { workerUrl } from "../../io/support.js";
import { vectorJson } from "../../support/vectors.js";
import { programs, schemeOn } from "./programs.js";

const scheme = schemeOn(curve25519, 8);
const program = programs["both phases"];
const rust = scheme.fromRust(vectorJson("bulletproofs", "curve25519/proofs.json")["both phases"]);

test.each([2, 0])(
  "proveAsync gives Rust's proof with %i workers, and reports its progress",
  async (workers) => {
    const rng = StdRng.seedFromU64(1);
    const reports = [];
    const proof = await scheme.prover(program, rng).prover.proveAsync(scheme.gens, {
      ...{ rng, workers, workerUrl, tuning: { waitsForWorkers: true, sliceMilliseconds: 1 } },
      onProgress: (progress) => reports.push(progress),
    });
    expect(proof.equals(rust.proof)).toBe(true);
    expect(reports.at(-1).fraction).toBe(1);
    expect(reports.at(-1).workers > 0).toBe(workers > 0);
  },
);

test("proveAsync closes the prover at once, can be aborted, and rejects for misuse", async () => {
  const { prover } = scheme.prover(program);
  const controller = new AbortController();
  const onProgress = () => controller.abort("enough");
  const proving = prover.proveAsync(scheme.gens, { workers: 0, signal: controller.signal, onProgress });
  expect(() => prover.constrain(0n)).toThrow("has been used");
  await expect(proving).rejects.toBe("enough");
  await expect(prover.proveAsync(scheme.gens)).rejects.toThrow("has been used");
});
