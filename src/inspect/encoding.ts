/** The names of the encodings and of arkworks' versions, apart from any code, so that the command's help loads none. */

/** How a file holds its bytes. `decimal` is a list such as `[1, 0, 255]`, as Rust prints a `Vec<u8>`. */
export const ENCODINGS = ["binary", "hex", "base64", "decimal"] as const;

/** One of {@link ENCODINGS}. */
export type Encoding = (typeof ENCODINGS)[number];

/** The versions of arkworks. */
export const VERSIONS = ["0.2", "0.3", "0.4", "0.5", "0.6"] as const;

/** One of {@link VERSIONS}. */
export type Version = (typeof VERSIONS)[number];

/** The layout that a version has. */
export const formatOf = (version: Version): "0.3" | "0.4" => (version < "0.4" ? "0.3" : "0.4");
