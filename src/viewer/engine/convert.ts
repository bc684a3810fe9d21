/** Conversions, as files to download. */
import { type ConversionOptions, planConversion } from "../../inspect/convert/plan.js";
import { isSrs } from "../../inspect/convert/reshape.js";
import { offersOf } from "../../inspect/convert/targets.js";
import { asText } from "../../inspect/convert/text.js";
import type { NamedDocument } from "../../inspect/document.js";
import type { Job } from "../rpc.js";

/** Something that a file can become, and the options that it takes. */
export interface Choice {
  /** Undefined for the file's own type. */
  readonly to: string | undefined;
  readonly title: string;
  readonly options: readonly (keyof ConversionOptions)[];
}

export async function choicesOf({ document }: NamedDocument): Promise<Choice[]> {
  const own = { to: undefined, title: document.type.name, format: undefined, modes: undefined };
  return [own, ...(await offersOf(document))].map(({ to, title, format, modes }) => ({
    to,
    title: format ? title : `arkworks' ${title}`,
    options: [
      ...(!format || modes ? (["toMode"] as const) : []),
      ...(format ? [] : (["toFormat"] as const)),
      ...(format?.writer.isText || format?.companion ? [] : (["toEncoding"] as const)),
      ...(isSrs(document.type) ? (["degree", "g2Degree"] as const) : []),
    ],
  }));
}

/** The output is held as Blobs, which a browser can keep on its disk. */
export async function convert(
  { signal, report }: Job,
  { name, document }: NamedDocument,
  options: ConversionOptions,
) {
  const { to, toMode, toEncoding = "binary" } = options;
  const warnings: string[] = [];
  const warn = (text: string): void => void warnings.push(text);
  const { source, title, format, companion, run } = await planConversion(document, options, warn);
  const parts: Blob[] = [];
  const write = async (chunk: Uint8Array): Promise<void> => void parts.push(new Blob([chunk as BlobPart]));
  const text = toEncoding === "binary" ? undefined : asText(write, toEncoding);
  const second = await run(
    { signal, warn, report: (done) => report(done / source.bytes.size) },
    text ?? write,
  );
  await text?.end();

  const stem = name.replace(/^.*[\\/]|(?<=[^\\/])\.\w+$/g, "");
  const extension = text ? toEncoding : (format?.extension ?? (format?.writer.isText ? "txt" : "bin"));
  const output = [stem, to?.replace(/^.*\.|\W/g, ""), toMode, extension].filter(Boolean).join(".");
  const files = [new File(parts, output)];
  if (companion && second) files.push(new File([second as BlobPart], companion.nameFor(output)));
  return { title, files, warnings };
}
