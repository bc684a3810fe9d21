import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { bytesToHex } from "@noble/hashes/utils.js";

const WORKSPACE = fileURLToPath(new URL("../rust", import.meta.url));
const MAX_BUFFER = 2 ** 29;
/** Requests go out this many at a time, so that few are sent again after an abort. */
const BATCH = 250;

/** A request to a crate. A `Uint8Array` in it is sent as hex, a `bigint` as a decimal string. */
export type RustRequest = { op: string; [key: string]: unknown };

/** How a request ended: with a reply, an `Err`, a panic, or the death of the process. */
export type RustOutcome<T> = { ok: T } | { error: string } | { panic: string } | { abort: string };

const FOREIGN = fileURLToPath(new URL("../foreign", import.meta.url));

/** The names of the binaries in tests/rust/crates/, and of the two in tests/foreign/. */
export function rustCrates(): string[] {
  const crates = join(WORKSPACE, "crates");
  const names = readdirSync(crates).filter((name) => existsSync(join(crates, name, "src/main.rs")));
  return [...names, "foreign", "gnark"].sort();
}

const binaries = new Map<string, string>();

/** Builds a crate, once a process, and returns the path of its binary. */
function binary(crate: string): string {
  let path = binaries.get(crate);
  if (path === undefined && crate === "gnark") {
    path = join(FOREIGN, "go/target/gnark");
    execFileSync("go", ["build", "-o", path, "."], { cwd: join(FOREIGN, "go"), stdio: "pipe" });
  } else if (path === undefined) {
    // --workspace makes Cargo choose the same features of shared dependencies for every crate.
    const args = ["--workspace", "--bin", crate, "--message-format=json-render-diagnostics"];
    const build = spawnSync("cargo", ["build", "--quiet", ...args], {
      cwd: crate === "foreign" ? join(FOREIGN, "rust") : WORKSPACE,
      encoding: "utf8",
      maxBuffer: MAX_BUFFER,
    });
    if (build.status !== 0) throw build.error ?? new Error(`${crate} does not build:\n${build.stderr}`);
    const artifacts = build.stdout.trim().split("\n");
    path = artifacts.map((line) => JSON.parse(line).executable).find(Boolean) as string;
  }
  binaries.set(crate, path);
  return path;
}

/** Has a crate write its vectors into a folder. */
export function writeVectors(crate: string, dir: string): void {
  execFileSync(binary(crate), ["write", dir], { stdio: "pipe" });
}

function encode(request: RustRequest): string {
  return JSON.stringify(request, function (this: Record<string, unknown>, key, value) {
    // A Buffer has been through its own toJSON by now, so look at the original.
    const original = this[key];
    if (original instanceof Uint8Array) return bytesToHex(original);
    return typeof value === "bigint" ? value.toString() : value;
  });
}

/**
 * Sends many requests and returns how each one ended. A request that kills the process, as a huge
 * count does in arkworks 0.5, ends in `abort`, and the rest go to a new process.
 */
export function askRustAll<T>(crate: string, requests: readonly RustRequest[]): RustOutcome<T>[] {
  const lines = requests.map((request) => `${encode(request)}\n`);
  const outcomes: RustOutcome<T>[] = [];
  while (outcomes.length < lines.length) {
    const batch = lines.slice(outcomes.length, outcomes.length + BATCH);
    const run = spawnSync(binary(crate), ["serve"], {
      input: batch.join(""),
      // Printing a backtrace would take most of the time of an abort.
      env: { ...process.env, RUST_BACKTRACE: "0" },
      encoding: "utf8",
      maxBuffer: MAX_BUFFER,
    });
    const replies = (run.stdout ?? "").split("\n").slice(0, -1);
    for (const reply of replies) outcomes.push(JSON.parse(reply));
    if (replies.length === batch.length) continue;
    if (run.signal !== "SIGABRT") throw run.error ?? new Error(`${crate} stopped: ${run.stderr}`);
    outcomes.push({ abort: run.stderr.trim() });
  }
  return outcomes;
}

/** Sends one request and returns the reply. Throws if Rust gives an `Err`, panics or aborts. */
export function askRust<T = unknown>(crate: string, request: RustRequest): T {
  const [outcome] = askRustAll<T>(crate, [request]);
  if (outcome !== undefined && "ok" in outcome) return outcome.ok;
  throw new Error(`${crate} refused "${request.op}": ${JSON.stringify(outcome)}`);
}
