/** The one pass over a whole file that verifying and converting share. */
import { CORE } from "../../../codecs/core/core.js";
import { SerializationError } from "../../../codecs/core/errors.js";
import { Validate } from "../../../codecs/core/modes.js";
import { packingOf } from "../../../codecs/elements/runs.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import type { Observer, WalkEvent } from "../../io/stream/loader.js";
import { Placeholders } from "../../io/stream/placeholders.js";
import { readInput } from "../../io/stream/read.js";
import { coreCount } from "../../parallel/platform.js";
import { type Run, withRunner } from "../../parallel/run-async.js";
import { isSrs } from "../convert/reshape.js";
import { type Document, inUsersFile } from "../document.js";
import { watchForForgeableKey } from "./groth16-keys.js";
import { StreamedPowers } from "./powers.js";

/** Up to this size the value is kept, so that every invariant can run in the first pass. */
const KEPT_BYTES = 2 ** 23;

/** A pass is for little memory, and each worker adds some 60 MB. */
const MAX_DEFAULT_WORKERS = 3;

/** The user's options for reading a whole file. */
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
  readonly signal?: AbortSignal | undefined;
  /** Gets the contents as they pass. They are known to be valid only when the pass has ended well. */
  readonly see?: Observer["see"];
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

async function read(
  document: Document,
  pass: Pass,
  keepsAll: boolean,
  observer?: Observer,
): Promise<unknown> {
  const { strict = false, workers, signal } = pass;
  const { compress, format } = document;
  const options = {
    ...{ compress, format, strict, workers, signal },
    validate: pass.unchecked ? Validate.No : Validate.Yes,
    onProgress: ({ bytes }: { bytes: number }) => pass.report(bytes),
    tuning: keepsAll ? { keepBytes: Infinity } : {},
  };
  try {
    return (await readInput({ [CORE]: document.type.core }, document.bytes, options, observer)).value;
  } catch (error) {
    throw inUsersFile(document, error);
  }
}

function countPoints(points: Map<string, number>, event: WalkEvent): void {
  const [packing, count] =
    event.kind === "items" ? [event.items.packing, event.items.length] : [packingOf(event.part.core), 1];
  if (packing?.findInvalid) points.set(packing.name, (points.get(packing.name) ?? 0) + count);
}

async function judgePowers(findFault: () => Promise<string | undefined>): Promise<{ obstacle?: string }> {
  let fault: string | undefined;
  try {
    fault = await findFault();
  } catch (error) {
    if (error instanceof RangeError) return { obstacle: error.message };
    throw error;
  }
  if (fault) throw new SerializationError("InvariantViolated", `the powers check failed: ${fault}`);
  return {};
}

async function runPass(document: Document, pass: Pass, run: Run): Promise<Findings> {
  const { bytes, type } = document;
  const streamed =
    pass.checksPowers && isSrs(type) ? new StreamedPowers(type.curve as PairingCurve, run) : undefined;
  const prototype = (type.type as { prototype?: object } | undefined)?.prototype ?? {};
  const hasOwnCheck = pass.checksPowers && !streamed && "verifyPowers" in prototype;
  const points = new Map<string, number>();
  const watch = watchForForgeableKey(type, pass.warn);
  const placeholders = new Placeholders();
  const value = await read(document, pass, hasOwnCheck || pass.keepsValue || bytes.size <= KEPT_BYTES, {
    placeholders,
    see(event) {
      countPoints(points, event);
      watch?.(event);
      const seen = pass.see?.(event);
      return streamed ? Promise.all([seen, streamed.see(event)]).then(() => {}) : seen;
    },
  });
  // A skipped check is worse than the memory that this takes.
  if (placeholders.untested.size > 0 && !pass.unchecked) await read(document, pass, true);

  async function findOwnFault(): Promise<string | undefined> {
    const key = value as { verifyPowers(): boolean; verifyPowersAsync?(options: object): Promise<boolean> };
    const { workers, signal } = pass;
    const holds = await (key.verifyPowersAsync?.({ workers, signal }) ?? key.verifyPowers());
    return holds ? undefined : "the points are not the powers that the type needs";
  }
  const findFault = streamed ? () => streamed.findFault() : hasOwnCheck ? findOwnFault : undefined;
  return { value, points, powers: findFault && (await judgePowers(findFault)) };
}

/** The whole value, once the document has passed. */
export async function valueIn<T>(document: Document, pass: Pass): Promise<T> {
  return (await checkDocument(document, { ...pass, keepsValue: true })).value as T;
}

/** Throws unless the document passes all that `pass` asks for. */
export function checkDocument(document: Document, pass: Pass): Promise<Findings> {
  const { workers = Math.min(coreCount(), MAX_DEFAULT_WORKERS), signal } = pass;
  if (pass.strict && document.importedFrom)
    pass.warn(`--strict is about arkworks' bytes, and does not apply to ${document.importedFrom.name}`);
  return withRunner({ workers, signal }, (run) => runPass(document, { ...pass, workers }, run));
}
