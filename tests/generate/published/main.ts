// Generates classes for published crates and for our own, compiles them in both dialects, and has the real crates judge
// them. `--part` builds only a few of the Rust crates, and `--skip-rust` none; all are still generated and compiled.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Writable } from "node:stream";
import { fileURLToPath, pathToFileURL } from "node:url";
import { parseArgs } from "node:util";

const { values: flags } = parseArgs({
  options: { part: { type: "boolean" }, "skip-rust": { type: "boolean" } },
});
const here = fileURLToPath(new URL(".", import.meta.url));
const root = join(here, "../../..");
const out = join(root, ".scratch/published");

/** How many structs derive the canonical traits in each crate, with all features. */
// biome-ignore format: a table
const PUBLISHED = {
  "ark-groth16": 4, "ark-poly": 9, "ark-poly-commit": 36, "ark-crypto-primitives": 9, "ark-vrf": 5, "w3f-pcs": 8,
  "w3f-plonk-common": 4, "w3f-ring-proof": 8, "ark-marlin": 7, "ark-gm17": 3, "ark-bulletproofs": 3,
  "ark-linear-sumcheck": 3, decaf377: 0, legogroth16: 31, bbs_plus: 29, vb_accumulator: 72, saver: 12, schnorr_pok: 22,
  secret_sharing_and_dkg: 34, "coconut-crypto": 19, dock_crypto_utils: 10, proof_system: 89,
};
const PART = ["ark-groth16", "ark-poly", "w3f-pcs", "tour"];
const LEAST = { generated: 390, tested: 250 };

function run(command, args, cwd = root) {
  console.log(`\n$ ${[command, ...args].join(" ").replaceAll(root, ".")}`);
  if (spawnSync(command, args, { cwd, stdio: "inherit" }).status !== 0) process.exit(1);
}

/** The report of `arkwire generate --json`. */
async function generate(...args) {
  const { run: arkwire } = await import("../../../src/cli/program.js");
  let text = "";
  const stdout = new Writable({
    write(chunk, _encoding, done) {
      text += chunk;
      done();
    },
  });
  process.stderr.removeAllListeners("error");
  const exit = await arkwire(["generate", ...args, "--json"], {
    stdin: process.stdin,
    stdout,
    stderr: process.stderr,
  });
  if (exit !== 0) process.exit(1);
  return JSON.parse(text);
}

rmSync(out, { recursive: true, force: true });
mkdirSync(out, { recursive: true });
run("cargo", ["fetch", "--locked", "--quiet"], here);

const all = [...Object.keys(PUBLISHED), "tour"];
const judged = flags.part ? PART : all;
const crateOf = (name) => name.replaceAll("-", "_");
const argumentsFor = (name) => [
  ...[here, "--all-features", "--package", name],
  ...(name === "tour" ? ["--config", join(here, "../workspace/tour/arkwire.toml")] : []),
];
const rows = {};
for (const name of all) {
  const tests = judged.includes(name) ? ["--tests"] : [];
  const report = await generate(...argumentsFor(name), "--out", join(out, name), ...tests);
  writeFileSync(join(out, `${name}.json`), JSON.stringify(report, null, 2));
  const countOwn = (paths = []) => paths.filter((path) => path.startsWith(`${crateOf(name)}::`)).length;
  const generated = countOwn(report.generated);
  if (name === "tour" && report.refused.length > 0) throw new Error(report.refused[0].reason);
  if (generated > PUBLISHED[name])
    throw new Error(`${name} has ${PUBLISHED[name]} structs, but ${generated} were generated`);
  if (name in PUBLISHED)
    rows[name] = { structs: PUBLISHED[name], generated, tested: countOwn(report.tested) };
}
const sum = (column) => Object.values(rows).reduce((total, row) => total + row[column], 0);
const total = { structs: sum("structs"), generated: sum("generated"), tested: sum("tested") };
console.table({ ...rows, total });
if (total.generated < LEAST.generated || (!flags.part && total.tested < LEAST.tested))
  throw new Error(`expected at least ${JSON.stringify(LEAST)}`);

// The other style has declarations beside its JavaScript, and those must compile too.
const plain = ["tour", "ark-poly-commit", "proof_system"];
for (const name of plain)
  await generate(...argumentsFor(name), "--style", "struct", "--out", join(out, "plain", name));

const DIALECTS = { standard: {}, legacy: { experimentalDecorators: true, emitDecoratorMetadata: true } };
for (const [dialect, options] of Object.entries(DIALECTS)) {
  const compilerOptions = {
    ...{
      target: "es2022",
      module: "nodenext",
      types: [],
      strict: true,
      skipLibCheck: false,
      allowJs: true,
      declaration: true,
    },
    ...{
      verbatimModuleSyntax: true,
      noUnusedLocals: true,
      noUnusedParameters: true,
      noImplicitOverride: true,
    },
    ...{ rootDir: root, outDir: dialect, ...options },
  };
  writeFileSync(
    join(out, `tsconfig.${dialect}.json`),
    JSON.stringify({ compilerOptions, include: [...all, "plain/**/*.d.ts"] }),
  );
  run(process.execPath, [
    join(root, "node_modules/typescript/bin/tsc"),
    "-p",
    join(out, `tsconfig.${dialect}.json`),
  ]);
}

// The vectors come from codecs that were made in memory. This ties the printed classes to them.
const { checkVectors } = await import(pathToFileURL(join(root, "dist/src/testing/index.js")).href);
for (const dialect of Object.keys(DIALECTS)) {
  let count = 0;
  for (const name of all) {
    const load = (file) => import(pathToFileURL(join(out, dialect, ".scratch/published", name, file)).href);
    await load("index.js");
    for (const [file, type] of judged.includes(name)
      ? Object.entries((await load("tests/types.js")).types)
      : []) {
      checkVectors(type, readFileSync(join(out, name, "tests", file), "utf8"));
      count++;
    }
  }
  console.log(`The classes in the ${dialect} dialect agree with ${count} files of vectors.`);
}
for (const name of plain) await import(pathToFileURL(join(out, "plain", name, "index.js")).href);
if (flags["skip-rust"]) process.exit(0);

// One binary for all tests, so that what they share is compiled once.
const example = join(root, "examples/generate/ballots");
const modules = judged
  .map((name) => [crateOf(name), join(out, name, "tests", `arkwire_${crateOf(name)}.rs`)])
  .filter(([, path]) => existsSync(path))
  .map(([crate, path]) => `#[path = ${JSON.stringify(path)}]\nmod of_${crate};`);

// The example's test is that of the example's own manifest, which has other names for its crates.
const aliases = ["extern crate bls_06 as ark_bls12_381;", "extern crate serialize_06 as ark_serialize;"];
const exampleTest = join(example, "tests/arkwire_ballots.rs");
// The same test must fail, and name the field, if the Rust struct has two fields the other way round.
const swapped = readFileSync(join(example, "src/lib.rs"), "utf8")
  .replace("opened_at", "first")
  .replace("closed_at", "opened_at")
  .replace("first", "closed_at");
const mustFail = readFileSync(exampleTest, "utf8")
  .replaceAll('include_str!("', `include_str!("${example}/tests/`)
  .replaceAll("ballots::", "crate::swapped::")
  .replace("fn tally()", '#[should_panic(expected = "the field opened_at holds another value")]\nfn tally()');
writeFileSync(join(out, "swapped.rs"), swapped.replace("ark_ec::", "ec_06::"));
writeFileSync(join(out, "must_fail.rs"), mustFail);
const own = [`#[path = ${JSON.stringify(exampleTest)}]\nmod of_example;`, "mod swapped;", "mod must_fail;"];
writeFileSync(join(out, "all.rs"), `${[...aliases, ...modules, ...own].join("\n")}\n`);
run(
  "cargo",
  [
    "test",
    "--locked",
    "--quiet",
    "--test",
    "all",
    ...(flags.part ? ["--features", "part"] : ["--all-features"]),
  ],
  here,
);
