import { type Codec, codecFrom } from "../core/codec.js";
import { type CodecLike, coreOf } from "../core/core.js";
import { once } from "../core/once.js";

/** A codec that is looked up on first use, for a type that contains itself or is defined later. */
export function Lazy<T>(lookUp: () => CodecLike<T>): Codec<T> {
  if (typeof lookUp !== "function") throw new TypeError("Lazy takes a function, as in Lazy(() => Tree)");
  const inner = once(() => coreOf(lookUp()));
  return codecFrom<T>({
    name: "_",
    shape: {
      kind: "lazy",
      get inner() {
        return inner();
      },
    },
    read: (reader) => inner().read(reader),
    write: (writer, value) => inner().write(writer, value),
    size: (value, mode) => inner().size(value, mode),
    // This ends for every type that has a value: counts and tags do not look at what follows them.
    minSize: (mode) => inner().minSize(mode),
  });
}
