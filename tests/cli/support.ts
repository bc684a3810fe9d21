import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable, Writable } from "node:stream";
import { fileURLToPath } from "node:url";
import { afterEach, beforeEach, expect } from "vitest";
import { run } from "../../src/cli/program.js";
import { vectorJson } from "../support/vectors.js";

/** The built command. */
export const MAIN = fileURLToPath(new URL("../../dist/src/cli/main.js", import.meta.url));

function sink(isTTY) {
  const chunks = [];
  const write = (chunk, _encoding, done) => done(void chunks.push(chunk));
  return Object.assign(new Writable({ write }), { isTTY, bytes: () => Buffer.concat(chunks) });
}

/** Runs the command in this process. A string of arguments is split at spaces. */
export async function arkwire(args, { stdin = [], terminals = [], ...others } = {}) {
  const [stdout, stderr] = ["stdout", "stderr"].map((name) => sink(terminals.includes(name)));
  const input = Object.assign(Readable.from([stdin].flat().map((chunk) => Buffer.from(chunk))), {
    isTTY: terminals.includes("stdin"),
  });
  const exit = await run(Array.isArray(args) ? args : args.split(" "), {
    stdin: input,
    stdout,
    stderr,
    ...others,
  });
  return { exit, bytes: stdout.bytes(), out: String(stdout.bytes()), err: String(stderr.bytes()) };
}

/** The result of a run that must succeed. */
export async function succeeds(args, options) {
  const result = await arkwire(args, options);
  expect(result.exit, result.err).toBe(0);
  return result;
}

/** Requires this exit code, and a message with no stack trace. */
export async function fails(args, exit, message, options) {
  const result = await arkwire(args, options);
  expect(result.err).toMatch(message);
  expect(result.err).not.toMatch(/^\s+at /m);
  expect(result.exit, result.err).toBe(exit);
  return result;
}

/** What `convert` makes of these bytes, in hex. */
export async function converted(input, ...args) {
  return (await succeeds(["convert", "-", "-", ...args], { stdin: input })).bytes.toString("hex");
}

export const inspectJson = async (stdin, ...args) =>
  JSON.parse((await arkwire(["inspect", "--json", ...args], { stdin })).out);

/** One of the readings that `inspect --json` lists, in a few words. */
export const summaryOf = ({ type, curve, mode, importedFrom }) => `${type} ${curve} ${importedFrom ?? mode}`;

/** Gives each test of the file an empty working folder. */
export function inEmptyFolders() {
  const home = process.cwd();
  beforeEach(() => process.chdir(mkdtempSync(join(tmpdir(), "arkwire-cli-"))));
  afterEach(() => {
    const folder = process.cwd();
    process.chdir(home);
    rmSync(folder, { recursive: true });
  });
}

export function writeFiles(files) {
  for (const [name, content] of Object.entries(files)) writeFileSync(name, content);
}

export const hexOf = (bytes) => Buffer.from(bytes).toString("hex");
export const bytesOf = (hex) => Buffer.from(hex, "hex");
export const flipped = (bytes, at) => Uint8Array.from(bytes).with(at, bytes[at] ^ 1);

const kzg = vectorJson("kzg", "bn254.json");
const [groth16] = vectorJson("groth16", "bn254.json");

/** Files that Rust wrote on BN254, compressed unless the name says otherwise. */
export const rust = {
  committerKey: bytesOf(kzg.streaming.key),
  streamingVerifierKey: bytesOf(kzg.streaming.verifierKey),
  jellyfish: bytesOf(kzg.jellyfish.srs),
  kzg10: bytesOf(kzg.kzg10.params),
  uncompressedKzg10Hash: kzg.kzg10.uncompressedParamsHash,
  proof: bytesOf(groth16.proof),
  uncompressedProof: bytesOf(groth16.uncompressedProof),
  provingKey: bytesOf(groth16.provingKey),
};
