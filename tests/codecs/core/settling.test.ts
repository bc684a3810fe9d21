import { Packed } from "arkwire";
import { expect, test, vi } from "vitest";
import { addCell } from "../../../codecs/core/columns.js";
import { checkBeforeHandOver } from "../../../codecs/core/hand-over.js";
import { addRun, MAX_WAITING, takeRuns, Validation } from "../../../codecs/core/validation.js";
import { errorOf } from "../../support/laws.js";
import { bad, G1, good } from "../helpers.js";

const place = { path: [], offset: 0 };
const runOf = (point) => ({ ...place, records: Packed(G1).from([point]).records, step: 48, firstIndex: 0 });

test("settle forgets what it has tested, and a column waits for the last call with all that follows it", () => {
  const [validation, check, batchCheck] = [new Validation(), vi.fn(), vi.fn()];
  addRun(validation, G1.packing, runOf(good));
  validation.addInvariant("A", check, 1, place);
  expect([validation.size, validation.recordBytes]).toEqual([2, 96]);
  validation.settle(false);
  expect([validation.size, validation.recordBytes]).toEqual([0, 0]);
  for (const value of [2, 3]) {
    addCell(validation, "B", batchCheck, value, place);
    validation.addInvariant("A", check, value, place);
    validation.settle(false);
  }
  expect([check.mock.calls, batchCheck.mock.calls]).toEqual([[[1]], []]);
  validation.settle();
  expect([check.mock.calls, batchCheck.mock.calls]).toEqual([[[1], [2], [3]], [[[2, 3]]]]);
});

test("no check runs while points are away", () => {
  const [validation, check, run] = [new Validation(), vi.fn(), runOf(good)];
  addRun(validation, G1.packing, run);
  expect([...takeRuns(validation)]).toEqual([[G1.packing, [run]]]);
  for (let i = 0; i <= MAX_WAITING; i++) validation.addInvariant("A", check, {}, place);
  checkBeforeHandOver(validation, 0);
  expect(check).not.toHaveBeenCalled();
  validation.settle();
  expect(check).toHaveBeenCalledTimes(MAX_WAITING + 1);
});

test("many entries are tested early, and a fault waits for settle or is withdrawn with its part", () => {
  const validation = new Validation();
  validation.addInvariant("A", () => false, 0, place);
  const mark = validation.mark();
  addRun(validation, G1.packing, runOf(bad));
  for (let i = 0; i < 3 * MAX_WAITING; i++) validation.addInvariant("B", expect.unreachable, 0, place);
  expect(validation.size).toBeLessThan(MAX_WAITING);
  expect(errorOf(() => validation.settle()).code).toBe("NotInSubgroup");
  validation.rollBack(mark);
  expect(errorOf(() => validation.settle()).message).toMatch(/^invalid A/);
});

test("every check goes through runCheck", () => {
  const names = [];
  const validation = new (class extends Validation {
    runCheck(name) {
      names.push(name);
    }
  })();
  validation.addInvariant("A", () => false, 0, place);
  addCell(validation, "B", () => false, 0, place);
  validation.settle();
  expect(names).toEqual(["B", "A"]);
});
