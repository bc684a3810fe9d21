import { Compress, SerializationError, Validate } from "arkwire";
import { bn254 } from "arkwire/curves/bn254";
import { expect, it } from "vitest";
import { codecOf } from "../../codecs/core/codec.js";
import { resolveType } from "../../src/inspect/types/resolve.js";
import { chooser, mutate } from "../fuzz/mutate.js";
import { vectorJson } from "../support/vectors.js";
import { arkwire, bytesOf, inEmptyFolders, rust, writeFiles } from "./support.js";

inEmptyFolders();

const vectors = vectorJson("core-06", "types.json");
const SUBJECTS = [
  ["groth16.ProvingKey", rust.provingKey],
  ["kzg10.UniversalParams", rust.kzg10],
  ["kzg.UnivariateUniversalParams", rust.jellyfish],
  ...[
    "BTreeMap<String,u8>",
    "Vec<Vec<u16>>",
    "Vec<Option<BnG1>>",
    "BTreeSet<BigUint>",
    "(u8,bool,String,u64,())",
  ].map((name) => [name.replace("BnG1", "G1"), bytesOf(vectors[name].at(-1).compressed)]),
];

function isValid(type, bytes) {
  try {
    codecOf(resolveType(type, bn254)[0].type).deserializeWithMode(bytes, Compress.Yes, Validate.Yes);
    return true;
  } catch (error) {
    if (error instanceof SerializationError) return false;
    throw error;
  }
}

it.each(SUBJECTS)(
  "on a damaged %s, verify agrees with the library and no command crashes",
  async (type, whole) => {
    const choices = chooser(7);
    const flags = ["-t", type, "-c", "bn254", "-m", "compressed", "--encoding", "binary"];
    for (let i = 0; i < 30; i++) {
      const damaged = mutate(
        new Uint8Array(whole),
        SUBJECTS.map(([, bytes]) => new Uint8Array(bytes)),
        choices,
      );
      writeFiles({ whole, damaged });
      const valid = isValid(type, damaged);
      const expectExit = async (args, allowed) => {
        const { exit, err } = await arkwire(args);
        expect(allowed, `${args[0]} of mutation ${i}: ${err}`).toContain(exit);
      };
      await expectExit(["verify", "damaged", "--no-powers", ...flags], [valid ? 0 : 3]);
      await expectExit(["convert", "damaged", "-", ...flags], [valid ? 0 : 3]);
      await expectExit(["verify", "damaged", ...flags], valid ? [0, 3, 4] : [3]);
      await expectExit(["inspect", "damaged", "-n", "all", ...flags], valid ? [0] : [0, 3]);
      await expectExit(["diff", "whole", "damaged", ...flags], valid ? [0, 1] : [1, 3]);
      if (i % 6 === 0) await expectExit(["inspect", "damaged", "-c", "bn254"], [0, 3, 4]);
    }
  },
);
