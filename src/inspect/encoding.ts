/** The names of the encodings, apart from their code, so that the command's help loads nothing else. */

/** How a file holds its bytes. `decimal` is a list such as `[1, 0, 255]`, as Rust prints a `Vec<u8>`. */
export const ENCODINGS = ["binary", "hex", "base64", "decimal"] as const;

/** One of {@link ENCODINGS}. */
export type Encoding = (typeof ENCODINGS)[number];
