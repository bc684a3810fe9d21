import { existsSync, mkdirSync, readdirSync } from "node:fs";
import { expect, it } from "vitest";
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
