/** Whether a proof is true. */
import { counted } from "../../inspect/messages.js";
import type { ByteOrder } from "../../inspect/proof/inputs.js";
import type { Request, Role } from "../session.js";
import { engine } from "./engine.js";
import { Notice, Pending, useTask } from "./task.js";
import { sentence } from "./text.js";

const SHOWN_INPUTS = 4;

interface VerdictProps {
  ids: Record<Role, number | undefined>;
  /** How the proof's file is read, and which key of its file is meant. */
  request: Request;
  index: number | undefined;
  byteOrder: ByteOrder | undefined;
}

export function Verdict({ ids, request, index, byteOrder }: VerdictProps) {
  const task = useTask(
    (job) => engine.prove(job, ids, request, { index, byteOrder }),
    [ids.proof, ids.key, ids.inputs, request, index, byteOrder],
  );
  if (!task.value) return <Pending task={task} doing="checking the proof" />;
  const {
    isTrue,
    fault,
    mistake,
    warnings,
    keyIndex,
    inputs: { title, values },
  } = task.value;
  const lines = [
    fault,
    mistake && `it would pass with ${mistake}`,
    keyIndex !== undefined && `the key is number ${keyIndex} of its file`,
    ...warnings,
  ];
  return (
    <Notice tone={isTrue ? "good" : "bad"} title={`The proof is ${isTrue}`}>
      {lines.map((line) => line && <p>{sentence(line)}.</p>)}
      <p class="muted">
        {counted(values.length, "public input")}
        {values.length > 0 && ` (${title}): `}
        <code>
          {values.slice(0, SHOWN_INPUTS).join(", ")}
          {values.length > SHOWN_INPUTS && ", …"}
        </code>
      </p>
    </Notice>
  );
}
