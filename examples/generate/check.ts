// The TypeScript half of the test: the generated classes read the vectors that `cargo test` gives to the Rust structs.
import { readFileSync } from "node:fs";
import { checkVectors } from "arkwire/testing";
import { types } from "./generated/tests/types.js";

for (const [file, type] of Object.entries(types)) {
  const values = checkVectors(type, readFileSync(new URL(`ballots/tests/${file}`, import.meta.url), "utf8"));
  console.log(`${file}: ${values.length} vectors agree`);
}
