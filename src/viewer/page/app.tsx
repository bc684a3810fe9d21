/** The whole page: the open files, the ways to add more, and what can be said of several. */
import { useEffect, useRef, useState } from "preact/hooks";
import { printable } from "../../inspect/printable.js";
import type { Setup } from "../engine/engine.js";
import type { OpenFile } from "../engine/store.js";
import { engine } from "./engine.js";
import { type FileState, FileView } from "./file.js";
import type { Target } from "./panes.js";
import { Relations } from "./relations.js";
import { Failure, useTask } from "./task.js";

const textFile = (text: string): File => new File([text], "pasted text");

/** Files and text that are dropped or pasted anywhere. It gives whether something is being dragged over the page. */
function useDrops(add: (files: File[]) => void): boolean {
  const [isOver, setIsOver] = useState(false);
  useEffect(() => {
    const isForInput = ({ target }: Event, data: DataTransfer | null) =>
      (target as Element).matches?.("input, textarea") && !data?.types.includes("Files");
    function take(event: Event, data: DataTransfer | null): void {
      setIsOver(false);
      if (!data || isForInput(event, data)) return;
      event.preventDefault();
      const text = data.getData("text/plain");
      add(data.files.length > 0 ? [...data.files] : text.trim() ? [textFile(text)] : []);
    }
    document.ondragover = (event) => {
      if (isForInput(event, event.dataTransfer)) return;
      event.preventDefault();
      setIsOver(true);
    };
    document.ondragleave = ({ relatedTarget }) => setIsOver(relatedTarget !== null);
    document.ondrop = (event) => take(event, event.dataTransfer);
    document.onpaste = (event) => take(event, event.clipboardData);
  }, []);
  return isOver;
}

function PasteBox({ add }: { add(files: File[]): void }) {
  const text = useRef<HTMLTextAreaElement>(null);
  const onSubmit = (event: Event) => {
    event.preventDefault();
    add([textFile(text.current?.value ?? "")]);
  };
  return (
    <form class="paste" onSubmit={onSubmit}>
      <label>
        Hex, base64, a list of bytes, or JSON
        <textarea ref={text} name="text" rows={3} required spellcheck={false} placeholder="0x97f1d3a7…" />
      </label>
      <button type="submit">Open the text</button>
    </form>
  );
}

function Workspace({ setup }: { setup: Setup }) {
  const [files, setFiles] = useState(setup.files);
  const [activeId, setActiveId] = useState<number>();
  const [states, setStates] = useState<Record<number, FileState | undefined>>({});
  const [targets, setTargets] = useState<Record<number, Target | undefined>>({});
  const [isPasting, setIsPasting] = useState(false);
  const picker = useRef<HTMLInputElement>(null);
  const active = files.find(({ id }) => id === activeId) ?? files.at(0);

  async function add(blobs: File[]): Promise<void> {
    const added = await engine.add({}, blobs);
    setFiles((files) => [...files, ...added]);
    setActiveId((id) => added.at(0)?.id ?? id);
    setIsPasting(false);
  }
  function close(file: OpenFile): void {
    setFiles(files.filter((each) => each !== file));
    engine.close({}, file.id);
  }
  function goTo({ id }: OpenFile, target: Target | undefined): void {
    setTargets((all) => ({ ...all, [id]: target }));
    if (target && !target.isSuggestion) setActiveId(id);
  }
  const isOver = useDrops(add);
  useEffect(() => {
    document.title = active ? `${printable(active.name)} – arkwire` : "arkwire viewer";
  }, [active]);

  const open = (
    <button type="button" class={active ? undefined : "primary"} onClick={() => picker.current?.click()}>
      Open files…
    </button>
  );
  return (
    <div class={isOver ? "app over" : "app"}>
      <header class="top">
        <h1>
          <img src="icon.svg" alt="" /> arkwire
        </h1>
        <nav aria-label="Open files">
          {files.map((file) => (
            <span key={file.id} class={file === active ? "tab current" : "tab"}>
              <button
                type="button"
                aria-current={file === active}
                title={printable(file.name)}
                onClick={() => setActiveId(file.id)}
              >
                <bdi>{printable(file.name)}</bdi>
              </button>
              <button type="button" aria-label={`Close ${printable(file.name)}`} onClick={() => close(file)}>
                ×
              </button>
            </span>
          ))}
        </nav>
        {active && (
          <div class="actions">
            {open}
            <button type="button" aria-expanded={isPasting} onClick={() => setIsPasting(!isPasting)}>
              Paste
            </button>
          </div>
        )}
        <input
          type="file"
          multiple
          hidden
          ref={picker}
          onChange={({ currentTarget: input }) => {
            add([...(input.files ?? [])]);
            input.value = "";
          }}
        />
      </header>
      <main>
        {!active && (
          <section class="welcome">
            <h2>See what is in your bytes</h2>
            <p>
              Drop a proof, a key, an SRS or any value that arkworks wrote. Two files are compared, and a
              proof is checked with its key and inputs.
            </p>
            {open}
            <PasteBox add={add} />
            <p class="muted">Files stay in this browser. Nothing is uploaded.</p>
          </section>
        )}
        {active && isPasting && (
          <div class="panel">
            <PasteBox add={add} />
          </div>
        )}
        <Relations key={files.map(({ id }) => id).join()} {...{ files, states, goTo }} />
        {files.map((file) => (
          <FileView
            key={file.id}
            {...{ file, setup }}
            isHidden={file !== active}
            target={targets[file.id]}
            goTo={(target) => goTo(file, target)}
            model={files.map(({ id }) => states[id]?.reading).find((reading) => reading && !reading.isGuess)}
            onState={(state) => setStates((all) => ({ ...all, [file.id]: state }))}
          />
        ))}
      </main>
    </div>
  );
}

export function App() {
  const { value, problem } = useTask((job) => engine.start(job), []);
  if (problem)
    return (
      <main>
        <Failure problem={problem} />
      </main>
    );
  return value ? <Workspace setup={value} /> : null;
}
