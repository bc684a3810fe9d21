/** The first difference of two files: by value if either has a type, and else by bytes. */
import { firstDifferentByte } from "../../inspect/compare-bytes.js";
import { identifyBoth, type Pair, planComparison } from "../../inspect/diff.js";
import type { Document, NamedFile } from "../../inspect/document.js";
import type { Job } from "../rpc.js";

/** What a comparison has found. */
export interface Outcome {
  /** What was compared: `value`, `bytes`, or the name of a type that is only part of one of the files. */
  readonly basis: string;
  readonly path?: string | undefined;
  /** Empty if there is no difference. */
  readonly sides: readonly { readonly text: string; readonly offset: number | undefined }[];
}

const reporter =
  ({ signal, report }: Job, size: number) =>
  (done: number) => {
    signal.throwIfAborted();
    report(done / size);
  };

async function byBytes(job: Job, files: Pair<NamedFile>): Promise<Outcome> {
  const [a, b] = files.map(({ bytes }) => bytes);
  const offset = await firstDifferentByte(a, b, 0, reporter(job, a.size));
  if (offset === undefined) return { basis: "bytes", sides: [] };
  const texts = [a, b].map(async (bytes) =>
    offset < bytes.size
      ? `0x${(await bytes.read(offset, 1))[0].toString(16).padStart(2, "0")}`
      : "the end of the file",
  );
  return { basis: "bytes", sides: (await Promise.all(texts)).map((text) => ({ text, offset })) };
}

/** A file with no document gets the type of the other. The result is undefined if they have no type in common. */
export async function compare(
  job: Job,
  files: Pair<NamedFile>,
  documents: Pair<Document | undefined>,
): Promise<Outcome | undefined> {
  const type = (documents[0] ?? documents[1])?.type;
  if (!type) return byBytes(job, files);
  const [a, b] = documents.map((document, i) => document && { name: files[i].name, document });
  const both = a && b ? ([a, b] as const) : await identifyBoth(files, { types: [type], curve: type.curve });
  const comparison = await planComparison(both);
  if (!comparison) return undefined;
  const { shared, size, run } = comparison;
  const { path, sides = [] } = (await run(reporter(job, size))) ?? {};
  const basis = shared ?? "value";

  // Where both have one layout, the very byte can be named, and not only the start of its field.
  const [x, y] = both.map(({ document }) => document);
  const start = sides[0]?.offset;
  const isAlike =
    !shared && !x.importedFrom && !y.importedFrom && x.compress === y.compress && x.format === y.format;
  if (!isAlike || start === undefined || start !== sides[1].offset) return { basis, path, sides };
  const offset = await firstDifferentByte(x.bytes, y.bytes, start, reporter(job, size));
  return { basis, path, sides: sides.map(({ text }) => ({ text, offset })) };
}
