import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const PACKED = [
  "codecs",
  "decorators",
  "src",
  "scripts",
  "docs",
  "examples/gnark",
  "examples/generate/ballots/Cargo.toml",
  "examples/generate/ballots/src",
  "package.json",
  "tsconfig.json",
  "README.md",
  "LICENSE",
];

/** The path of a development tool's command. */
export const tool = (name) => join(ROOT, "node_modules/.bin", name);

/** Runs a command and returns what it printed. If it fails, the error holds all its output. */
export function run(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw error ?? new Error(`${command} ${args.join(" ")} failed:\n${stdout}${stderr}`);
  return stdout;
}

function digestOf(names) {
  const hash = createHash("sha256");
  const add = (path) => {
    if (!statSync(path).isDirectory()) hash.update(path).update(readFileSync(path));
    else for (const name of readdirSync(path).sort()) add(join(path, name));
  };
  for (const path of names.map((name) => join(ROOT, name)).filter(existsSync)) add(path);
  return hash.digest("hex").slice(0, 16);
}

/** A folder outside the checkout that `fill` has filled. It is made once for each state of the `sources`. */
export function cachedFolder(name, sources, fill) {
  const folder = join(tmpdir(), `arkwire-${name}-${digestOf(sources)}`);
  if (existsSync(folder)) return folder;
  const draft = mkdtempSync(`${folder}-`);
  try {
    fill(draft);
    // Another test file may have got there first, and its folder is as good.
    if (!existsSync(folder)) renameSync(draft, folder);
  } catch (error) {
    if (!existsSync(folder)) throw error;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}

/** Packs a copy of the sources, so that the checkout's own dist/ is never touched, and installs the tarball. */
function packAndInstall(folder) {
  const source = join(folder, "source");
  for (const name of PACKED.filter((name) => existsSync(join(ROOT, name)))) {
    cpSync(join(ROOT, name), join(source, name), { recursive: true });
  }
  symlinkSync(join(ROOT, "node_modules"), join(source, "node_modules"), "junction");
  run(source, "npm", "pack", "--pack-destination", folder);
  rmSync(source, { recursive: true });
  renameSync(join(folder, readdirSync(folder)[0]), join(folder, "arkwire.tgz"));

  const { devDependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const extras = ["fast-check", "@types/node"].map((name) => `${name}@${devDependencies[name]}`);
  writeFileSync(
    join(folder, "package.json"),
    JSON.stringify({ name: "consumer", private: true, type: "module" }),
  );
  run(folder, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", "./arkwire.tgz", ...extras);
}

let installed: string | undefined;

/** A folder that has `arkwire.tgz`, installed with fast-check and Node's types. All test files share it. */
export function installedPackage() {
  installed ??= cachedFolder("installed", PACKED, packAndInstall);
  return installed;
}

/** Writes each file, as JSON unless it is text. */
export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof content === "string" ? content : JSON.stringify(content));
  }
}

/** A user's project with these files, which finds the installed package. It is removed after the current test. */
export function consumerProject(files) {
  const folder = mkdtempSync(join(installedPackage(), "project-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFiles(folder, files);
  return folder;
}
