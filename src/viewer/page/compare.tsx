/** Where two files first differ. */
import { useEffect } from "preact/hooks";
import { printable } from "../../inspect/printable.js";
import type { OpenFile, Reading } from "../engine/store.js";
import { engine } from "./engine.js";
import type { Target } from "./panes.js";
import { Notice, Pending, useTask } from "./task.js";
import { grouped } from "./text.js";

/** A file, and how it is read, if that is known. */
export interface Party {
  readonly file: OpenFile;
  readonly reading: Reading | undefined;
}

/** The text, marked between the start and the end that it shares with the other. */
function Marked({ text, other }: { text: string; other: string }) {
  const most = Math.min(text.length, other.length);
  let [start, end] = [0, 0];
  while (start < most && text[start] === other[start]) start++;
  while (start + end < most && text.at(-1 - end) === other.at(-1 - end)) end++;
  const stop = text.length - end;
  return (
    <code>
      {text.slice(0, start)}
      <mark>{text.slice(start, stop)}</mark>
      {text.slice(stop)}
    </code>
  );
}

interface CompareProps {
  parties: readonly [Party, Party];
  goTo(file: OpenFile, target: Target): void;
}

export function Compare({ parties, goTo }: CompareProps) {
  // A damaged copy is better read as its original than as the type that it comes closest to.
  const hasSure = parties.some(({ reading }) => reading && !reading.isGuess);
  const [a, b] = parties.map(({ file, reading }) => ({
    file: file.id,
    reading: reading?.isGuess && hasSure ? undefined : reading?.id,
  }));
  const task = useTask((job) => engine.compare(job, [a, b]), [a.file, a.reading, b.file, b.reading]);
  const { basis = "value", path, sides = [] } = task.value ?? {};
  const shared = basis !== "value" && basis !== "bytes" && basis;

  // The offset of another format is not that of the bytes shown, and a path in a shared part is not the file's.
  const targets = sides.map(({ offset }, i): Target | undefined => {
    if (!parties[i].reading?.isImported && offset !== undefined) return { offset };
    return shared ? undefined : { path };
  });
  useEffect(() => {
    for (const [i, target] of targets.entries())
      if (target) goTo(parties[i].file, { ...target, isSuggestion: true });
  }, [task.value]);

  if (task.status !== "done") return <Pending task={task} doing="comparing" />;
  if (!task.value) {
    return (
      <Notice tone="warning" title="The files differ in type">
        {parties.map(({ file, reading }) => (
          <p>{printable(`${file.name}: ${reading?.title ?? "unknown"}`)}</p>
        ))}
      </Notice>
    );
  }
  if (sides.length === 0)
    return (
      <Notice
        tone="good"
        title={`The files hold the same ${shared ? `${shared}, which is the part that they share` : basis}`}
      />
    );
  const where = basis === "bytes" ? `byte ${grouped(sides[0].offset ?? 0)}` : printable(path ?? "");
  const texts = sides.map(({ text }) => printable(text));
  return (
    <Notice
      tone="warning"
      title={`The files ${where ? `first differ at ${where}` : "differ"}${shared ? ` of their ${shared}` : ""}`}
    >
      <div class="sides">
        {parties.map(({ file }, i) => (
          <div>
            <button type="button" class="link" onClick={() => goTo(file, { ...targets[i] })}>
              {printable(file.name)}
              {sides[i].offset !== undefined && `, byte ${grouped(sides[i].offset)}`}
            </button>
            <Marked text={texts[i]} other={texts[1 - i]} />
          </div>
        ))}
      </div>
    </Notice>
  );
}
