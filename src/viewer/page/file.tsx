/** One file: what it is, whether it is valid, and its contents. */
import { useEffect, useState } from "preact/hooks";
import { printable } from "../../inspect/printable.js";
import type { Setup } from "../engine/engine.js";
import type { OpenFile, Reading } from "../engine/store.js";
import type { Request } from "../session.js";
import { Download } from "./download.js";
import { engine } from "./engine.js";
import { Panes, type Target } from "./panes.js";
import { ReadAs } from "./read-as.js";
import { Failure, Notice, useTask } from "./task.js";
import { sizeText } from "./text.js";
import { Validation } from "./validation.js";

/** How a file is being read. */
export interface FileState {
  readonly request: Request;
  readonly isDetecting: boolean;
  readonly reading: Reading | undefined;
}

interface FileProps {
  file: OpenFile;
  setup: Setup;
  isHidden: boolean;
  target: Target | undefined;
  goTo(target: Target | undefined): void;
  /** The reading of another file, to offer if this one has none. */
  model: Reading | undefined;
  onState(state: FileState): void;
}

export function FileView({ file, setup, isHidden, target, goTo, model, onState }: FileProps) {
  const [request, setRequest] = useState(file.request);
  const [panel, setPanel] = useState<"Read as" | "Download">();
  const [chosenId, setChosenId] = useState<number>();
  const [fault, setFault] = useState<number>();
  const detection = useTask((job) => engine.read(job, file.id, request), [request]);
  const { readings = [], doubt } = detection.value ?? {};
  const isOpenQuestion = readings.length > 1 && !readings[0].isGuess;
  const reading = readings.find(({ id }) => id === chosenId) ?? (isOpenQuestion ? undefined : readings.at(0));
  const isDetecting = detection.status === "running";
  const { problem } = detection;
  const mayBeLike =
    model &&
    !isDetecting &&
    model.alike !== request &&
    (!reading || (reading.isGuess && reading.alike.type !== model.alike.type));

  useEffect(() => {
    onState({ request, isDetecting, reading });
    if (!isDetecting && readings.length === 0) setPanel("Read as");
    return () => goTo(undefined);
  }, [reading, isDetecting]);

  const toggle = (name: typeof panel, isDisabled = false) => (
    <button
      type="button"
      disabled={isDisabled}
      aria-expanded={panel === name}
      onClick={() => setPanel(panel === name ? undefined : name)}
    >
      {name}
    </button>
  );
  const unread = isDetecting ? "Reading…" : readings.length > 0 ? "Choose a reading" : "Unknown type";
  return (
    <article class="file" hidden={isHidden} aria-label={printable(file.name)}>
      <header>
        <h2>
          <span class="title">{reading ? printable(reading.title) : unread}</span>{" "}
          <span class="muted">{sizeText(file.size)}</span>
        </h2>
        <div class="actions">
          {toggle("Read as")}
          {toggle("Download", !reading)}
        </div>
      </header>
      <div class="panel" hidden={panel !== "Read as"}>
        <ReadAs initial={file.request} setup={setup} onRequest={setRequest} />
      </div>
      {reading && (
        <Download
          key={`download ${reading.id}`}
          side={{ file: file.id, reading: reading.id }}
          isHidden={panel !== "Download"}
        />
      )}
      {problem && <Failure problem={problem} tone={request.type || request.source ? "bad" : "warning"} />}
      {doubt && (
        <Notice tone="warning" title={printable(doubt)}>
          {!isOpenQuestion && "It is shown in the reading that comes closest."}
          {readings.length > 1 && (
            <fieldset class="choices" aria-label="Readings">
              {readings.map(({ id, title }) => (
                <label key={id}>
                  <input
                    type="radio"
                    name={`reading-${file.id}`}
                    checked={id === reading?.id}
                    onChange={() => setChosenId(id)}
                  />
                  {printable(title)}
                </label>
              ))}
            </fieldset>
          )}
        </Notice>
      )}
      {mayBeLike && (
        <button type="button" class="link" onClick={() => setRequest(model.alike)}>
          Read it as {printable(model.alike.type ?? "")}, like the other file
        </button>
      )}
      {reading?.caution && <Notice tone="warning" title={printable(reading.caution)} />}
      {reading && (
        <Validation key={`validation ${reading.id}`} reading={reading} goTo={goTo} onFault={setFault} />
      )}
      <Panes
        key={`panes ${reading?.id}`}
        {...{ file, reading, target, fault }}
        items={setup.items}
        placeholder={
          isDetecting ? "Finding out what the file is…" : "The fields appear once the file has a type."
        }
      />
    </article>
  );
}
