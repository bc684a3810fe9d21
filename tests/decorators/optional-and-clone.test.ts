import * as ark from "arkwire";
import {
  Canonical,
  CanonicalGeneric,
  canonical,
  field,
  Option,
  optional,
  toHex,
  u8,
  u16,
  vec,
} from "arkwire";
import { readStream } from "arkwire/stream";
import { describe, expect, test, vi } from "vitest";
import { bad, G1 } from "../codecs/helpers.js";
import { codecLaws } from "../support/laws.js";

describe("@optional", () => {
  @canonical
  class Note extends Canonical {
    @optional(u8) n?: number;
    @optional(Option(u8)) twice?: number | null;
    @optional(u8) preset?: number = 9;
  }

  test.each([
    [{}, "00 00 0109"],
    [{ n: 0, twice: null, preset: undefined }, "0100 0100 00"],
    [{ n: undefined, twice: 3, preset: 4 }, "00 010103 0104"],
  ])("%o has the bytes of Options", async (fields, bytes) => {
    const note = Note.from(fields);
    expect(toHex(Note, note)).toBe(bytes.replaceAll(" ", ""));
    for (const again of [
      ark.fromHex(Note, bytes),
      await readStream(Note, [note.serializeCompressed()]),
      Note.fromJSON(JSON.parse(JSON.stringify(note))),
      note.clone(),
    ]) {
      expect({ ...again }).toEqual({ preset: 9, ...fields });
      expect(again.equals(note)).toBe(true);
    }
  });

  test("obeys the laws on random values", () => codecLaws(Note));

  test("tells None from Some(None), and refuses null where the item has none", () => {
    expect(Note.from({}).equals(Note.from({ twice: null }))).toBe(false);
    expect(() => toHex(Note, Note.from({ n: null }))).toThrow(/expected u8.*found null/);
  });

  test("takes a type argument, and validates its item", () => {
    @canonical
    class Maybe extends CanonicalGeneric<unknown> {
      @optional((item) => item) point?: unknown;
    }
    const value = Maybe.of(G1).from({ point: bad });
    const error = expect.objectContaining({ code: "NotInSubgroup", path: "point" });
    expect(() => Maybe.of(G1).deserializeCompressed(value.serializeCompressed())).toThrow(error);
    expect(() => Maybe.of(G1).fromJSON(value.toJSON())).toThrow(error);
  });
});

describe("clone", () => {
  test("keeps the variant and the type argument, and runs no invariant", () => {
    @ark.canonicalEnum(u8)
    class Sum extends CanonicalGeneric<unknown> {
      checkInvariants() {
        return false;
      }
    }
    @ark.variant(1)
    class List extends Sum {
      @vec((item) => item) items!: unknown[];
    }
    const list = List.of(u16).from({ items: [300] });
    for (const copy of [list.clone(), ark.clone(Sum.of(u16), list)]) {
      expect(copy.constructor).toBe(List.of(u16));
      expect(copy.items).toEqual([300]);
      expect(copy.items).not.toBe(list.items);
    }
  });

  test("leaves a class's own field or method of that name alone", () => {
    @canonical
    class Flagged extends Canonical {
      @field(ark.bool) clone!: boolean;
    }
    expect(ark.clone(Flagged, ark.fromHex(Flagged, "01")).clone).toBe(true);
    expect(() => Flagged.from({})).toThrow(/missing/);
    @canonical
    class Own extends Canonical {
      clone() {
        return "mine";
      }
    }
    expect(ark.clone(Own, Own.from({})).clone()).toBe("mine");
  });
});

test("@vec warns of a misspelt option", () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  vec(G1, { pakced: true });
  expect(warn).toHaveBeenCalledWith(expect.stringContaining("Did you mean packed?"));
  warn.mockRestore();
});
