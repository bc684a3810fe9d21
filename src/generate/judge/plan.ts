/** Plans `generate --tests`: for each crate a Rust test, and for each of its structs a file of vectors. */

import { InspectError, usageError } from "../../inspect/messages.js";
import { Binder } from "../../inspect/types/bind.js";
import { type Curve, findCurve, hasPairing } from "../../inspect/types/curves.js";
import type { Struct, Type } from "../../inspect/types/model.js";
import { parseType } from "../../inspect/types/syntax.js";
import { relativePath } from "../crates/crate.js";
import { arkworksVersion, type Requirement, underscored } from "../crates/manifest.js";
import { type Item, type Module, pathTo } from "../crates/module.js";
import type { Source } from "../open.js";
import { markerFor, type Output } from "../print/marker.js";
import type { Refused } from "../project.js";
import { attempt, Refusal } from "../refusal.js";
import { CANONICAL, declarationOf, derives } from "../resolve/declarations.js";
import { curveOfPackage } from "../resolve/known.js";
import { Instances, type Spelled, type Vocabulary } from "./instances.js";
import { identifier, printRustTest, type RustCase } from "./rust-test.js";
import { vectorsOf } from "./vectors.js";

/** What `--tests` makes. */
export interface TestPlan {
  readonly files: Output[];
  /** `vectors` is the path of a file, from the folder of the tests. */
  readonly cases: { readonly path: string; readonly vectors: string; readonly type: Type }[];
  readonly untested: Refused[];
  /** Lines that `[dev-dependencies]` lacks. */
  readonly missing: Set<string>;
}

/** The names that a crate's test has for other crates, by the manifests that it is built under. */
function vocabularyOf(
  { project, manifests, packages, loneFile }: Source,
  root: Module,
  chosen: Curve | undefined,
  missing: Set<string>,
): Vocabulary {
  const own = manifests.find(({ folder }) => folder === root.crate.folder) ?? manifests[0];
  const version = own && arkworksVersion(project.options.files, own);
  const isOfVersion = (each: Requirement) =>
    [undefined, version].includes(/0\.\d+/.exec(each.version ?? "")?.[0]);
  // With one package, or under a package that only depends on this one, the first manifest is that of the test.
  const host = project.roots.length > 1 ? own : manifests[0];
  const usable = [
    ...(host?.testRequirements ?? []),
    ...(host?.requirements.filter(({ key }) => packages.crate(host).features.has(`dep:${key}`)) ?? []),
  ].filter(isOfVersion);
  const curves = usable.flatMap((each) => curveOfPackage(underscored(each.package)) ?? []);
  return {
    curve: chosen ?? curves.find(hasPairing) ?? curves[0] ?? (findCurve("bls12_381") as Curve),
    others: curves,
    crate(name) {
      const isIt = (each: string) =>
        curveOfPackage(name) ? curveOfPackage(each) === curveOfPackage(name) : each === name;
      const found = usable.find((each) => isIt(underscored(each.package)));
      if (!found)
        missing.add(
          `${name.replaceAll("_", "-")} = "${version ?? ((project.options.format ?? root.crate.format) === "0.3" ? "0.3" : "0.5")}"`,
        );
      return underscored(found?.key ?? name);
    },
    pathOf(item) {
      const path = item.module.root === root ? project.names.publicPath(item) : undefined;
      return path && [loneFile ? "subject" : path[0], ...path.slice(1)].map(identifier).join("::");
    },
  };
}

/** The instances that the config names, by their structs. */
function namedInstances({ project }: Source): Map<Item, Spelled[]> {
  const found = new Map<Item, Spelled[]>();
  for (const rust of project.config.tests) {
    const term = attempt(() => project.termOf(parseType(rust)));
    if (term instanceof Refusal || term.kind !== "item")
      throw usageError(`${rust}, in [tests], is no struct of the source`);
    found.set(term.item, [...(found.get(term.item) ?? []), { rust, term }]);
  }
  return found;
}

/** Plans the tests of these structs in `folder`. Generic ones are tested on `curve`, or on one that the crate uses. */
export function planTests(
  source: Source,
  structs: readonly Struct[],
  folder: string,
  curve: Curve | undefined,
): TestPlan {
  const { project, loneFile } = source;
  const plan: TestPlan = { files: [], cases: [], untested: [], missing: new Set() };
  const named = namedInstances(source);
  for (const root of project.roots) {
    const vocabulary = vocabularyOf(source, root, curve, plan.missing);
    const instances = new Instances(project, vocabulary);
    const format = project.options.format ?? root.crate.format;
    const stem = `arkwire_${root.crate.name}`;
    const cases = new Map<string, RustCase>();

    const add = (item: Item, { rust, term }: Spelled): void => {
      const type = project.structs.typeOf(term);
      if (type.kind !== "struct") throw new Refusal("it has a codec that was not generated");
      let name = pathTo(item)
        .slice(1)
        .join("_")
        .replace(/(?<=\p{Ll})\p{Lu}/gu, "_$&")
        .toLowerCase()
        .slice(-120)
        .replace(/^(?:\d|(?:vectors|entry|bytes|judge|main|self|super|crate)$)/, "test_$&");
      while (cases.has(name)) name += "_2";
      const vectors = `${stem}/${name}.json`;
      const path = pathTo(item).join("::");
      const binder = new Binder(vocabulary.curve, (module) => project.exportsOf(module ?? ""));
      const text = vectorsOf({ type, binder, format, note: markerFor(vectors, path) });
      const isCompared = (field: { name: string }) =>
        type.struct.fields.some((each) => each.rust === field.name && each.isPublic);
      cases.set(name, {
        name,
        rust,
        vectors,
        fields: (project.layoutOf(item) ?? declarationOf(item).fields).filter(isCompared),
      });
      plan.files.push({ path: `${folder}/${vectors}`, text });
      plan.cases.push({ path, vectors, type });
    };

    for (const item of structs
      .map((struct) => project.structs.itemOf(struct))
      .filter(({ module }) => module.root === root)) {
      const failure = attempt(() => {
        const isOneWay =
          CANONICAL.filter((trait) => derives(item, trait)).length === 1 &&
          !project.structs.written(root).has(item);
        if (isOneWay) throw new Refusal("Rust can only read it, or only write it");
        try {
          for (const instance of named.get(item) ?? [instances.of(item)]) add(item, instance);
        } catch (error) {
          throw error instanceof InspectError ? new Refusal(error.message) : error;
        }
      });
      if (failure) plan.untested.push({ type: pathTo(item).join("::"), reason: failure.message });
    }
    if (cases.size === 0) continue;
    const preamble = [
      ...(loneFile
        ? [
            `#[path = ${JSON.stringify(relativePath(folder, loneFile))}]`,
            "mod subject;",
            "use subject::*;",
            "",
          ]
        : []),
      `use ${vocabulary.crate("ark_serialize")}::{CanonicalDeserialize, CanonicalSerialize};`,
    ];
    const path = `${folder}/${stem}.rs`;
    plan.files.push({
      path,
      text: printRustTest(markerFor(path, root.crate.name), preamble, [...cases.values()], format),
    });
  }
  return plan;
}
