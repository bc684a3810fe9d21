/** The one pass over a whole file that `verify` and `convert` share. */

import { CORE } from "../../../codecs/core/core.js";
import { SerializationError } from "../../../codecs/core/errors.js";
import { Validate } from "../../../codecs/core/modes.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import type { WalkEvent } from "../../io/stream/events.js";
import { RandomAccessInput } from "../../io/stream/source.js";
import { type WalkSummary, walk } from "../../io/stream/walk.js";
import { type Document, inUsersFile } from "../document.js";
import { isSrs } from "../reshape.js";
import { watchForForgeableKey } from "./groth16-keys.js";
import { StreamedPowers } from "./powers.js";

/** Up to this size the value is kept, so that every invariant can run in the first pass. */
const KEPT_BYTES = 2 ** 23;

/** The options of the commands that read a whole file. */
export interface PassOptions {
  readonly strict?: boolean;
  readonly workers?: number;
  readonly unchecked?: boolean;
}

/** What a pass is to do besides. */
export interface Pass extends PassOptions {
  readonly checksPowers: boolean;
  /** Keep the whole value, whatever its size. */
  readonly keepsValue?: boolean;
  readonly signal?: AbortSignal;
  report(bytes: number): void;
  warn(text: string): void;
}

/** What a pass found in a valid file. */
export interface Findings {
  /** It is whole only if it was kept. */
  readonly value: unknown;
  /** How many points of each group were seen. */
  readonly points: ReadonlyMap<string, number>;
  /** Undefined if the type has no powers check, or it was not asked for. Else why it could not run, if so. */
  readonly powers: { readonly obstacle?: string } | undefined;
}

function walkOver({ bytes, type, compress, format }: Document, pass: Pass, keepsAll: boolean) {
  const { strict = false, workers, signal, unchecked, report } = pass;
  const input = new RandomAccessInput(bytes.size, async (offset, length) => bytes.read(offset, length));
  return walk({ [CORE]: type.core }, input, {
    ...{ compress, format, strict, validate: unchecked ? Validate.No : Validate.Yes },
    ...(workers === undefined ? {} : { workers }),
    ...(signal && { signal }),
    onProgress: (progress) => report(progress.bytes),
    tuning: keepsAll ? { keepBytes: Infinity } : {},
  });
}

/** Runs a generator to its end, for what it returns. */
export async function drain<T>(events: AsyncGenerator<unknown, T>): Promise<T> {
  for (;;) {
    const step = await events.next();
    if (step.done) return step.value;
  }
}

function countPoints(points: Map<string, number>, event: WalkEvent): void {
  const { shape } = event.core;
  const packing =
    event.kind === "items"
      ? event.items.packing
      : event.kind === "value" && shape.kind === "element"
        ? shape.packing
        : undefined;
  if (!packing?.findInvalid) return;
  points.set(
    packing.name,
    (points.get(packing.name) ?? 0) + (event.kind === "items" ? event.items.length : 1),
  );
}

function judgePowers(findFault: () => string | undefined): { obstacle?: string } {
  let fault: string | undefined;
  try {
    fault = findFault();
  } catch (error) {
    if (error instanceof RangeError) return { obstacle: error.message };
    throw error;
  }
  if (fault) throw new SerializationError("InvariantViolated", `the powers check failed: ${fault}`);
  return {};
}

/** The events of a document. It ends well only if the document passed all that `pass` asks for. */
export async function* checkedWalk(document: Document, pass: Pass): AsyncGenerator<WalkEvent, Findings> {
  const { bytes, type } = document;
  const streamed =
    pass.checksPowers && isSrs(type) ? new StreamedPowers(type.curve as PairingCurve) : undefined;
  const prototype = (type.type as { prototype?: object } | undefined)?.prototype ?? {};
  const hasOwnCheck = pass.checksPowers && !streamed && "verifyPowers" in prototype;
  const events = walkOver(document, pass, hasOwnCheck || pass.keepsValue || bytes.size <= KEPT_BYTES);
  const points = new Map<string, number>();
  const watch = watchForForgeableKey(type, pass.warn);
  let summary: WalkSummary;
  try {
    let step = await events.next();
    for (; !step.done; step = await events.next()) {
      countPoints(points, step.value);
      streamed?.see(step.value);
      watch?.(step.value);
      yield step.value;
    }
    summary = step.value;
    // A skipped check is worse than the memory that this takes.
    if (summary.untested.length > 0 && !pass.unchecked) await drain(walkOver(document, pass, true));
  } catch (error) {
    throw inUsersFile(document, error);
  } finally {
    await events.return(undefined as never);
  }

  const { value } = summary;
  const ownFault = (): string | undefined =>
    (value as { verifyPowers(): boolean }).verifyPowers()
      ? undefined
      : "the points are not the powers that the type needs";
  const powers = streamed
    ? judgePowers(() => streamed.findFault())
    : hasOwnCheck
      ? judgePowers(ownFault)
      : undefined;
  return { value, points, powers };
}
