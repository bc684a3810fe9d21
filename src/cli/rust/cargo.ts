/**
 * Asks `cargo metadata` where dependencies are. It asks about a package of our own in a temporary folder, which depends
 * on the user's. So Cargo writes no lock file there, fetches no dev-dependency, and never reads the crate's
 * `.cargo/config.toml` or toolchain file, either of which can name a program to run.
 */

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { stringify } from "smol-toml";
import { type Manifest, tableOf } from "../../generate/crates/manifest.js";
import type { Locate, Resolution } from "../../generate/crates/packages.js";
import { Refusal } from "../../generate/refusal.js";
import { absolute, disk } from "./disk.js";

interface Metadata {
  readonly packages: readonly { id: string; name: string; manifest_path: string }[];
  readonly resolve: {
    root: string;
    nodes: readonly { id: string; features: string[]; deps: { name: string; pkg: string }[] }[];
  };
}

const TIMEOUT = 300_000;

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

/** The packages, nearest to the root first. */
function resolutionOf({ packages, resolve: { root, nodes } }: Metadata): Resolution {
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
    resolution.set(byId.get(id)?.folder, {
      features,
      dependencies: deps.map(({ name, pkg }) => ({ name, ...byId.get(pkg) })),
    });
    for (const { pkg } of deps) found.add(pkg);
  }
  return resolution;
}

/** Finds dependencies with Cargo: in its cache if it can, and otherwise by fetching them. */
export const locateWithCargo: Locate = (roots) => {
  const cwd = mkdtempSync(join(tmpdir(), "arkwire-"));
  const cargo = (...args: string[]) =>
    spawnSync("cargo", args, { cwd, encoding: "utf8", maxBuffer: 1 << 28, timeout: TIMEOUT });
  try {
    const host = /^host: (.*)/m.exec(cargo("-vV").stdout ?? "")?.[1];
    if (!host) return new Refusal("finding it takes Cargo, which is not installed");
    const { workspace } = roots[0].manifest;
    const dependencies = roots.map(({ manifest, features }, i) => [
      `root${i}`,
      { package: manifest.package, path: manifest.folder, features, "default-features": false },
    ]);
    const manifest = {
      package: { name: "arkwire-probe", version: "0.0.0", edition: "2021" },
      lib: { path: "lib.rs" },
      dependencies: Object.fromEntries(dependencies),
      patch: patchesOf(workspace),
      workspace: {},
    };
    writeFileSync(join(cwd, "Cargo.toml"), stringify(manifest));
    writeFileSync(join(cwd, "lib.rs"), "");
    const lock = disk.read(`${workspace.folder}/Cargo.lock`);
    if (lock !== undefined) writeFileSync(join(cwd, "Cargo.lock"), lock);

    const metadata = (...more: string[]) =>
      cargo("metadata", "--format-version", "1", "--color", "never", "--filter-platform", host, ...more);
    let result = metadata("--offline");
    if (result.status !== 0) result = metadata();
    if (result.status === 0) return resolutionOf(JSON.parse(result.stdout));
    return new Refusal(
      `cargo metadata failed: ${/^error: (.*)/m.exec(result.stderr)?.[1] ?? result.error?.message}`,
    );
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
};
