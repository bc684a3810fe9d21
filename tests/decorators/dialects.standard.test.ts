// The protocols of compilers that the test runner does not use, called as those compilers call them.
import { Canonical, canonical, canonicalEnum, field, string, toHex, u8, u16, variant } from "arkwire";
import { describe, expect, test } from "vitest";
import { count } from "../codecs/helpers.js";

describe("with no metadata, as from TypeScript 5.0, Babel's 2022-03, or tsc where Symbol is frozen", () => {
  function define(Parent, fields, decorate = canonical) {
    const initializers = Object.entries(fields).map(([name, decorator]) => [
      name,
      decorator(undefined, { kind: "field", name, static: false, private: false }),
    ]);
    class Defined extends Parent {
      constructor() {
        super();
        for (const [name, initialize] of initializers) this[name] = initialize.call(this, undefined);
      }
    }
    decorate?.(Defined, { kind: "class", name: "Defined" });
    return Defined;
  }

  test("classes have their own fields and their parents'", () => {
    const byte = field(u8);
    const Parent = define(Canonical, { a: byte, b: field(u16) });
    const Child = define(Parent, { c: byte });
    const Empty = define(Canonical, {});
    expect(toHex(Parent, Parent.from({ a: 1, b: 2 }))).toBe("010200");
    expect(toHex(Child, Child.from({ a: 1, b: 2, c: 3 }))).toBe("01020003");
    expect(toHex(Empty, Empty.from({}))).toBe("");
  });

  test("a class without @canonical is refused, and so is the next one, which took its fields", () => {
    const Forgotten = define(define(Canonical, {}), { lost: field(u8) }, null);
    expect(() => Forgotten.deserializeCompressed(new Uint8Array())).toThrow(/declares lost .* no @canonical/);
    const Next = define(Canonical, {});
    expect(() => Next.deserializeCompressed(Uint8Array.of(1))).toThrow(/declares lost .* no @canonical/);
    expect(() => new Forgotten()).toThrow(/no @canonical/);
  });

  test("a second subclass does not lose the fields of a parent without @canonical", () => {
    const Forgotten = define(Canonical, { a: field(u8) }, null);
    define(Forgotten, {});
    const Second = define(Forgotten, { b: field(u8) });
    expect(() => Second.deserializeCompressed(Uint8Array.of(1))).toThrow(/declares a .* no @canonical/);
  });

  test("a class that cannot be constructed cannot show that the fields are its own", () => {
    class Base extends Canonical {
      constructor(readonly given) {
        super();
      }
    }
    expect(() => define(Base, { a: field(u8) }).deserializeCompressed(Uint8Array.of(1))).toThrow(
      /experimentalDecorators/,
    );
  });
});

describe("the descriptors of 2018, as from Next.js", () => {
  function define(Parent, fields, decorate = canonical, placement = "own") {
    const elements = Object.keys(fields).map((key) => ({ kind: "field", key, placement }));
    for (const element of elements) expect(fields[element.key]?.(element)).toBeUndefined();
    const whole = { kind: "class", elements };
    expect(decorate(whole)).toBeUndefined();
    class Defined extends Parent {}
    for (const { finisher } of [...elements, whole]) expect(finisher?.(Defined)).toBeUndefined();
    return Defined;
  }

  test("make classes and enums", () => {
    const Shape = define(Canonical, { id: field(u8) }, canonicalEnum(u8));
    const Circle = define(Shape, { radius: field(u16) }, variant(7));
    expect(toHex(Shape, Circle.from({ id: 1, radius: 2 }))).toBe("07010200");
  });

  test("refuse what they cannot honour", () => {
    expect(() => define(Canonical, { a: field(u8) }, canonical, "static")).toThrow(/neither static/);
    expect(() => define(Canonical, { a: field() })).toThrow(/emitDecoratorMetadata/);
    expect(() => define(Canonical, { checkInvariants: undefined })).toThrow(/make it a method/);
  });
});

describe("Babel's legacy decorators, which are all evaluated before any is applied", () => {
  function define(types) {
    const lists = Object.entries(types).map(([key, type]) => [
      key,
      type ? [field(), Reflect.metadata("design:type", type)] : [field()],
    ]);
    class Defined extends Canonical {}
    for (const [key, list] of lists) {
      for (const decorator of list.reverse()) decorator(Defined.prototype, key, { initializer: null });
    }
    canonical(Defined);
    return Defined;
  }

  test("give each @field() its own type, and leave Reflect as it was", () => {
    const Mixed = define({ text: String, flag: Boolean, data: Uint8Array });
    const value = Mixed.from({ text: "a", flag: true, data: Uint8Array.of(2) });
    expect(toHex(Mixed, value)).toBe(`${toHex(string, "a")}01${count(1)}02`);
    expect("metadata" in Reflect).toBe(false);
  });

  test("a field with no type does not get a neighbour's", () => {
    expect(() => define({ untyped: undefined, text: String })).toThrow(/codec of untyped/);
    expect(() => define({ text: String, untyped: undefined })).toThrow(/codec of untyped/);
    expect("metadata" in Reflect).toBe(false);
  });

  test("an inferred field that starts as null is refused, since its type was reported without that", () => {
    class Note extends Canonical {
      text = null;
    }
    const [infer, metadata] = [field(), Reflect.metadata("design:type", String)];
    for (const decorator of [metadata, infer]) decorator(Note.prototype, "text");
    canonical(Note);
    expect(() => Note.from({ text: "a" }).serializeCompressed()).toThrow(/text, which starts as null/);
  });
});
