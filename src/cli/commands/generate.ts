/** `arkwire generate`. */

import type { TestPlan } from "../../generate/judge/plan.js";
import type { Source, SourceOptions } from "../../generate/open.js";
import type { Style } from "../../generate/print/expressions.js";
import { printFiles, printTestTypes } from "../../generate/print/files.js";
import { Layout } from "../../generate/print/layout.js";
import type { Outcome, Project, Refused } from "../../generate/project.js";
import { counted, usageError } from "../../inspect/messages.js";
import { requireCurve } from "../../inspect/types/curves.js";
import { partsBelow, type Struct, structsFrom, structsIn } from "../../inspect/types/model.js";
import { parseType } from "../../inspect/types/syntax.js";
import { Exit } from "../errors.js";
import { absolute } from "../rust/disk.js";
import { apply, changesTo, shown } from "../rust/folder.js";
import { loadCodecs, openRust } from "../rust/source.js";
import { print, printJson, tell } from "../terminal.js";
import type { Context } from "./context.js";

/** The options of `arkwire generate`. */
export interface GenerateOptions extends SourceOptions {
  readonly out: string;
  readonly type?: readonly string[];
  readonly style: Style;
  readonly check?: boolean;
  readonly json?: boolean;
  readonly tests?: string | true;
  readonly curve?: string;
}

/** The structs that `--type` names. One value may list several. */
function chosen(project: Project, texts: readonly string[]): Outcome {
  const outcomes = texts
    .flatMap((text) => {
      const list = parseType(`(${text.replace(/,\s*$/, "")},)`);
      return list.kind === "tuple" ? list.items : [list];
    })
    .map((expression) => {
      if (expression.kind !== "named") throw usageError("--type takes the names of structs");
      return project.named(expression);
    });
  return {
    structs: [...new Set(outcomes.flatMap(({ structs }) => structs))],
    refused: outcomes.flatMap(({ refused }) => refused),
  };
}

async function testsOf(
  source: Source,
  structs: readonly Struct[],
  folder: string,
  curve: string | undefined,
): Promise<TestPlan> {
  const { planTests } = await import("../../generate/judge/plan.js").catch((error) => {
    if (!String(error).includes("fast-check")) throw error;
    throw usageError("--tests needs fast-check", "Install it with: npm install --save-dev fast-check@4");
  });
  // A module that cannot be run, such as one in TypeScript, leaves only its own types untested.
  for (const part of partsBelow(structs)) await loadCodecs(source.project, [part]).catch(() => {});
  return planTests(source, structs, folder, curve === undefined ? undefined : requireCurve(curve));
}

const listed = (title: string, entries: readonly Refused[]): string[] =>
  entries.length > 0 ? [title, ...entries.flatMap(({ type, reason }) => [`  ${type}`, `    ${reason}`])] : [];

/** Writes TypeScript for the structs of Rust source, or checks that it is up to date. */
export async function generate({ streams }: Context, path: string, options: GenerateOptions): Promise<Exit> {
  if (options.curve !== undefined && !options.tests)
    throw usageError("--curve is for --tests: the classes take theirs in `of`");
  const source = await openRust(path, options);
  const { project } = source;
  const { structs, refused } = options.type ? chosen(project, options.type) : project.all();
  if (options.type && refused.length > 0) {
    if (options.json) await printJson(streams, { generated: [], refused });
    tell(streams, listed("arkwire: cannot generate", refused));
    return Exit.Invalid;
  }

  const folder = absolute(options.out);
  const testFolder = typeof options.tests === "string" ? absolute(options.tests) : `${folder}/tests`;
  const tests = options.tests
    ? await testsOf(source, structsFrom(structs), testFolder, options.curve)
    : undefined;
  const all = structsFrom([...structs, ...structsIn(tests?.cases.map(({ type }) => type) ?? [])]);
  const crates = project.roots.map(({ crate }) => crate.name);
  const target = {
    layout: new Layout(all, crates, (struct) => project.structs.itemOf(struct).line),
    folder,
    style: options.style,
  };
  const outputs = [
    ...printFiles(target),
    ...(tests ? [...tests.files, ...printTestTypes(target, tests.cases)] : []),
  ];
  const vectorFolders = tests ? crates.map((name) => `${testFolder}/arkwire_${name}`) : [];
  const changes = await changesTo(outputs, [folder, ...vectorFolders], tests ? undefined : testFolder);
  if (!options.check) await apply(changes);

  const generated = all.map(({ origin }) => origin?.path.join("::")).sort();
  const tested = [...new Set(tests?.cases.map((each) => each.path))].sort();
  const stale = options.check
    ? [...changes.write.map((each) => each.path), ...changes.remove].map(shown)
    : [];
  if (options.json)
    await printJson(streams, { generated, refused, ...(tests && { tested, untested: tests.untested }) });
  else if (stale.length === 0) {
    const rustTests = (tests?.files ?? []).flatMap((file) =>
      file.path.endsWith(".rs") ? shown(file.path) : [],
    );
    await print(streams, [
      `${shown(folder)}: ${counted(generated.length, "struct")}${options.check ? ", up to date" : " generated"}`,
      ...(tests
        ? [`${rustTests.join(", ") || shown(testFolder)}: tests of ${counted(tested.length, "struct")}`]
        : []),
    ]);
  }
  tell(streams, [
    ...(options.json
      ? []
      : [...listed("Refused:", refused), ...listed("Not tested:", tests?.untested ?? [])]),
    ...(generated.length + refused.length === 0
      ? ["No struct derives CanonicalSerialize. If they are behind features, pass --features."]
      : []),
    ...(tests?.missing.size
      ? [
          "The Rust test needs these [dev-dependencies]:",
          ...[...tests.missing].sort().map((line) => `  ${line}`),
        ]
      : []),
    ...(stale.length > 0
      ? [
          `arkwire: ${shown(folder)} is out of date. Run the command without --check.`,
          ...stale.map((each) => `  ${each}`),
        ]
      : []),
  ]);
  return stale.length > 0 ? Exit.Different : Exit.Ok;
}
