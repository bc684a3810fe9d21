/** The checks that only the asynchronous forms, the imports and a process's first loads go through. */

const FORMS = ["tests/parallel/async-forms.slow.test.ts", "in slices an invalid point"];
const ZKEY = ["tests/formats/zkey.test.ts", "unless told not to"];
const FIRST = ["tests/io/files/first-loads.test.ts", "none skips a check"];

// biome-ignore format: a table
export const allCoresChecks = [
  ["a task reports its bad item", "parallel/executor", "entry.resolve(entry.failure)", "entry.resolve(undefined)", FORMS],
  ["a batch on the pool throws for a bad point", "parallel/tasks", "if (first) throw first.error;", "", FORMS],
  ["a key's points reach the pool's batch", "parallel/steps", "value, batch);", "value);", FORMS],
  ["a .zkey's G1 points are validated", "formats/snarkjs/zkey", ", ...validation(inG1)", "", ZKEY],
  ["a .zkey's G2 points are validated", "formats/snarkjs/zkey", ", ...validation(inG2)", "", ZKEY],
  ["a first load validates", "io/files/first-loads", "validate = Validate.Yes", "validate = Validate.No", FIRST],
  ["a first load ignores no option", "io/files/first-loads", "!plain.includes(key)", "false", FIRST],
].map(([name, file, check, without, [test, only]]) => ({ name, file: `src/${file}.ts`, check, without, test, only }));
