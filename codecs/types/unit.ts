import { type Codec, codecFrom } from "../core/codec.js";

/** Rust's `()`: no bytes, and the value `null`. */
export const unit: Codec<null> = /* @__PURE__ */ codecFrom<null>({
  name: "()",
  shape: { kind: "unit" },
  read: () => null,
  write(writer, value) {
    if (value !== null) writer.refuse("null", value);
  },
  size: () => 0,
  minSize: () => 0,
});

/** Rust's `PhantomData`: no bytes, and the value `null`. A mirror can as well leave the field out. */
export const PhantomData: Codec<null> = unit;
