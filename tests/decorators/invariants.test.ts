import {
  Canonical,
  canonical,
  canonicalEnum,
  codecOf,
  field,
  fromJSON,
  toJSON,
  u8,
  Vec,
  variant,
} from "arkwire";
import { readStream } from "arkwire/stream";
import { describe, expect, test } from "vitest";

@canonical
class Base extends Canonical {
  @field(u8) n!: number;
}

class Arrow extends Base {
  checkInvariants = () => {
    if (this.n > 1) throw new Error("too large");
  };
}

class Answering extends Base {
  checkInvariants() {
    return this.n <= 1;
  }
}

class Assigning extends Base {
  constructor() {
    super();
    this.checkInvariants = () => this.n <= 1;
  }
}

@canonical
class InheritingArrow extends Arrow {}

@canonical
class InheritingMethod extends Answering {}

@canonicalEnum(u8)
class Sum extends Arrow {}

@variant(0)
class Variant extends Sum {}

describe.each([Arrow, Answering, Assigning, InheritingArrow, InheritingMethod, Variant])("%o", (type) => {
  const [good, bad] = [1, 2].map((n) => type.from({ n }));

  test.each([
    ["a read", (value) => type.deserializeCompressed(value.serializeCompressed())],
    ["a stream", (value) => readStream(Vec(type), [Vec(type).serializeCompressed([good, value])])],
    ["check", (value) => value.check()],
    ["batchCheck", (value) => type.batchCheck([good, value])],
    ["fromJSON", (value) => fromJSON(type, toJSON(type, value))],
    ["check of a changed clone", ({ n }) => Object.assign(good.clone(), { n }).check()],
    ["check of a changed spread", ({ n }) => type.from({ ...good, n }).check()],
  ])("has its rules run by %s", async (_name, run) => {
    await run(good);
    await expect(async () => run(bad)).rejects.toMatchObject({ code: "InvariantViolated" });
  });
});

describe("rules that a read could not run are refused:", () => {
  class Static extends Base {
    static checkInvariants() {}
  }
  class StaticOverMethod extends Answering {
    static checkInvariants() {}
  }
  class NeverConstructed extends Arrow {
    constructor(readonly given: number) {
      super();
    }
  }
  const addRules = (value) => Object.assign(value, { checkInvariants: () => false });
  class Hidden extends Base {
    constructor() {
      super();
      addRules(this);
    }
  }

  test.each([Static, class Inheriting extends Static {}, StaticOverMethod, NeverConstructed, Hidden])(
    "%o",
    (type) => {
      expect(() => codecOf(type).deserializeCompressed(Uint8Array.of(2))).toThrow(/make it a method/);
      expect(() => Object.assign(new type(), { n: 2 }).check()).toThrow(/make it a method/);
    },
  );

  test("a promise", () => {
    class Waiting extends Base {
      async checkInvariants() {}
    }
    expect(() => Waiting.deserializeCompressed(Uint8Array.of(2))).toThrow(/promise|async/);
  });
});

test("a method may call a static of its name, or be bound by a constructor that never runs", () => {
  class Both extends Base {
    constructor(readonly given: number) {
      super();
      this.checkInvariants = this.checkInvariants.bind(this);
    }
    static checkInvariants(value: Both) {
      return value.n <= 1;
    }
    checkInvariants() {
      return Both.checkInvariants(this);
    }
  }
  expect(Both.deserializeCompressed(Uint8Array.of(1)).n).toBe(1);
  expect(() => Both.deserializeCompressed(Uint8Array.of(2))).toThrow(/invalid Both/);
});
