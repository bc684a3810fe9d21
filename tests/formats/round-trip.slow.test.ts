import { Packed } from "arkwire";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { toSuiVerifyingKey } from "arkwire/formats";
import { Proof, VerifyingKey } from "arkwire/groth16";
import fc from "fast-check";
import { expect, it } from "vitest";
import { serialize } from "../../codecs/core/operations.js";
import { inMemory } from "../../src/formats/bytes.js";
import { FORMATS, findFormat } from "../../src/formats/list.js";
import { sampleOf } from "../../src/formats/sample.js";
import { resolveType } from "../../src/inspect/types/resolve.js";
import { ceremonySample } from "./files.js";

function valuesOn(curve) {
  const { Fr, G1, G2 } = curve;
  const scalar = fc.bigInt(1n, Fr.modulus - 1n);
  const finite = (G) => scalar.map((n) => G.generator.mulUnsafe(n));
  const any = (G) => fc.oneof({ arbitrary: finite(G), weight: 2 }, fc.constant(G.identity));
  const key = {
    alphaG1: finite(G1),
    betaG2: finite(G2),
    gammaG2: finite(G2),
    deltaG2: any(G2),
    gammaAbcG1: fc.array(any(G1), { minLength: 1, maxLength: 3 }).map((points) => Packed(G1).from(points)),
  };
  return fc.record({
    "verifying key": fc.record(key).map((fields) => VerifyingKey.of(curve).from(fields)),
    proof: fc.record({ a: any(G1), b: finite(G2), c: any(G1) }).map((fields) => Proof.of(curve).from(fields)),
    inputs: fc
      .array(fc.oneof(scalar, fc.constant(0n)), { minLength: 1, maxLength: 9 })
      .map((values) => Packed(Fr).from(values)),
    // Every format of an SRS has room for a power of two, from the generators on.
    SRS: fc
      .tuple(fc.constantFrom(2, 4), fc.bigInt(2n ** 200n, 2n ** 250n))
      .map((args) => ceremonySample(curve, ...args)),
  });
}

async function expectBack(format, value, curve, compress) {
  const { writer, description } = format;
  const options = { compress, workers: 0 };
  if (format.name === "bellman key" && value.gammaAbcG1.toArray().some((point) => point.isIdentity)) {
    return expect(() => writer.write(value, curve, options)).toThrow(/bellman refuses/);
  }
  const bytes = await writer.write(value, curve, options);
  const file = await sampleOf(
    inMemory(bytes),
    async () => writer.writeCompanion && inMemory(writer.writeCompanion(value, curve)),
  );
  expect(file.text !== undefined, description).toBe(Boolean(writer.isText));
  if (format.recognize) expect((await findFormat(file))?.description).toBe(description);
  if (format.name === "Sui key") {
    // It lacks α and β, so only its parts come back.
    const parts = Object.values(await file.json()).map((hex) => new Uint8Array(Buffer.from(hex, "hex")));
    return expect(parts).toEqual(Object.values(toSuiVerifyingKey(value)));
  }
  expect(((await format.curveOf?.(file, curve)) ?? curve).name, description).toBe(curve.name);
  const bytesOf = (each) => serialize(resolveType(format.holds, curve)[0].core, each, "uncompressed");
  expect(bytesOf(await format.read(file, curve, options)), description).toEqual(bytesOf(value));
}

it.each([bn254, bls12_381])(
  "any key, proof, inputs or SRS on $name goes through every writable format and back",
  (curve) => {
    const writable = FORMATS.filter(({ writer, system }) => writer && system.curves.includes(curve));
    expect(writable.length).toBeGreaterThan(12);
    const property = fc.asyncProperty(valuesOn(curve), async (values) => {
      for (const format of writable) {
        for (const mode of format.writer.modes ?? [undefined])
          await expectBack(format, values[format.role], curve, mode);
      }
    });
    return fc.assert(property, { numRuns: 3, seed: 17 });
  },
);
