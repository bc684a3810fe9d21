/** Validates a file as soon as it has a reading, and goes to the first fault. */
import { useEffect } from "preact/hooks";
import { printable } from "../../inspect/printable.js";
import type { Reading } from "../engine/store.js";
import { engine } from "./engine.js";
import type { Target } from "./panes.js";
import { Notice, Pending, useTask } from "./task.js";
import { grouped, sentence } from "./text.js";

interface ValidationProps {
  reading: Reading;
  goTo(target: Target): void;
  /** Takes the offset of the fault among the bytes that are shown. */
  onFault(offset: number | undefined): void;
}

export function Validation({ reading, goTo, onFault }: ValidationProps) {
  const task = useTask((job) => engine.validate(job, reading.id), []);
  const { value } = task;
  const fault = value?.fault;
  const place = { path: fault?.path, offset: reading.isImported ? undefined : fault?.offset };
  const hasPlace = Boolean(place.path) || place.offset !== undefined;
  useEffect(() => {
    if (hasPlace) goTo({ ...place, isSuggestion: true });
    onFault(place.offset);
    return () => onFault(undefined);
  }, [fault]);

  function outcome() {
    if (!value) return <Pending task={task} doing="validating" />;
    if (!value.fault) {
      return (
        <Notice tone={value.warnings.length > 0 ? "warning" : "good"} title={sentence(value.verdict)}>
          <span class="muted">{sentence(value.notes.join("; "))}</span>
          {value.warnings.map((warning) => (
            <p>{sentence(warning)}</p>
          ))}
        </Notice>
      );
    }
    const { path, offset, problem, cause } = value.fault;
    const where = [path && printable(path), offset !== undefined && `byte ${grouped(offset)}`]
      .filter(Boolean)
      .join(", ");
    return (
      <Notice
        tone="bad"
        title={where ? `Invalid at ${where}` : "Invalid"}
        action={
          hasPlace && (
            <button type="button" onClick={() => goTo(place)}>
              Show
            </button>
          )
        }
      >
        <p>{sentence(problem)}.</p>
        {cause && (
          <p>
            <span class="muted">Likely cause:</span> {sentence(cause)}.
          </p>
        )}
      </Notice>
    );
  }
  return (
    <section class="validation" aria-label="Validation">
      {outcome()}
    </section>
  );
}
