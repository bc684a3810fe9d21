import { type Failure, type Path, problemFrom, SerializationError } from "./errors.js";
import type { Packing } from "./packing.js";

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

/** Tests a whole column of values of one type, and reports the first bad one. */
export type ColumnCheck<T> = (values: readonly T[]) => (Failure & { cause?: unknown }) | undefined;

/** The error for a failure whose index counts through `runs`. */
export function errorInRuns(runs: readonly Run[], stride: number, failure: Failure): SerializationError {
  let index = failure.index;
  let at = 0;
  while (index >= runs[at].records.length / stride) index -= runs[at++].records.length / stride;
  const { path, offset, step, firstIndex, suggest } = runs[at];
  const hint = suggest?.(index);
  return new SerializationError(failure.code, hint ? `${failure.reason}. ${hint}` : failure.reason, {
    path: firstIndex === undefined ? path : [...path, firstIndex + index],
    offset: offset === undefined ? undefined : offset + index * step,
  });
}

/** A value whose invariants await testing. */
interface Invariant {
  readonly name: string;
  readonly test: () => void;
  readonly place: Place;
}

interface Column {
  readonly values: unknown[];
  readonly places: Place[];
}

/** What one read has submitted. */
class Pending {
  readonly runs = new Map<Packing<unknown>, Run[]>();
  readonly columns = new Map<ColumnCheck<never>, Column>();
  readonly invariants: Invariant[] = [];
  /** For each addition, in order, the list that got it. */
  readonly journal: unknown[][] = [];

  append<T>(list: T[], item: T): void {
    list.push(item);
    this.journal.push(list);
  }
}

/**
 * The validation that a read or a `check` puts off until it has seen the whole value. All points of one
 * group form one batch, whatever fields they sit in. Columns come next, and then invariants, inner values
 * before outer ones, so that each can rely on its parts.
 */
export class Validation {
  /** Made on demand: most small reads submit nothing, and would spend much of their time on it. */
  #submitted: Pending | undefined;

  get #pending(): Pending {
    this.#submitted ??= new Pending();
    return this.#submitted;
  }

  /** The points that `settle` will test. Whoever tests them elsewhere removes them. */
  get runs(): Map<Packing<unknown>, Run[]> {
    return this.#pending.runs;
  }

  addRun(packing: Packing<unknown>, run: Run): void {
    const runs = this.runs.get(packing) ?? [];
    this.runs.set(packing, runs);
    this.#pending.append(runs, run);
  }

  addValue<T>(check: ColumnCheck<T>, value: T, place: Place): void {
    const pending = this.#pending;
    const column = pending.columns.get(check) ?? { values: [], places: [] };
    pending.columns.set(check, column);
    pending.append(column.values, value);
    pending.append(column.places, place);
  }

  /** `test` throws if the value of type `name` at `place` is invalid. */
  addInvariant(name: string, test: () => void, place: Place): void {
    this.#pending.append(this.#pending.invariants, { name, test, place });
  }

  /** A moment that `rollBack` can return to. */
  mark(): number {
    return this.#submitted?.journal.length ?? 0;
  }

  /** Forgets what was submitted since `mark`, for a part of a read that failed and may be tried again. */
  rollBack(mark: number): void {
    for (const list of this.#submitted?.journal.splice(mark) ?? []) list.pop();
  }

  /** Throws for the invalid point that comes first in the bytes, or else for another invalid value. */
  settle(): void {
    if (!this.#submitted) return;
    const { runs: batches, columns, invariants } = this.#submitted;
    let first: SerializationError | undefined;
    for (const [packing, runs] of batches) {
      const failure = runs.length > 0 && packing.findInvalid?.(runs.map((run) => run.records));
      const error = failure && errorInRuns(runs, packing.stride, failure);
      if (error && (!first || (error.offset ?? 0) < (first.offset ?? 0))) first = error;
    }
    if (first) throw first;
    for (const [check, { values, places }] of columns) {
      const failure = values.length > 0 && check(values as never[]);
      if (failure)
        throw new SerializationError(failure.code, failure.reason, { ...failure, ...places[failure.index] });
    }
    for (const { name, test, place } of invariants) {
      try {
        test();
      } catch (cause) {
        const { code, reason } = problemFrom(cause, "InvariantViolated", name);
        throw new SerializationError(code, reason, { ...place, cause });
      }
    }
  }
}
