import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { bundle, SMALL, WITH_CURVE } from "../support/bundles.js";
import { installedPackage } from "../support/consumer.js";

test("a browser bundle of decorators and primitives is under 16.5 KB gzipped, with no curve code and no eval", () => {
  const { size, text, files } = bundle(SMALL, installedPackage());
  expect(size).toBeLessThan(16_500);
  expect(files.filter((file) => /curves|algebra|kernel|points|field-layout/.test(file))).toEqual([]);
  expect(text).not.toMatch(/\beval\(|\bFunction\(|WebAssembly|infinity flag|outside a vector/);
});

test("with BLS12-381 it is under 70 KB", () => {
  expect(bundle(WITH_CURVE, installedPackage()).size).toBeLessThan(70_000);
});

/** Words that only one system's code has. */
const SYSTEMS = {
  fromGnarkProof: "gnark",
  fromPlonkitSetup: "plonkit",
  fromZokratesProof: "ZoKrates",
  toHalo2Params: "halo2",
  fromNoirSrs: "Noir",
  fromR1cs: "custom gates",
  fromSnarkjsProof: "snarkjs has",
  fromEthereumSetup: "g1_monomial",
  toSolanaProof: "groth16-solana",
  verifySuiProof: "Sui allows",
};
const systemsIn = (contents) => {
  const { text } = bundle(contents, installedPackage());
  return Object.values(SYSTEMS).filter((word) => text.includes(word));
};

test.each(Object.entries(SYSTEMS))("a bundle of %s has no other system's formats", (name, word) => {
  expect(systemsIn(`export { ${name} } from "arkwire/formats";`)).toEqual([word]);
});

test("a bundle of the schemes and of streams has no foreign format", () => {
  const names = ["groth16", "kzg", "stream"];
  expect(systemsIn(names.map((name) => `export * as ${name} from "arkwire/${name}";`).join(""))).toEqual([]);
});

test.each(["groth16", "kzg", "snarkpack", "bulletproofs", "formats"])(
  "arkwire/%s reaches the pool only through a dynamic import, which bundlers split off",
  (name) => {
    const { metafile } = buildSync({
      stdin: { contents: `export * from "arkwire/${name}";`, resolveDir: installedPackage() },
      ...{ bundle: true, format: "esm", write: false, metafile: true },
    });
    const loaded = new Set(["<stdin>"]);
    for (const file of loaded) {
      for (const { path, kind } of metafile.inputs[file].imports) {
        if (kind !== "dynamic-import") loaded.add(path);
      }
    }
    const isSpawner = (file) => file.endsWith("spawn-web.js");
    expect(Object.keys(metafile.inputs).some(isSpawner)).toBe(true);
    expect([...loaded].filter(isSpawner)).toEqual([]);
  },
);
