/** The form that says how to read a file. Its fields are the command's options, which messages name. */
import { useState } from "preact/hooks";
import { ENCODINGS } from "../../inspect/encoding.js";
import type { Setup } from "../engine/engine.js";
import type { Request } from "../session.js";
import { engine } from "./engine.js";
import { Select, valuesOf } from "./form.js";
import { useTask } from "./task.js";

/** An expression can be one struct too, but source takes that as well, and much else. */
const isSource = (text: string): boolean => /\b(struct|enum|type|use|mod)\s+\w/.test(text);

interface ReadAsProps {
  initial: Request;
  setup: Setup;
  onRequest(request: Request): void;
}

export function ReadAs({ initial, setup, onRequest }: ReadAsProps) {
  const [text, setText] = useState(initial.type ?? "");
  const names = useTask((job) => engine.typeNames(job), []).value ?? [];

  function onSubmit(event: SubmitEvent): void {
    event.preventDefault();
    const { struct, index, ...options } = valuesOf(event.currentTarget as HTMLFormElement);
    const types = isSource(text) ? { source: text, type: struct } : { type: text.trim() || undefined };
    onRequest({ ...options, ...types, index: index === undefined ? undefined : Number(index) });
  }
  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== "Enter" || event.shiftKey || (isSource(text) && !event.ctrlKey && !event.metaKey))
      return;
    event.preventDefault();
    (event.currentTarget as HTMLTextAreaElement).form?.requestSubmit();
  }
  const select = (name: keyof Request, choices: readonly string[]) => (
    <Select name={name} choices={choices} initial={initial[name] as string | undefined} otherwise="detect" />
  );

  return (
    <form class="read-as" aria-label="Read as" onSubmit={onSubmit}>
      <label class="wide">
        --type, or pasted Rust structs
        <textarea
          name="type"
          value={text}
          spellcheck={false}
          rows={Math.min(text.split("\n").length, 10)}
          placeholder="(Vec<G1>, u32)  or  struct Ballot { … }"
          onInput={({ currentTarget }) => setText(currentTarget.value)}
          onKeyDown={onKeyDown}
        />
      </label>
      {isSource(text) ? (
        <label>
          Which struct
          <input name="struct" placeholder="the one that fits" spellcheck={false} autocomplete="off" />
        </label>
      ) : (
        <label>
          Known types
          <select
            value={names.includes(text) ? text : ""}
            onChange={({ currentTarget }) => setText(currentTarget.value)}
          >
            <option value="">choose</option>
            {names.map((name) => (
              <option>{name}</option>
            ))}
          </select>
        </label>
      )}
      {select("curve", setup.curves)}
      {select("mode", ["compressed", "uncompressed"])}
      {select("format", ["0.4", "0.3"])}
      {select("encoding", ENCODINGS)}
      {select("from", setup.systems)}
      <label>
        --index
        <input name="index" type="number" min={0} defaultValue={initial.index?.toString()} />
      </label>
      <button type="submit" class="primary">
        Read
      </button>
    </form>
  );
}
