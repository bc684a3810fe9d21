import { afterEach, beforeEach, expect, test, vi } from "vitest";

beforeEach(() => void vi.resetModules());
afterEach(() => void vi.restoreAllMocks());

/** Uses the kernel, its growth and the pairing's module, in a fresh copy of arkwire. */
async function work() {
  const { Packed } = await import("arkwire");
  const { Fr, G1, G2, pairing } = (await import("arkwire/curves/bls12_381")).bls12_381;
  const { fft } = await import("../../../src/algebra/bulk/fft.js");
  const { probeKernel } = await import("../../../src/algebra/machine/run.js");
  const { goodPoints, refusal, replaced } = await import("../../support/points.js");
  const Points = Packed(G1);
  const good = goodPoints(G1, 8);
  const bad = replaced(G1, good, [7, good.at(7).add(G1.fromAffineUnchecked(0n, 2n))]);
  const results = {
    read: Points.deserializeCompressed(Points.serializeCompressed(good)).records,
    refused: refusal(() => Points.deserializeCompressed(Points.serializeCompressed(bad))),
    spectrum: Buffer.from(
      fft(
        Fr,
        Array.from({ length: 2 ** 14 }, (_, i) => BigInt(i)),
        Fr.getRootOfUnity(2 ** 14),
      ).records,
    ).toString("hex"),
    pairing: pairing(G1.generator, G2.generator),
  };
  return { results, reason: probeKernel() };
}

const expected = await work();

/** Makes `owner[name]` throw whenever `when` says so. Returns the errors thrown so far. */
function failing(owner, name, when, makeError = () => new RangeError("Out of memory")) {
  const [original, thrown] = [owner[name], []];
  vi.spyOn(owner, name).mockImplementation(function (...args) {
    if (when.apply(this, args)) throw thrown[thrown.push(makeError()) - 1];
    return new.target ? new original(...args) : original.apply(this, args);
  });
  return thrown;
}

const isPairing = (module) =>
  WebAssembly.Module.exports(module).some(({ name }) => name === "cyclotomicSquare");
function hasGrown() {
  return this.buffer.byteLength >= 2 ** 20;
}

test("with WebAssembly at hand, nothing falls back", () => {
  expect(expected.reason).toBeUndefined();
  expect(expected.results.refused).toMatchObject({ code: "NotInSubgroup", path: "[7]" });
});

test.each([
  ["no module can start", () => failing(WebAssembly, "Instance", () => true)],
  ["only the pairing's module cannot start", () => failing(WebAssembly, "Instance", isPairing)],
  ["a large module cannot be compiled", () => failing(WebAssembly, "Module", ({ length }) => length > 1000)],
  ["memory cannot grow at all", () => failing(WebAssembly.Memory.prototype, "grow", () => true)],
  ["memory runs out in the middle of a job", () => failing(WebAssembly.Memory.prototype, "grow", hasGrown)],
])("if %s, the results are the same, and the reason names the cure", async (_name, arrange) => {
  const thrown = arrange();
  const { results, reason } = await work();
  expect(thrown.length).toBeGreaterThan(0);
  expect(results).toEqual(expected.results);
  expect(reason).toMatch(/got no memory \(RangeError: Out of memory\).*Lift `ulimit -v`/);
});

test.each([
  [true, /forbidden.*'wasm-unsafe-eval'/],
  [false, /no SIMD.*newer engine/],
])("if nothing compiles and SIMD code's validity is %s, the reason is %s", async (isValid, reason) => {
  failing(
    WebAssembly,
    "Module",
    () => true,
    () => new WebAssembly.CompileError("no"),
  );
  vi.spyOn(WebAssembly, "validate").mockReturnValue(isValid);
  expect(await work()).toEqual({ results: expected.results, reason: expect.stringMatching(reason) });
});

test("the first few points are read without compiling anything, and later ones in the kernel", async () => {
  const { G1 } = (await import("arkwire/curves/bls12_381")).bls12_381;
  const compiled = failing(WebAssembly, "Module", () => true);
  const read = (point) => G1.deserializeCompressed(G1.serializeCompressed(point));
  expect(read(G1.generator)).toEqual(G1.generator);
  expect(() => read(G1.fromAffineUnchecked(0n, 2n))).toThrow(/outside its prime-order subgroup/);
  expect(compiled).toHaveLength(0);
  for (let i = 0; i < 6; i++) read(G1.generator);
  expect(compiled).not.toHaveLength(0);
});

test("a fault in generated code is no reason to fall back", async () => {
  const { compile, unlessRefused } = await import("../../../src/kernel/instantiate.js");
  expect(() => unlessRefused(() => compile(Uint8Array.of(1, 2, 3)))).toThrow(WebAssembly.CompileError);
});
