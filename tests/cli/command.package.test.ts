import { join } from "node:path";
import { expect, it } from "vitest";
import { consumerProject, installedPackage, run } from "../support/consumer.js";
import { writeLongSrs } from "./large-files.js";

it("is installed with the package, and takes classes from the project's own modules", () => {
  const folder = consumerProject({
    "types.mjs": 'import { Struct, u8 } from "arkwire"; export const Pair = Struct({ a: u8, b: u8 });',
    "pair.hex": "0x07ff\n",
  });
  const arkwire = (...args) => run(folder, join(installedPackage(), "node_modules/.bin/arkwire"), ...args);
  writeLongSrs(join(folder, "srs.bin"), 2 ** 19, { truePowers: true });
  expect(arkwire("--version")).toMatch(/^\d+\.\d+\.\d+/);
  expect(arkwire("verify", "srs.bin")).toContain("the powers check passed");
  expect(arkwire("inspect", "pair.hex", "--module", "types.mjs", "--type", "Pair")).toMatch(/b: u8 +255/);
});
