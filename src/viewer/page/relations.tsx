/** What several files say together: how two differ, or whether a proof is true. Which is which is guessed, and can be changed. */
import { useState } from "preact/hooks";
import { printable } from "../../inspect/printable.js";
import type { ByteOrder } from "../../inspect/proof/inputs.js";
import type { OpenFile } from "../engine/store.js";
import type { Role } from "../session.js";
import { Compare, type Party } from "./compare.js";
import type { FileState } from "./file.js";
import type { Target } from "./panes.js";
import { Notice } from "./task.js";
import { sentence } from "./text.js";
import { Verdict } from "./verdict.js";

type Place = Role | "first" | "second";
type Member = Party & FileState;

/** A file that nothing has recognized takes a role that is left. */
function guess(members: readonly Member[]): Record<Place, Member | undefined> {
  const having = (role: Role) =>
    members.find(({ file }) => file.role === role) ??
    members.find(({ file, reading }) => !file.role && reading?.role === role);
  const [key, knownProof, knownInputs] = (["key", "proof", "inputs"] as const).map(having);
  const rest = members.filter(({ file, reading }) => !file.role && !reading?.role);
  const proof = knownProof ?? rest.shift();
  return { first: members[0], second: members[1], proof, key, inputs: knownInputs ?? rest.shift() };
}

function isAboutProof(members: readonly Member[]): boolean {
  const roles = new Set(members.map(({ file, reading }) => file.role ?? reading?.role));
  return (
    members.some(({ file }) => file.role) ||
    (["proof", "key", "inputs"] as const).filter((role) => roles.has(role)).length > 1
  );
}

interface RelationsProps {
  files: readonly OpenFile[];
  states: Record<number, FileState | undefined>;
  goTo(file: OpenFile, target: Target): void;
}

/** It starts afresh whenever the set of files changes. */
export function Relations({ files, states, goTo }: RelationsProps) {
  const [wanted, setWanted] = useState<string>();
  const [picks, setPicks] = useState<Partial<Record<Place, number>>>({});
  const [byteOrder, setByteOrder] = useState<ByteOrder>();
  const members = files.flatMap((file): Member | [] =>
    states[file.id] ? { file, ...(states[file.id] as FileState) } : [],
  );
  if (files.length < 2 || members.length < files.length) return null;

  const guessed = guess(members);
  const at = (place: Place) =>
    place in picks ? members.find(({ file }) => file.id === picks[place]) : guessed[place];
  const kind = wanted ?? (isAboutProof(members) ? "proof" : "compare");
  const picker = (place: Place) => (
    <label key={place}>
      {sentence(place)}
      <select
        name={place}
        value={at(place)?.file.id ?? 0}
        onChange={({ currentTarget }) => setPicks({ ...picks, [place]: Number(currentTarget.value) })}
      >
        {kind === "proof" && <option value={0}>none</option>}
        {files.map(({ id, name }) => (
          <option value={id}>{printable(name)}</option>
        ))}
      </select>
    </label>
  );

  function outcome() {
    if (members.some(({ isDetecting }) => isDetecting))
      return <Notice tone="plain" title="Reading the files…" />;
    if (kind === "compare")
      return <Compare parties={[at("first") as Member, at("second") as Member]} goTo={goTo} />;
    const [proof, key, inputs] = (["proof", "key", "inputs"] as const).map(at);
    if (!proof || !key)
      return <Notice tone="plain" title={`Open or choose the ${proof ? "key" : "proof"}`} />;
    const ids = { proof: proof.file.id, key: key.file.id, inputs: inputs?.file.id };
    return <Verdict ids={ids} request={proof.request} index={key.request.index} byteOrder={byteOrder} />;
  }

  return (
    <section class="relations" aria-label="The files together">
      <div class="roles">
        <label>
          Task
          <select name="task" value={kind} onChange={({ currentTarget }) => setWanted(currentTarget.value)}>
            <option value="compare">Compare</option>
            <option value="proof">Check a proof</option>
          </select>
        </label>
        {(kind === "proof" ? (["proof", "key", "inputs"] as const) : (["first", "second"] as const)).map(
          picker,
        )}
        {kind === "proof" && at("inputs") && !at("inputs")?.reading?.isImported && (
          <label>
            --byte-order
            <select
              name="byteOrder"
              onChange={({ currentTarget }) => setByteOrder((currentTarget.value || undefined) as ByteOrder)}
            >
              <option value="">detect</option>
              <option>big</option>
              <option>little</option>
            </select>
          </label>
        )}
      </div>
      {outcome()}
    </section>
  );
}
