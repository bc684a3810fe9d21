/**
 * Asks `cargo metadata` where dependencies are. It asks about a package of our own in a temporary folder, which depends
 * on the user's. So Cargo writes no lock file there, fetches no dev-dependency, and never reads the crate's
 * `.cargo/config.toml` or toolchain file, either of which can name a program to run.
 */

import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { stringify } from "smol-toml";
import {
  hasFirstResolver,
  type Manifest,
  type Requirement,
  tableOf,
} from "../../generate/crates/manifest.js";
import type { Locate, Resolution } from "../../generate/crates/packages.js";
import { Refusal } from "../../generate/refusal.js";
import { TRIPLE } from "../../generate/syntax/attributes.js";
import { absolute, disk } from "./disk.js";

interface Metadata {
  readonly packages: readonly { id: string; name: string; version: string; manifest_path: string }[];
  readonly resolve: {
    root: string;
    nodes: readonly { id: string; features: string[]; deps: { name: string; pkg: string }[] }[];
  };
}

const TIMEOUT = 300_000;
const TREE = "tree --offline --color never --prefix none --edges normal,no-proc-macro".split(" ");

function patchesOf({ folder, table }: Manifest["workspace"]): object {
  const mapped = (value: unknown, change: (each: unknown) => unknown) =>
    Object.fromEntries(Object.entries(tableOf(value)).map(([key, each]) => [key, change(each)]));
  return mapped(table.patch, (source) =>
    mapped(source, (entry) => {
      const { path } = tableOf(entry);
      return typeof path === "string" ? { ...tableOf(entry), path: resolve(folder, path) } : entry;
    }),
  );
}

/** An entry of `[dependencies]`. */
const entryOf = ({
  package: name,
  folder,
  features,
  source,
}: Pick<Requirement, "package" | "folder" | "features"> & Partial<Requirement>) => ({
  package: name,
  ...(folder === undefined ? source : { path: folder }),
  features: features.filter((feature) => feature !== "default"),
  "default-features": features.includes("default"),
});

function writePackage(folder: string, name: string, rest: object): void {
  const manifest = { package: { name, version: "0.0.0", edition: "2021" }, lib: { path: "lib.rs" }, ...rest };
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "Cargo.toml"), stringify(manifest));
  writeFileSync(join(folder, "lib.rs"), "");
}

/** The features in the lines of `cargo tree`, by `name version`. */
function featuresIn(tree: string): Map<string, string[]> {
  const found = new Map<string, string[]>();
  for (const [, features, name, version] of tree.matchAll(/^(\S*) (\S+) v(\S+)/gm))
    found.set(`${name} ${version}`, features.split(","));
  return found;
}

/** The packages, nearest to the root first. */
function resolutionOf(
  { packages, resolve: { root, nodes } }: Metadata,
  standIns: ReadonlyMap<string, string>,
  built: ReadonlyMap<string, string[]>,
): Resolution {
  const featuresById = new Map(
    packages.map(({ id, name, version }) => [id, built.get(`${name} ${version}`)]),
  );
  const byId = new Map(
    packages.map(({ id, name, manifest_path }) => [
      id,
      { package: name, folder: absolute(dirname(manifest_path)) },
    ]),
  );
  const found = new Set([root]);
  const resolution = new Map();
  for (const id of found) {
    const { features = [], deps = [] } = nodes.find((node) => node.id === id) ?? {};
    const folder = byId.get(id)?.folder as string;
    resolution.set(standIns.get(folder) ?? folder, {
      features: features.filter((each) => featuresById.get(id)?.includes(each) ?? true),
      dependencies: deps.map(({ name, pkg }) => ({ name, ...byId.get(pkg) })),
    });
    for (const { pkg } of deps) found.add(pkg);
  }
  return resolution;
}

/** Finds dependencies with Cargo: in its cache if it can, and otherwise by fetching them. */
export const locateWithCargo: Locate = (roots) => {
  const cwd = realpathSync(mkdtempSync(join(tmpdir(), "arkwire-")));
  const cargo = (...args: string[]) =>
    spawnSync("cargo", args, { cwd, encoding: "utf8", maxBuffer: 1 << 28, timeout: TIMEOUT });
  try {
    if (cargo("-V").status !== 0) return new Refusal("finding it takes Cargo, which is not installed");
    const { workspace } = roots[0].manifest;
    // Nothing can depend on a binary, so a library with the same dependencies stands in for it.
    const standIns = new Map<string, string>();
    const dependencies = roots.map(({ manifest, features, requirements }, i) => {
      if (manifest.isLibrary)
        return [
          `root${i}`,
          entryOf({ package: manifest.package as string, folder: manifest.folder, features }),
        ];
      const folder = absolute(join(cwd, `binary${i}`));
      writePackage(folder, `binary${i}`, {
        dependencies: Object.fromEntries(requirements.map((each) => [each.key, entryOf(each)])),
      });
      standIns.set(folder, manifest.folder);
      return [`binary${i}`, { path: folder }];
    });
    writePackage(cwd, "arkwire-probe", {
      dependencies: Object.fromEntries(dependencies),
      patch: patchesOf(workspace),
      workspace: {},
    });
    // Cargo ignores the lock file that a published crate comes with.
    const isPublished = disk.read(`${workspace.folder}/Cargo.toml.orig`) !== undefined;
    const lock = isPublished ? undefined : disk.read(`${workspace.folder}/Cargo.lock`);
    if (lock !== undefined) writeFileSync(join(cwd, "Cargo.lock"), lock);

    const metadata = (...more: string[]) =>
      cargo("metadata", "--format-version", "1", "--color", "never", "--filter-platform", TRIPLE, ...more);
    let result = metadata("--offline");
    if (result.status !== 0) result = metadata();
    // The metadata has the features of the first resolver, whichever the workspace has.
    const tree =
      result.status === 0 && !hasFirstResolver(roots[0].manifest)
        ? cargo(...TREE, "--target", TRIPLE, "--format", "{f} {p}")
        : undefined;
    const failed = [result, tree].find((each) => each && each.status !== 0);
    if (!failed) return resolutionOf(JSON.parse(result.stdout), standIns, featuresIn(tree?.stdout ?? ""));
    return new Refusal(
      `cargo ${tree ? "tree" : "metadata"} failed: ${/^error: (.*)/m.exec(failed.stderr)?.[1] ?? failed.error?.message}`,
    );
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
};
