/** Makes a project of what a user names: a crate, a workspace or a file. */

import type { Format } from "../../codecs/core/modes.js";
import { usageError } from "../inspect/messages.js";
import { readConfig } from "./config.js";
import { type Crate, type Files, folderOf } from "./crates/crate.js";
import { formatOfText, type Manifest, readManifest, underscored } from "./crates/manifest.js";
import { type FeatureOptions, type Locate, Packages } from "./crates/packages.js";
import { Project } from "./project.js";

/** How to read the source. */
export interface SourceOptions extends FeatureOptions {
  /** Only this member of the workspace, or this dependency. */
  readonly package?: string | undefined;
  /** The path of the config file. By default it is `arkwire.toml` beside the source, or in `workingFolder`. */
  readonly config?: string | undefined;
  readonly workingFolder?: string | undefined;
  readonly format?: Format | undefined;
}

/** A project, with the manifests that its tests would be built under. */
export interface Source {
  readonly project: Project;
  readonly manifests: readonly Manifest[];
  readonly packages: Packages;
  /** A file that is no module of a library, and that a test must name by its path. */
  readonly loneFile: string | undefined;
}

function nearestPackage(files: Files, file: string): Manifest | undefined {
  for (let at = folderOf(file); ; at = folderOf(at)) {
    const manifest = readManifest(files, at);
    if (manifest || at === folderOf(at)) return manifest?.package === undefined ? undefined : manifest;
  }
}

function configOf(files: Files, folders: readonly (string | undefined)[], named: string | undefined) {
  const paths =
    named === undefined
      ? folders.flatMap((folder) => (folder === undefined ? [] : `${folder}/arkwire.toml`))
      : [named];
  const path = paths.find((each) => files.read(each) !== undefined);
  if (path === undefined && named !== undefined) throw usageError(`cannot read the config ${named}`);
  return path === undefined ? undefined : readConfig(files, path);
}

function openFile(files: Files, file: string, options: SourceOptions, locate: Locate): Source {
  const manifest = nearestPackage(files, file);
  if (!manifest && options.allFeatures)
    throw usageError(
      `--all-features needs a Cargo.toml, and ${file} is in no package`,
      "Name the features with --features.",
    );
  const manifests = manifest ? [manifest] : [];
  const packages = new Packages(files, manifests, manifest ? options : {}, locate);
  const owner = manifest && packages.crate(manifest);
  const config = configOf(files, [folderOf(file), manifest?.folder, options.workingFolder], options.config);
  const common = { files, format: options.format };
  if (owner && (owner.rootFile === file || new Project({ ...common, crates: [owner], file }).hasFile)) {
    const project = new Project({
      ...common,
      config,
      crates: [owner],
      file: owner.rootFile === file ? undefined : file,
    });
    return { project, manifests, packages, loneFile: manifest.isLibrary ? undefined : owner.rootFile };
  }
  // An example, a test or a binary has the package's dependencies, and its library as one more.
  const library = owner && ([owner.name, { package: owner.name, isLocal: true, load: () => owner }] as const);
  const crate: Crate = {
    name: underscored(file.replace(/^.*\/|\.rs$/g, "")).replace(/^\d/, "_$&"),
    folder: folderOf(file),
    rootFile: file,
    features: owner?.features ?? new Set(options.features),
    format: owner?.format ?? formatOfText(files.read(file) ?? ""),
    dependencies: new Map([...(owner?.dependencies ?? []), ...(library ? [library] : [])]),
  };
  return {
    project: new Project({ ...common, config, crates: [crate] }),
    manifests,
    packages,
    loneFile: file,
  };
}

/** Opens the folder of a crate or a workspace, its `Cargo.toml`, or a `.rs` file. */
export function openSource(files: Files, path: string, options: SourceOptions, locate: Locate): Source {
  if (path.endsWith(".rs") && files.read(path) !== undefined) return openFile(files, path, options, locate);
  const folder = path.replace(/\/Cargo\.toml$/, "");
  const top = readManifest(files, folder);
  if (!top) throw usageError(`${path} is neither a .rs file nor a folder with a Cargo.toml`);
  const members = [...new Set([folder, ...top.members])]
    .flatMap((each) => readManifest(files, each) ?? [])
    .filter((each) => each.package !== undefined);
  const isNamed = ({ package: name }: Manifest) =>
    underscored(name ?? "") === underscored(options.package ?? "");
  const manifests = members.some(isNamed) ? members.filter(isNamed) : members;
  const packages = new Packages(files, manifests, options, locate);
  const wanted = options.package === undefined ? manifests : packages.named(options.package).slice(0, 1);
  if (wanted.length === 0)
    throw usageError(
      options.package === undefined
        ? `${path} has no package`
        : `${path} neither has nor uses a package ${options.package}`,
    );
  const config = configOf(files, [folder, top.workspace.folder, options.workingFolder], options.config);
  const project = new Project({
    files,
    config,
    format: options.format,
    crates: wanted.map((each) => packages.crate(each)),
  });
  return {
    project,
    packages,
    manifests: [...new Set([...manifests, ...wanted])],
    loneFile: wanted.length === 1 && !wanted[0].isLibrary ? wanted[0].rootFile : undefined,
  };
}
