/** Every conversion that `arkwire convert` offers for a file, as a download. */
import { useEffect, useRef, useState } from "preact/hooks";
import type { ConversionOptions } from "../../inspect/convert/plan.js";
import { VERSIONS } from "../../inspect/encoding.js";
import { printable } from "../../inspect/printable.js";
import type { Side } from "../engine/engine.js";
import { engine } from "./engine.js";
import { Select, valuesOf } from "./form.js";
import { Failure, Notice, Pending, useTask } from "./task.js";
import { sentence, sizeText } from "./text.js";

/** It starts the download by itself, and stays in case the browser held that back. */
function Link({ file }: { file: File }) {
  const link = useRef<HTMLAnchorElement>(null);
  const [url] = useState(() => URL.createObjectURL(file));
  useEffect(() => {
    link.current?.click();
    return () => URL.revokeObjectURL(url);
  }, []);
  return (
    <p>
      <a ref={link} href={url} download={file.name}>
        {printable(file.name)}
      </a>{" "}
      <span class="muted">{sizeText(file.size)}</span>
    </p>
  );
}

function Conversion({ side, options }: { side: Side; options: ConversionOptions }) {
  const task = useTask((job) => engine.convert(job, side, options), [options]);
  if (!task.value) return <Pending task={task} doing="converting" />;
  const { title, files, warnings } = task.value;
  return (
    <Notice tone={warnings.length > 0 ? "warning" : "good"} title={printable(title)}>
      {files.map((file) => (
        <Link file={file} />
      ))}
      {warnings.map((warning) => (
        <p>{sentence(warning)}.</p>
      ))}
    </Notice>
  );
}

export function Download({ side, isHidden }: { side: Side; isHidden: boolean }) {
  const [index, setIndex] = useState(0);
  const [options, setOptions] = useState<ConversionOptions>();
  const { value: choices, problem } = useTask((job) => engine.conversions(job, side), []);
  const choice = choices?.[index];
  const takes = (name: keyof ConversionOptions) => choice?.options.includes(name);

  function onSubmit(event: SubmitEvent): void {
    event.preventDefault();
    const { degree, g2Degree, ...words } = valuesOf(event.currentTarget as HTMLFormElement);
    const numbers = {
      ...(degree && { degree: Number(degree) }),
      ...(g2Degree && { g2Degree: Number(g2Degree) }),
    };
    setOptions({ ...words, ...numbers, to: choice?.to });
  }
  const count = (name: keyof ConversionOptions, label: string) =>
    takes(name) && (
      <label>
        {label}
        <input name={name} type="number" min={1} placeholder="all" />
      </label>
    );

  return (
    <section class="panel" aria-label="Download" hidden={isHidden}>
      {problem && <Failure problem={problem} />}
      {choices && (
        <form onSubmit={onSubmit}>
          <label class="double">
            Convert to
            <select onChange={({ currentTarget }) => setIndex(currentTarget.selectedIndex)}>
              {choices.map(({ to, title }) => (
                <option value={to ?? ""}>{printable(title)}</option>
              ))}
            </select>
          </label>
          {takes("toMode") && (
            <Select name="toMode" choices={["compressed", "uncompressed"]} otherwise="default" />
          )}
          {takes("toFormat") && <Select name="toFormat" choices={VERSIONS} otherwise="default" />}
          {takes("toEncoding") && <Select name="toEncoding" choices={["hex", "base64"]} otherwise="binary" />}
          {count("degree", "--degree")}
          {count("g2Degree", "--g2-degree")}
          <button type="submit" class="primary">
            Save
          </button>
        </form>
      )}
      {options && <Conversion side={side} options={options} />}
    </section>
  );
}
