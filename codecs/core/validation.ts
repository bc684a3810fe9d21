/** The tests that a read or a `check` puts off, so that points go in batches and users' checks see only valid parts. */
import { type Failure, type Path, problemFrom, SerializationError } from "./errors.js";
import type { Packing } from "./packing.js";
import { requirePass } from "./user-functions.js";

/** More entries than this are tested without waiting for the end, as each holds some hundred bytes. */
export const MAX_WAITING = 1 << 16;

/** Where a value that awaits validation came from. */
export interface Place {
  readonly path: Path;
  readonly offset: number | undefined;
}

/** Consecutive records of one type that await validation. */
export interface Run extends Place {
  readonly records: Uint8Array;
  /** Wire bytes from one item to the next. */
  readonly step: number;
  /** The index, under `path`, of the first item. Undefined if the run is the single item at `path`. */
  readonly firstIndex: number | undefined;
  /** A likely cause for the failure of the item at an index of this run. */
  readonly suggest?: (index: number) => string | undefined;
}

/** The run that holds an item, and its index there. `index` counts through all `runs`. */
export function locate(runs: readonly Run[], stride: number, index: number): [Run, number] {
  let [at, rest] = [0, index];
  while (rest >= runs[at].records.length / stride) rest -= runs[at++].records.length / stride;
  return [runs[at], rest];
}

/** The error for a failure whose index counts through `runs`. */
export function errorInRuns(runs: readonly Run[], stride: number, failure: Failure): SerializationError {
  const [{ path, offset, step, firstIndex, suggest }, index] = locate(runs, stride, failure.index);
  const hint = suggest?.(index);
  return new SerializationError(failure.code, hint ? `${failure.reason}. ${hint}` : failure.reason, {
    path: firstIndex === undefined ? path : [...path, firstIndex + index],
    offset: offset === undefined ? undefined : offset + index * step,
  });
}

/** Entries are numbered as they come, so a value's parts have lower numbers than the value. */
interface Entry {
  readonly serial: number;
}

interface Points extends Entry {
  readonly packing: Packing<unknown>;
  readonly run: Run;
}

/** A value of the type `name` that awaits a user's `test`. */
export interface Check extends Entry {
  readonly name: string;
  readonly test: (value: never) => unknown;
  readonly value: unknown;
  readonly place: Place;
}

/** A test that failed. It is kept until `settle`, because the part that it concerns may yet be withdrawn. */
interface Fault extends Entry {
  readonly error: SerializationError;
}

/** What one read has submitted, and what has been found. */
export class Pending {
  serial = 0;
  points: Points[] = [];
  recordBytes = 0;
  /** Comes with the first run, so that only a bundle with points has it. */
  testPoints: ((points: readonly Points[]) => void) | undefined;
  /** Entries numbered below this may hold points that are being tested elsewhere. */
  takenAt = 0;
  /** Values for a `batchCheck`. Those that were tested early are in `tested` until their column is whole. */
  cells: Check[] = [];
  tested: Check[] = [];
  /** Comes with the first cell, so that only a bundle with custom codecs has it. */
  testColumns: ((pending: Pending) => void) | undefined;
  invariants: Check[] = [];
  /** Of points, of columns and of invariants, which is the order in which they count. */
  faults: [Fault[], Fault[], Fault[]] = [[], [], []];
  /** The size at which to test early. */
  limit = MAX_WAITING;

  /** `run` calls a user's check. */
  constructor(readonly run: (name: string, test: () => void) => void) {}

  /** Removes and returns the points since `mark`. */
  takePoints(mark: number): Points[] {
    const taken = takeSince(this.points, mark);
    for (const { run } of taken) this.recordBytes -= run.records.length;
    return taken;
  }

  /** Runs and forgets the invariants since `mark`, up to the first fault. */
  testInvariants(mark: number): void {
    for (const check of takeSince(this.invariants, mark)) {
      if (this.faults.some((faults) => faults.some(({ serial }) => serial < check.serial))) return;
      const { name, test, value } = check;
      try {
        this.run(name, () => requirePass(test(value as never)));
      } catch (cause) {
        this.faults[2].push(faultOf(check, cause));
      }
    }
  }
}

/** Where the entries since `mark` start. */
export function indexOfMark(entries: readonly Entry[], mark: number): number {
  let start = entries.length;
  while (start > 0 && entries[start - 1].serial >= mark) start--;
  return start;
}

/** Removes and returns the entries since `mark`. */
export function takeSince<T extends Entry>(entries: T[], mark: number): T[] {
  return entries.splice(indexOfMark(entries, mark));
}

/** The fault of a check that threw `cause`. */
export function faultOf({ serial, name, place }: Check, cause: unknown): Fault {
  const { code, reason } = problemFrom(cause, "InvariantViolated", name);
  return { serial, error: new SerializationError(code, reason, { ...place, cause }) };
}

function byPacking(points: readonly Points[]): Map<Packing<unknown>, Run[]> {
  const batches = new Map<Packing<unknown>, Run[]>();
  for (const { packing, run } of points) if (!batches.get(packing)?.push(run)) batches.set(packing, [run]);
  return batches;
}

function throwFirst(faults: Fault[]): void {
  if (faults.length > 0) throw faults.sort((a, b) => a.serial - b.serial)[0].error;
}

/**
 * All points of one group form one batch, whatever fields they sit in. Columns come next, and then invariants,
 * inner values before outer ones, so that each can rely on its parts. Some are tested early, to bound the
 * memory or before a user's function gets them, but only `settle` throws, so the verdict stays the same.
 */
export class Validation {
  /** Made on demand: most small reads submit nothing, and would spend much of their time on it. */
  submitted: Pending | undefined;

  get pending(): Pending {
    this.submitted ??= new Pending((name, test) => this.runCheck(name, test));
    return this.submitted;
  }

  /** Bytes in the records of the waiting points. */
  get recordBytes(): number {
    return this.submitted?.recordBytes ?? 0;
  }

  /** How many entries wait: runs of points, and values for a user's check. */
  get size(): number {
    const all = this.submitted;
    return all ? all.points.length + all.cells.length + all.tested.length + all.invariants.length : 0;
  }

  /** `test` throws, or returns false, if the value of type `name` at `place` is invalid. */
  addInvariant<T>(name: string, test: (value: T) => unknown, value: T, place: Place): void {
    const { pending } = this;
    pending.invariants.push({ serial: pending.serial++, name, test, value, place });
    this.bound(pending);
  }

  /** A moment that `rollBack` can return to. It stays good across `takeRuns` and `settle`. */
  mark(): number {
    return this.submitted?.serial ?? 0;
  }

  /** Forgets what was submitted since `mark`, for a part of a read that failed and may be tried again. */
  rollBack(mark: number): void {
    const all = this.submitted;
    if (!all) return;
    all.takePoints(mark);
    for (const checks of [all.cells, all.tested, all.invariants]) takeSince(checks, mark);
    all.faults = all.faults.map((faults) =>
      faults.filter(({ serial }) => serial < mark),
    ) as Pending["faults"];
  }

  /**
   * Tests what waits, and forgets it. It throws for the first invalid point, or else for another invalid value, and
   * does so again at each later call. Unless it `isLast`, columns wait, and with them all invariants.
   */
  settle(isLast = true): void {
    const all = this.submitted;
    if (!all) return;
    all.takenAt = 0;
    if (all.points.length > 0) all.testPoints?.(all.takePoints(0));
    throwFirst(all.faults[0]);
    if (isLast) all.testColumns?.(all);
    throwFirst(all.faults[1]);
    if (all.cells.length === 0) all.testInvariants(0);
    all.limit = this.size + MAX_WAITING;
    throwFirst(all.faults[2]);
  }

  /** Every call of a user's check for the type `name` goes through here. `test` throws if the check fails. */
  protected runCheck(_name: string, test: () => void): void {
    test();
  }

  /** Tests early if too much waits. */
  bound(pending: Pending): void {
    if (this.size < pending.limit) return;
    pending.testPoints?.(pending.takePoints(0));
    if (pending.takenAt === 0 && pending.cells.length === 0) pending.testInvariants(0);
    pending.limit = this.size + MAX_WAITING;
  }
}

function testPoints({ faults }: Pending, points: readonly Points[]): void {
  if (faults[0].some(({ serial }) => serial < points[0]?.serial)) return;
  for (const [packing, runs] of byPacking(points)) {
    const failure = packing.findInvalid?.(runs.map((run) => run.records));
    if (!failure) continue;
    const [bad] = locate(runs, packing.stride, failure.index);
    const { serial } = points.find(({ run }) => run === bad) as Points;
    faults[0].push({ serial, error: errorInRuns(runs, packing.stride, failure) });
  }
}

/** Submits points, unless the read is one that validates nothing. */
export function addRun(validation: Validation | undefined, packing: Packing<unknown>, run: Run): void {
  if (!validation) return;
  const { pending } = validation;
  pending.testPoints ??= (points) => testPoints(pending, points);
  pending.points.push({ serial: pending.serial++, packing, run });
  pending.recordBytes += run.records.length;
  validation.bound(pending);
}

/** Hands over the waiting points, to be tested elsewhere. Call `settle` only once they have passed. */
export function takeRuns({ pending }: Validation): Map<Packing<unknown>, Run[]> {
  if (pending.points.length > 0) pending.takenAt = pending.serial;
  return byPacking(pending.takePoints(0));
}
