// This compiles with and without `strict`. Each line that ends in "refused" is an error either way.
import {
  type Bytes,
  bytes,
  Canonical,
  canonical,
  Enum,
  type FieldDecorator,
  type Fields,
  field,
  Lazy,
  Option,
  optional,
  PhantomData,
  Some,
  Struct,
  string,
  u8,
  unit,
  Vec,
  vec,
} from "arkwire";
import { bn254, type G1Point } from "arkwire/curves/bn254";

@canonical
class Options extends Canonical {
  @field(Option(Vec(string))) notes!: string[] | null;
  @field(Option(bn254.G1)) point!: G1Point | null;
  @vec(Option(u8)) items!: readonly (number | null)[];
  @field(Option(Option(u8))) twice!: number | Some<null> | null;
  @field(Option(Option(Vec(u8)))) lists!: number[] | Some<null> | null;
  @field(Option(unit)) marker!: Some<null> | null;
  @field(Option(Lazy(() => Options))) next!: Options | null;
  @field(PhantomData) phantom!: null;
  @field(Option(u8)) wrong!: string | null; // refused
  @field(u8) wider!: number | number[]; // refused
}
Options.from({ notes: null, point: null, items: [1, null], twice: new Some(null), phantom: null });

const Message = Enum({ Ping: unit, Text: Option(string), Pair: Struct({ a: Option(u8) }) });
const message = Message.deserializeCompressed(Message.serializeCompressed({ kind: "Text", value: null }));
if (message.kind === "Text") message.value?.toUpperCase();
if (message.kind === "Pair") message.value.a?.toFixed();

@canonical
export class Payloads extends Canonical {
  @field(bytes) first = new Uint8Array();
  @field(Option(bytes)) second!: Bytes | null;
  @vec(bytes) rest!: Bytes[];
}

@canonical
class Cached extends Canonical {
  @field(u8) n!: number;
  @field(string) text = "default";
  cache = new Map<string, number>();
  hits = 0;
}
const cached: Cached = Cached.from({ n: 1 });
Cached.from({ n: 1, hits: 2 });
Cached.from({ ...cached, n: 2 });
Cached.from<Cached>(cached);
Cached.from({ n: "1" }); // refused
Cached.from({ n: 1, txet: "" }); // refused
Cached.from({ n: 1, hits: "" }); // refused
Cached.from({ n: 1 } satisfies Fields<Cached>); // refused

@canonical
class Wider extends Canonical {
  @field(u8) n!: number;
  @field(u8) other!: number;
}
Cached.from(Wider.from({ n: 1, other: 2 }));

@canonical
export class Inferred extends Canonical {
  @field() text!: string;
  @field() inner!: Cached;
  @field() note?: string; // refused when legacy
}

@canonical
class Note extends Canonical {
  @optional(string) text?: string;
  @optional(Option(u8)) twice?: number | null;
  @optional(Vec(bn254.G1)) points?: readonly G1Point[];
  @optional(u8) wrong?: string; // refused
}
export const note: Note = Note.from({}).clone();
export const other: Cached = note.clone(); // refused

// What compiled against the first release.
export const inferring: FieldDecorator<unknown> = field();

export class OwnFrom extends Cached {
  static override from<T extends Canonical>(this: { readonly prototype: T }, fields: Fields<T>): T {
    return Object.assign(Object.create(this.prototype), fields);
  }
}

@canonical
class OwnMethod extends Canonical {
  clone(deep: boolean): string {
    return String(deep);
  }
}
OwnMethod.from({}).clone(true).toUpperCase();

@canonical
export class OwnArrow extends Canonical {
  clone = (): OwnArrow => OwnArrow.from({});
}

export class WithOverride extends Note {
  override clone(): WithOverride {
    return super.clone();
  }
}
