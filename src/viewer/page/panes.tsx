/** The bar, the tree and the bytes, and the one selection that they share. */
import { useEffect, useRef, useState } from "preact/hooks";
import type { Entry, Trail } from "../../inspect/explorer.js";
import type { Share } from "../../inspect/space.js";
import type { OpenFile, Reading } from "../engine/store.js";
import type { Problem } from "../rpc.js";
import { Bytes } from "./bytes.js";
import { Details } from "./details.js";
import { engine } from "./engine.js";
import { Space } from "./space.js";
import { Failure, useTask } from "./task.js";
import { Tree } from "./tree.js";
import { TreeModel } from "./tree-model.js";

const NO_SHARES: readonly Share[] = [];

/** A place to go to. The part is found by the first of these that is given, and the cursor goes to `offset`. */
export interface Target {
  readonly trail?: Trail;
  readonly path?: string | undefined;
  readonly offset?: number | undefined;
  /** Go there only if the user has chosen nothing yet. */
  readonly isSuggestion?: boolean;
}

interface PanesProps {
  file: OpenFile;
  /** It must not change. With none there are only bytes. */
  reading: Reading | undefined;
  items: number;
  target: Target | undefined;
  fault: number | undefined;
  /** What stands in the place of the tree while there is no reading. */
  placeholder: string;
}

function GoTo({ onGo }: { onGo(text: string): Promise<boolean> }) {
  async function onSubmit(event: SubmitEvent) {
    event.preventDefault();
    const input = (event.currentTarget as HTMLFormElement).elements[0] as HTMLInputElement;
    input.setCustomValidity((await onGo(input.value.trim())) ? "" : "The file has no such byte or field.");
    input.reportValidity();
  }
  return (
    <form onSubmit={onSubmit}>
      <input
        name="place"
        aria-label="Go to an offset or a path"
        placeholder="Go to offset or path"
        spellcheck={false}
        autocomplete="off"
        onInput={({ currentTarget }) => currentTarget.setCustomValidity("")}
      />
    </form>
  );
}

async function contentsOf(reading: number, items: number): Promise<{ model: TreeModel; shares: Share[] }> {
  const load = (trail: Trail, start: number, end: number) => engine.children({}, reading, trail, start, end);
  const model = new TreeModel(await engine.root({}, reading), load, items);
  const [shares] = await Promise.all([engine.shares({}, reading), model.openFirst()]);
  return { model, shares };
}

export function Panes({ file, reading, items, target, fault, placeholder }: PanesProps) {
  const { id, size } = reading ?? file;
  const [selection, setSelection] = useState<{
    entry?: Entry | undefined;
    cursor?: number | undefined;
    isWholeField?: boolean;
  }>({});
  const [outcome, setOutcome] = useState<{ problem?: Problem }>({});
  const turn = useRef(0);
  const [contents] = useState(() => reading && contentsOf(id, items));
  const tree = useTask(() => contents, []);
  const { model, shares = NO_SHARES } = tree.value ?? {};

  async function change(work: () => unknown): Promise<void> {
    try {
      await work();
      setOutcome({});
    } catch (problem) {
      setOutcome({ problem: problem as Problem });
    }
  }

  /** The cursor moves at once, and the tree follows unless a later choice has overtaken this one. */
  async function go({ trail, path, offset }: Target): Promise<Entry | undefined> {
    const mine = ++turn.current;
    const cursor = offset === undefined ? undefined : Math.max(Math.min(offset, size - 1), 0);
    if (cursor !== undefined) setSelection(({ entry }) => ({ entry, cursor }));
    let entry: Entry | undefined;
    await change(async () => {
      const model = (await contents)?.model;
      const found = model && (trail ?? (await engine.find({}, id, path || (cursor ?? ""))));
      if (!found || mine !== turn.current) return;
      entry = await model.reveal(found);
      const start = size > 0 ? Math.min(entry.offset, size - 1) : undefined;
      const isWholeField = cursor === undefined || Boolean(trail || path);
      if (mine === turn.current) setSelection({ entry, cursor: cursor ?? start, isWholeField });
    });
    return entry;
  }

  async function goToText(text: string): Promise<boolean> {
    const offset = /^(\d[\d,_]*|0x[\da-f]+)$/i.test(text) ? Number(text.replace(/[,_]/g, "")) : undefined;
    if (offset === undefined) return (await go({ path: text }))?.path === text;
    if (offset < size) await go({ offset });
    return offset < size;
  }

  useEffect(() => {
    if (model && target && !(target.isSuggestion && turn.current > 0)) go(target);
  }, [model, target]);

  const problem = tree.problem ?? outcome.problem;
  const { entry, cursor, isWholeField = false } = selection;
  return (
    <>
      {problem && <Failure problem={problem} />}
      {shares.length > 0 && <Space shares={shares} onPick={({ trail, offset }) => go({ trail, offset })} />}
      <div class="panes">
        <section class="pane fields">
          <header>
            <h2>Fields</h2>
            {model && <span class="muted">Size</span>}
          </header>
          {model ? (
            <>
              <Tree
                {...{ model, shares, change }}
                selected={entry}
                moves={selection}
                onPick={(trail) => go({ trail })}
              />
              {entry ? (
                <Details entry={entry} />
              ) : (
                <p class="details muted">Choose a field to see its whole value and its flag bits.</p>
              )}
            </>
          ) : (
            <p class="placeholder">{reading ? (problem ? "" : "Reading the fields…") : placeholder}</p>
          )}
        </section>
        <section class="pane">
          <header>
            <h2>{reading?.bytesAre ?? "Bytes"}</h2>
            <GoTo onGo={goToText} />
          </header>
          <Bytes
            {...{ id, size, shares, cursor, fault, isWholeField }}
            selected={entry}
            moves={selection}
            onPick={(offset) => go({ offset })}
          />
        </section>
      </div>
    </>
  );
}
