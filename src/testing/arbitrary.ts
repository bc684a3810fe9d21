/** Derives a fast-check arbitrary from a type's shape. */
import fc, { type Arbitrary } from "fast-check";
import { type CodecLike, type Core, coreOf } from "../../codecs/core/core.js";
import { dryRun } from "../../codecs/core/operations.js";
import type { Packing } from "../../codecs/core/packing.js";
import { wrapSome } from "../../codecs/core/some.js";
import { takeRuns, Validation } from "../../codecs/core/validation.js";
import { pack } from "../../codecs/elements/packed-vector.js";

/** Options of {@link arbitraryOf}. */
export interface ArbitraryOptions {
  /** The most items in a vector, map or set. The default is 4. */
  maxLength?: number;
  /**
   * Your own values for some types, wherever they occur. A custom codec needs them, and so does a type whose
   * invariants random fields seldom meet.
   */
  overrides?: Iterable<readonly [CodecLike<unknown>, Arbitrary<unknown>]>;
}

/** How many times a type may occur inside itself. */
const MAX_RECURSION = 3;
/** How many invalid values in a row make us give up on a type. */
const MAX_REJECTIONS = 1000;
const ADVICE = "give an arbitrary for it in `overrides`";

/** Undefined for a type that has no value within the limit on recursion. */
type Values = Arbitrary<unknown> | undefined;

/** Keeps what `build` accepts. fast-check's own filter would never end if that is nothing. */
function valid<T>(name: string, source: Arbitrary<T>, build: (parts: T) => unknown): Arbitrary<unknown> {
  let rejections = 0;
  const attempt = (parts: T): unknown[] => {
    try {
      const value = build(parts);
      rejections = 0;
      return [value];
    } catch (cause) {
      if (++rejections < MAX_REJECTIONS) return [];
      rejections = 0;
      throw new RangeError(`random values of ${name} are hardly ever valid: ${ADVICE}`, { cause });
    }
  };
  return source
    .map(attempt)
    .filter((result) => result.length > 0)
    .map(([value]) => value);
}

function elements(packing: Packing<unknown>): Arbitrary<unknown> {
  const { sample } = packing;
  // A first call finds out which numbers an item is made from.
  const numbers: Arbitrary<bigint>[] = [];
  sample((bound) => {
    const edges = fc.constantFrom(0n, 1n % bound, bound - 1n);
    numbers.push(
      fc.oneof({ arbitrary: edges, weight: 1 }, { arbitrary: fc.bigInt(0n, bound - 1n), weight: 4 }),
    );
    return 0n;
  });
  return fc.tuple(...numbers).map((drawn) => {
    let next = 0;
    return sample(() => drawn[next++]);
  });
}

function integers(min: number | bigint, max: number | bigint): Arbitrary<unknown> {
  const whole = fc.oneof(
    { arbitrary: fc.constantFrom(min, max), weight: 1 },
    { arbitrary: fc.bigInt(BigInt(min), BigInt(max)), weight: 4 },
  );
  return whole.map((value) => (typeof max === "bigint" ? BigInt(value) : Number(value)));
}

/**
 * A fast-check arbitrary of valid values of any codec or decorated class: integers over their whole range, any
 * Unicode text, and points of the group, the identity included.
 */
export function arbitraryOf<T>(type: CodecLike<T>, options: ArbitraryOptions = {}): Arbitrary<T> {
  const { maxLength = 4 } = options;
  const overrides = new Map(
    Array.from(options.overrides ?? [], ([codec, values]) => [coreOf(codec), values]),
  );
  const ancestors: Core<unknown>[] = [];

  function visit(core: Core<unknown>): Values {
    if (overrides.has(core)) return overrides.get(core);
    if (ancestors.filter((each) => each === core).length >= MAX_RECURSION) return undefined;
    ancestors.push(core);
    const values = valuesOf(core);
    ancestors.pop();
    return values;
  }

  /** A variant's class is an enum of one variant, and an override for it stands for that payload too. */
  function visitPayload(payload: Core<unknown>): Values {
    for (const [{ shape }, values] of overrides) {
      const isClass = shape.kind === "enum" && shape.payloadKey === undefined;
      if (isClass && shape.variants.length === 1 && shape.variants[0].core === payload) return values;
    }
    return visit(payload);
  }

  function list(items: Values, length?: number): Arbitrary<unknown[]> | undefined {
    if (items) return fc.array(items, { minLength: length ?? 0, maxLength: length ?? maxLength });
    return length ? undefined : fc.constant(null).map(() => []);
  }

  function valuesOf(core: Core<unknown>): Values {
    const { shape, name } = core;
    // Points are valid as they are made, and testing them again at every level would take most of the time.
    const checked = (value: unknown): unknown => {
      const validation = new Validation();
      dryRun(core, value, validation);
      takeRuns(validation);
      validation.settle();
      return value;
    };
    switch (shape.kind) {
      case "opaque":
        throw new TypeError(`${name} is a custom codec: ${ADVICE}`);
      case "unit":
        return fc.constant(null);
      case "bool":
        return fc.boolean();
      case "integer":
        return integers(shape.min, shape.max);
      case "biguint":
        return integers(0n, 2n ** 320n);
      case "string":
        return fc.oneof(fc.string(), fc.string({ unit: "binary" }));
      case "bytes":
        return fc.uint8Array({ minLength: shape.length ?? 0, maxLength: shape.length ?? 64 });
      case "element":
        return elements(shape.packing);
      case "packed": {
        const own = [...overrides].find(
          ([{ shape: other }]) => other.kind === "element" && other.packing === shape.packing,
        );
        return list(own?.[1] ?? elements(shape.packing))?.map((items) => pack(shape.packing, items));
      }
      case "sequence":
        return list(visit(shape.item), shape.length);
      case "collection":
        return visit(shape.inner)?.map((entries) => shape.build(entries as unknown[]));
      case "option": {
        const some = visit(shape.item)?.map(wrapSome);
        return some ? fc.option(some, { freq: 3 }) : fc.constant(null);
      }
      case "lazy":
      case "mode":
        return visit(shape.inner);
      case "mapped": {
        const inner = visit(shape.inner);
        return inner && valid(name, inner, (value) => checked(shape.decode(value)));
      }
      case "struct": {
        const members = shape.members.map((member) => visit(member.core));
        if (!members.every((member) => member !== undefined)) return undefined;
        return valid(name, fc.tuple(...members), (parts) => checked(shape.build(parts)));
      }
      case "enum": {
        const variants = shape.variants.flatMap(
          (variant) => visitPayload(variant.core)?.map((payload) => shape.build(variant, payload)) ?? [],
        );
        return variants.length > 0 ? fc.oneof(...variants) : undefined;
      }
    }
  }

  const core = coreOf(type);
  const values = visit(core);
  if (!values) throw new TypeError(`${core.name} has no finite value`);
  return values as Arbitrary<T>;
}
