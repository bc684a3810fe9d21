/** A column is all the values of one custom codec in a read, which its `batchCheck` gets in one call. */
import { abandon, isPromise, requirePass } from "./user-functions.js";
import { type Check, faultOf, type Pending, type Place, type Validation } from "./validation.js";

interface Cell extends Check {
  /** The cells with which it was tested early, if it was. */
  part?: readonly Cell[];
}

/** @internal `batchCheck` will get `value` with all the others that are added with the same function. */
export function addCell<T>(
  { pending }: Validation,
  name: string,
  batchCheck: (values: readonly T[]) => unknown,
  value: T,
  place: Place,
): void {
  pending.testColumns = testWholeColumns;
  pending.cells.push({ serial: pending.serial++, name, test: batchCheck, value, place });
}

function columnsOf(cells: readonly Cell[]): Iterable<Cell[]> {
  const columns = new Map<unknown, Cell[]>();
  for (const cell of cells) if (!columns.get(cell.test)?.push(cell)) columns.set(cell.test, [cell]);
  return columns.values();
}

/** Whether the cells pass. If not, halving finds the one to blame. */
function passes(pending: Pending, cells: readonly Cell[]): boolean {
  const [{ name, test }] = cells;
  try {
    pending.run(name, () => {
      const values = cells.map(({ value }) => value);
      const result = test(values as never);
      requirePass(result);
      if (!Array.isArray(result) || result === values) return;
      // One verdict for each value. Any of them may be a promise that is yet to be rejected.
      for (const verdict of result) if (isPromise(verdict)) abandon(verdict);
      for (const verdict of result) requirePass(verdict);
    });
    return true;
  } catch (cause) {
    const half = cells.length >> 1;
    if (half === 0 || (passes(pending, cells.slice(0, half)) && passes(pending, cells.slice(half)))) {
      pending.faults[1].push(faultOf(cells[0], cause));
    }
    return false;
  }
}

/** @internal Tests a part of each column now. The whole column still gets its call, as values may have to agree. */
export function testEarly(pending: Pending, cells: readonly Cell[]): void {
  const firstFault = Math.min(...pending.faults.flat().map(({ serial }) => serial));
  const sound = cells.filter(({ serial }) => serial < firstFault);
  for (const part of columnsOf(sound)) {
    passes(pending, part);
    for (const cell of part) cell.part = part;
  }
  for (const cell of sound) pending.tested.push(cell);
}

function testWholeColumns(pending: Pending): void {
  const cells: Cell[] = pending.tested.splice(0).concat(pending.cells.splice(0));
  for (const column of columnsOf(cells.sort((a, b) => a.serial - b.serial))) {
    if (column[0].part?.length !== column.length && !passes(pending, column)) return;
  }
}
