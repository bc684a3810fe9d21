// Each line that is marked "refused" must be a compile error, and no other line may be.
import type { Fp2, PrimeField } from "../../../src/algebra/fields/field.js";
import type { Group, Point } from "../../../src/algebra/groups/group.js";
import * as ark from "../../../src/index.js";
import {
  Canonical,
  CanonicalGeneric,
  canonical,
  field,
  Option,
  string,
  u32,
  u64,
  vec,
} from "../../../src/index.js";

declare const G1: Group<bigint>;

@canonical
class Inner extends Canonical {
  @field(u32) n!: number;
}

@canonical
class Other extends Canonical {
  @field(string) text!: string;
}

@canonical
export class Wrong extends Canonical {
  @field(u32) text!: string; // refused
  @field(u64) narrow!: number; // refused
  @field(u32) wider!: number | string; // refused
  @field(u32) literal!: 1 | 2; // refused
  @field(u32) optional?: number; // refused
  @field(u32) nullable!: number | null; // refused
  @field(Option(u32)) notNullable!: number; // refused
  @field(Option(Option(u32))) flattened!: number | null; // refused
  @vec(u32) items!: bigint[]; // refused
  @vec(u32) single!: number; // refused
  @vec(G1) plain!: ark.PackedVector<Point>; // refused
  @vec(G1, { packed: true }) packed!: Point[]; // refused
  @field(G1) tower!: Point<Fp2>; // refused
  @field(Inner) other!: Other; // refused
  @field(ark.Tuple(u32, string)) swapped!: [string, number]; // refused
  @ark.optional(u32) required!: number; // refused
  @field(5) noCodec!: number; // refused
}

@canonical
class Generic extends CanonicalGeneric<PrimeField> {
  @field((F: PrimeField) => F) value!: number; // refused
}

@canonical
export class Inferred extends Canonical {
  @field() nullable!: string | null; // refused when legacy
  @field() absent!: string | undefined; // refused when legacy
}

Generic.of(G1); // refused
Inner.from({ n: undefined }); // refused
Inner.from({ n: 1n }); // refused
Inner.from({ n: 1, extra: 2 }); // refused
Inner.serializeCompressed(Other.from({ text: "" })); // refused
ark.Struct({ a: u32 }).serializeCompressed({ a: "" }); // refused
ark.Enum({ A: u32 }).serializeCompressed({ kind: "B", value: 1 }); // refused
u32.serializeWithMode(1, ark.Validate.Yes); // refused
