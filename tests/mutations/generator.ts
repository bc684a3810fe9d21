// biome-ignore format: one check a line
export const generatorChecks = [
  ["a file that it did not write stays", "cli/rust/folder", "if (stats && (", "if (false && (", "command", "never changes a file"],
  ["--check fails on a stale folder", "cli/commands/generate", "? Exit.Different", "? Exit.Ok", "command", "--check notices"],
  ["a hand-written impl is refused", "generate/resolve/layouts", "if (impl)", "if (false)", "resolve", "a hand-written reader"],
  ["a doc comment cannot end itself", "generate/print/text", '.replaceAll("*/", "*\\\\/")', "", "print", "stays one"],
].map(([name, file, check, without, test, only]) => ({
  name: `in the generator, ${name}`,
  file: `src/${file}.ts`,
  check,
  without,
  test: `tests/generate/${test}.test.ts`,
  only,
}));
