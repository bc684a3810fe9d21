import { existsSync, mkdirSync, readdirSync } from "node:fs";
import { expect, it } from "vitest";
import { locateWithCargo } from "../../src/cli/rust/cargo.js";
import { absolute, disk } from "../../src/cli/rust/disk.js";
import { readManifest } from "../../src/generate/crates/manifest.js";
import { inEmptyFolders, succeeds, writeFiles } from "../cli/support.js";
import { derived } from "./support.js";

inEmptyFolders();

it.each(["lib", "main"])(
  "finds a registry's crate for %s.rs, and neither runs nor writes anything in the crate",
  async (root) => {
    for (const folder of ["src", ".cargo"]) mkdirSync(folder);
    writeFiles({
      "Cargo.toml":
        '[package]\nname = "app"\nversion = "0.1.0"\n[dependencies]\nutils = { package = "dock_crypto_utils", version = "0.23", default-features = false }',
      [`src/${root}.rs`]: derived("@struct S(utils::elgamal::PublicKey<ark_bn254::G1Affine>);"),
      "build.rs": 'fn main() { std::fs::write("ran", "").unwrap(); }',
      ".cargo/config.toml": '[build]\nrustc-wrapper = "./no-such-program"',
    });
    const { out } = await succeeds("generate . --out out --json");
    expect(JSON.parse(out)).toEqual({
      generated: ["app::S", "dock_crypto_utils::elgamal::PublicKey"],
      refused: [],
    });
    expect(existsSync("out/dependencies/dock_crypto_utils/elgamal.ts")).toBe(true);
    expect(readdirSync(".").sort()).toEqual([".cargo", "Cargo.toml", "build.rs", "out", "src"]);
  },
);

it.each([
  ["2018", ["linux", "windows"]],
  ["2021", ["linux"]],
])("has Cargo give the features of the resolver of edition %s", (edition, features) => {
  for (const folder of ["src", "b/src"]) mkdirSync(folder, { recursive: true });
  writeFiles({
    "Cargo.toml": `[package]\nname = "a"\nedition = "${edition}"
[dependencies]\nb = { path = "b", features = ["linux"] }
[target.'cfg(windows)'.dependencies]\nb = { path = "b", features = ["windows"] }`,
    "b/Cargo.toml": '[package]\nname = "b"\n[features]\nlinux = []\nwindows = []',
    "src/lib.rs": "",
    "b/src/lib.rs": "",
  });
  const resolution = locateWithCargo([
    { manifest: readManifest(disk, absolute(".")), features: [], requirements: [] },
  ]);
  expect(new Map(resolution).get(absolute("b")).features).toEqual(features);
});
