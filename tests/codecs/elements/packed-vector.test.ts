import { Packed } from "arkwire";
import { expect, test } from "vitest";
import { Fr } from "../helpers.js";

test("map gives an array of whatever its function returns for each item and index", () => {
  const vector = Packed(Fr).from([5n, 6n, 7n]);
  expect(vector.slice(1).map((item, index) => `${index}: ${item}`)).toEqual(["0: 6", "1: 7"]);
  expect(vector.slice(3).map(String)).toEqual([]);
  expect(() => vector.map(undefined)).toThrow(TypeError);
});
