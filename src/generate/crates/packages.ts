/** The graph of packages, with features unified as Cargo does it. Only packages with no path need Cargo itself. */

import { once } from "../../../codecs/core/once.js";
import { usageError } from "../../inspect/messages.js";
import { Refusal } from "../refusal.js";
import type { Crate, Dependency, Files } from "./crate.js";
import {
  arkworksVersion,
  formatOf,
  hasFirstResolver,
  type Manifest,
  type Requirement,
  readManifest,
  stringsOf,
  underscored,
} from "./manifest.js";

/** What Cargo says of the packages, by their folders. */
export type Resolution = ReadonlyMap<
  string,
  {
    readonly features: readonly string[];
    readonly dependencies: readonly { name: string; package: string; folder: string }[];
  }
>;

/** A package that was asked for, with what is on in it. Each requirement has all its features. */
export interface Root {
  readonly manifest: Manifest;
  readonly features: readonly string[];
  readonly requirements: readonly Requirement[];
}

/** Asks Cargo where the dependencies of these packages are. */
export type Locate = (roots: readonly Root[]) => Resolution | Refusal;

/** Cargo's options of the same names. */
export interface FeatureOptions {
  readonly features?: readonly string[] | undefined;
  readonly allFeatures?: boolean | undefined;
  readonly defaultFeatures?: boolean | undefined;
}

const featureNames = ({ features, requirements }: Manifest): string[] => {
  const listed = Object.values(features).flatMap(stringsOf);
  const implied = requirements.filter(({ key, isOptional }) => isOptional && !listed.includes(`dep:${key}`));
  return [...Object.keys(features), ...implied.map(({ key }) => key)];
};

/** The features that `key/feature` and `key?/feature` ask of a dependency. */
const askedOf = (key: string, enabled: ReadonlySet<string>): string[] =>
  [...enabled].flatMap((each) =>
    each.startsWith(`${key}/`) || each.startsWith(`${key}?/`) ? each.replace(/^.*?\//, "") : [],
  );

/** The packages that some roots use. */
export class Packages {
  readonly #manifests = new Map<string, Manifest | undefined>();
  /** What is on in each package: features, `dep:name` for a dependency, and `name/feature` for one of its features. */
  readonly #enabled = new Map<string, Set<string>>();
  readonly #crates = new Map<string, Crate>();
  readonly #resolution: () => Resolution | Refusal;

  constructor(
    readonly files: Files,
    readonly roots: readonly Manifest[],
    { features = [], allFeatures = false, defaultFeatures = true }: FeatureOptions,
    locate: Locate,
  ) {
    const pending: [Manifest, string][] = [];
    for (const root of roots) {
      this.#manifests.set(root.folder, root);
      pending.push(
        [root, ""],
        ...(allFeatures ? featureNames(root) : defaultFeatures ? ["default"] : []).map(
          (name): [Manifest, string] => [root, name],
        ),
      );
    }
    for (const feature of features) {
      const [first, second] = feature.split("/");
      const owners = roots.flatMap((root): [Manifest, string][] => {
        if (second === undefined)
          return first === "default" || featureNames(root).includes(first) ? [[root, first]] : [];
        if (root.package === first) return featureNames(root).includes(second) ? [[root, second]] : [];
        return root.requirements.some(({ key }) => key === first) ? [[root, feature]] : [];
      });
      const known = [...new Set(roots.flatMap(featureNames))];
      if (owners.length === 0)
        throw usageError(
          `there is no feature "${feature}"`,
          `The features are ${known.join(", ") || "none"}.`,
        );
      pending.push(...owners);
    }
    for (const [manifest, name] of pending) pending.push(...this.#enable(manifest, name));
    this.#resolution = once(() =>
      locate(
        roots.map((manifest) => {
          const enabled = this.#enabled.get(manifest.folder) as Set<string>;
          const requirements = this.#counted(manifest)
            .filter((each) => manifest.requirements.includes(each) && enabled.has(`dep:${each.key}`))
            .map((each) => ({ ...each, features: [...each.features, ...askedOf(each.key, enabled)] }));
          return {
            manifest,
            features: featureNames(manifest).filter((name) => enabled.has(name)),
            requirements,
          };
        }),
      ),
    );
  }

  #manifest(folder: string | undefined): Manifest | undefined {
    if (folder === undefined) return undefined;
    if (!this.#manifests.has(folder)) this.#manifests.set(folder, readManifest(this.files, folder));
    return this.#manifests.get(folder);
  }

  /** The requirements of a package whose features reach the build. */
  #counted(manifest: Manifest): Requirement[] {
    const { requirements, buildRequirements, testRequirements } = manifest;
    if (!hasFirstResolver(this.roots[0])) return requirements.filter(({ isForeign }) => !isForeign);
    return [
      ...requirements,
      ...buildRequirements,
      ...(this.roots.includes(manifest) ? testRequirements : []),
    ];
  }

  /** Turns one thing on, and returns what follows from it. The empty name stands for the package itself. */
  #enable(manifest: Manifest, name: string): [Manifest, string][] {
    const enabled = this.#enabled.get(manifest.folder) ?? new Set();
    if (enabled.has(name)) return [];
    this.#enabled.set(manifest.folder, enabled.add(name));
    const here = (names: string[]) => names.map((each): [Manifest, string] => [manifest, each]);
    if (name === "")
      return here(this.#counted(manifest).flatMap(({ key, isOptional }) => (isOptional ? [] : `dep:${key}`)));
    const [, isDependency, key, isWeak, feature] = /^(dep:)?([^?/]*)(\?)?(?:\/(.*))?/s.exec(
      name,
    ) as RegExpExecArray;
    const requirements = this.#counted(manifest).filter((each) => each.key === key);
    if (!isDependency && feature === undefined) {
      if (Object.hasOwn(manifest.features, name)) return here(stringsOf(manifest.features[name]));
      return here(requirements.length > 0 ? [`dep:${key}`] : []);
    }
    const there = (names: (each: Requirement) => string[]) =>
      requirements.flatMap((requirement) => {
        const target = this.#manifest(requirement.folder);
        // Later resolvers build what a procedural macro needs apart.
        if (!target || (target.isProcMacro && !hasFirstResolver(this.roots[0]))) return [];
        return names(requirement).map((each): [Manifest, string] => [target, each]);
      });
    if (isDependency) return there(({ features }) => ["", ...features, ...askedOf(key, enabled)]);
    const implied = isWeak
      ? []
      : [
          `dep:${key}`,
          ...(requirements.some((each) => each.isOptional) && featureNames(manifest).includes(key)
            ? [key]
            : []),
        ];
    return [...here(implied), ...(enabled.has(`dep:${key}`) ? there(() => [feature]) : [])];
  }

  #dependency(owner: Manifest, requirement: Requirement): [string, Dependency] {
    const local = this.#manifest(requirement.folder);
    const isRenamed = requirement.key !== requirement.package;
    const name = (isRenamed ? undefined : local?.crateName) ?? underscored(requirement.key);
    const load = (): Crate | Refusal => {
      if (local) return this.crate(local);
      if (requirement.folder) return new Refusal(`${requirement.folder} has no Cargo.toml`);
      const resolution = this.#resolution();
      if (resolution instanceof Refusal) return resolution;
      const candidates = resolution
        .get(owner.folder)
        ?.dependencies.filter((each) => each.package === requirement.package);
      const manifest = this.#manifest(
        (candidates?.find((each) => each.name === name) ?? candidates?.[0])?.folder,
      );
      if (!manifest) return new Refusal("it is only for tests, or no feature turns it on");
      return this.crate(manifest, resolution.get(manifest.folder)?.features);
    };
    return [
      name,
      {
        package: underscored(requirement.package),
        isLocal: requirement.folder !== undefined,
        load: once(load),
      },
    ];
  }

  /** The crate of a package. */
  crate(manifest: Manifest, features?: readonly string[]): Crate {
    const { folder } = manifest;
    const known = this.#crates.get(folder);
    if (known) return known;
    const crate: Crate = {
      name: manifest.crateName,
      folder,
      rootFile: manifest.rootFile,
      features: new Set([...(this.#enabled.get(folder) ?? []), ...(features ?? [])]),
      format: formatOf(arkworksVersion(this.files, manifest)),
      dependencies: new Map(
        [...manifest.testRequirements, ...manifest.requirements]
          .filter(({ isForeign }) => !isForeign)
          .map((each) => this.#dependency(manifest, each)),
      ),
    };
    this.#crates.set(folder, crate);
    return crate;
  }

  /** The manifests that Cargo has found for a package of this name. */
  named(name: string): Manifest[] {
    const isIt = (each: string | undefined) => each !== undefined && underscored(each) === underscored(name);
    const local = [...this.#manifests.values()].filter((manifest) => isIt(manifest?.package)) as Manifest[];
    if (local.length > 0) return local;
    const resolution = this.#resolution();
    if (resolution instanceof Refusal)
      throw usageError(`cannot look for the package ${name}: ${resolution.message}`);
    // Cargo lists the roots' own dependencies first.
    const found = [...resolution.values()].flatMap(({ dependencies }) =>
      dependencies.filter((each) => isIt(each.package)),
    );
    return found.flatMap(({ folder }) => {
      const manifest = this.#manifest(folder);
      if (manifest) this.crate(manifest, resolution.get(folder)?.features);
      return manifest ?? [];
    });
  }
}
