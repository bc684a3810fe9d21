import { afterEach, expect, test, vi } from "vitest";
import { cubicField, primeField, quadraticField } from "../../src/algebra/index.js";
import { bn254 } from "../../src/curves/bn254.js";
import { ed_on_bn254 } from "../../src/curves/ed_on_bn254.js";
import { CommitterKeyStream, kzg10 } from "../../src/schemes/kzg/index.js";
import { PedersenCRHParameters } from "../../src/schemes/pedersen/index.js";
import { GenericSRS, PreparedProverSRS } from "../../src/schemes/snarkpack/index.js";

afterEach(() => vi.restoreAllMocks());

const srs = kzg10.UniversalParams.of(bn254).setupForTesting(2);
const { proverSrs } = GenericSRS.of(bn254).setupFakeSrs(1).specialize(1);
const parameters = PedersenCRHParameters.of(ed_on_bn254.G).setup({ numWindows: 1, windowSize: 1 });
const baseField = primeField({ modulus: 7n, generator: 3n });

test.each([
  ["hidingbound", "hidingBound", (options) => srs.trim(2).powers.commit([1n], options)],
  [
    "maxMSMBuffer",
    "maxMsmBuffer",
    (options) => CommitterKeyStream.of(bn254).fromSrs(srs).commit([1n], options),
  ],
  ["verison", "version", (options) => bn254.prepareG2(bn254.G2.generator, options)],
  ["vesion", "version", (options) => PreparedProverSRS.of(bn254).fromProverSRS(proverSrs, options)],
  ["coordinate", "coordinates", (options) => parameters.writeSnarkVM(options)],
  ["smallSubGroup", "smallSubgroup", (options) => primeField({ modulus: 7n, generator: 3n, ...options })],
  ["nmae", "name", (options) => quadraticField({ baseField, nonResidue: 3n, ...options })],
  [
    "quadraticNonresidueToT",
    "quadraticNonResidueToT",
    (options) => cubicField({ baseField, nonResidue: 3n, ...options }),
  ],
])("warns that %s is not %s", async (typo, meant, call) => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  await call({ [typo]: 1, unrelated: 1 });
  expect(warn.mock.calls).toEqual([[expect.stringMatching(`${typo}.*${meant}`)]]);
});
