import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, TestRunner } from "vitest";

const { ARKWIRE_CORPUS: folder, CI } = process.env;

/** Tests on other projects' files, which run when ARKWIRE_CORPUS names their folder; see tests/corpus/README.md. */
export const describeCorpus = describe.runIf(folder);

/** Outside CI, it skips the running test if the file is missing. */
export function corpusPath(name) {
  const path = join(folder, name);
  if (!CI && !existsSync(path)) TestRunner.getCurrentTest()?.context.skip(`the corpus lacks ${name}`);
  return path;
}

export const corpusBytes = (name) => new Uint8Array(readFileSync(corpusPath(name)));
export const corpusText = (name) => readFileSync(corpusPath(name), "utf8");
export const corpusJson = (name) => JSON.parse(corpusText(name));
