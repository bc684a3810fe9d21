/** The text of the Rust test. One small generic function does the work, so that it compiles quickly. */

import type { Format } from "../../../codecs/core/modes.js";
import { list } from "../print/text.js";
import type { FieldSyntax, Syntax } from "../syntax/ast.js";

/** One `#[test]`. */
export interface RustCase {
  readonly name: string;
  readonly rust: string;
  /** The path of its vectors, from the test's folder. */
  readonly vectors: string;
  readonly fields: readonly FieldSyntax[];
}

const KEYWORDS = new Set(
  `abstract as async await become box break const continue do dyn else enum extern false final fn for gen if impl in let loop
  macro match mod move mut override priv pub ref return static struct trait true try type typeof unsafe unsized use virtual
  where while yield`.split(/\s+/),
);

/** A name as Rust must spell it. */
export const identifier = (name: string): string => (KEYWORDS.has(name) ? `r#${name}` : name);

/** Derive takes a tuple of any length apart, and so must we. */
const bytesOf = (place: string, type: Syntax): string =>
  type.kind === "tuple" && type.items.length > 0
    ? `[${type.items.map((item, i) => bytesOf(`${place}.${i}`, item)).join(", ")}].concat()`
    : `bytes(&${place})`;

const helpers = (
  compressed: string,
) => String.raw`/// The strings directly inside each vector: its keys, each before its bytes in hex.
fn vectors(json: &str) -> Vec<Vec<&str>> {
    let mut vectors: Vec<Vec<&str>> = Vec::new();
    let (mut depth, mut start, mut escaped) = (0, None, false);
    for (at, byte) in json.bytes().enumerate() {
        match (start, byte) {
            (Some(_), _) if escaped => escaped = false,
            (Some(_), b'\\') => escaped = true,
            (Some(from), b'"') => {
                if depth == 3 {
                    vectors.last_mut().unwrap().push(&json[from..at]);
                }
                start = None;
            }
            (None, b'"') => start = Some(at + 1),
            (None, b'{' | b'[') => {
                depth += 1;
                if depth == 3 {
                    vectors.push(Vec::new());
                }
            }
            (None, b'}' | b']') => depth -= 1,
            _ => {}
        }
    }
    assert!(!vectors.is_empty(), "the file has no vectors");
    vectors
}

fn entry(vector: &[&str], key: &str) -> Vec<u8> {
    let at = vector.iter().position(|each| *each == key);
    let hex = vector[at.unwrap_or_else(|| panic!("a vector lacks {}", key)) + 1];
    let byte = |at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap();
    (0..hex.len()).step_by(2).map(byte).collect()
}

fn bytes<T: CanonicalSerialize>(value: &T) -> Vec<u8> {
    let mut written = Vec::new();
    value.serialize_uncompressed(&mut written).unwrap();
    written
}

/// Reads each vector in both modes, validated, and writes it back in both. Bytes alone would not
/// show that two fields of one type are swapped, so the public ones are also compared by name.
fn judge<T: CanonicalSerialize + CanonicalDeserialize>(
    json: &str,
    fields: fn(&T) -> Vec<(&'static str, Vec<u8>)>,
) {
    for vector in vectors(json) {
        for &mode in &["compressed", "uncompressed"] {
            let input = entry(&vector, mode);
            let mut rest = &input[..];
            let read = match mode {
                "compressed" => T::deserialize${compressed}(&mut rest),
                _ => T::deserialize_uncompressed(&mut rest),
            };
            let value = read.unwrap_or_else(|error| panic!("Rust refuses the {} bytes: {}", mode, error));
            assert!(rest.is_empty(), "Rust leaves {} of the {} bytes unread", rest.len(), mode);
            for (name, found) in fields(&value) {
                let expected = entry(&vector, &format!("field {}", name));
                assert!(found == expected, "the field {} holds another value in Rust", name);
            }
            let mut written = Vec::new();
            value.serialize${compressed}(&mut written).unwrap();
            assert!(written == entry(&vector, "compressed"), "Rust writes other compressed bytes");
            assert!(bytes(&value) == entry(&vector, "uncompressed"), "Rust writes other uncompressed bytes");
        }
    }
}`;

function printCase({ name, rust, vectors, fields }: RustCase): string {
  const pairs = fields.map(
    (field) => `("${field.name}", ${bytesOf(`value.${identifier(field.name)}`, field.type)})`,
  );
  const closure = list(`|${pairs.length > 0 ? "value" : "_"}| vec![`, pairs, "],", "        ").map((line) =>
    line.replace(/^ {10}/, "$&  "),
  );
  return [
    "#[test]",
    `fn ${identifier(name)}() {`,
    `    judge::<${rust}>(`,
    `        include_str!(${JSON.stringify(vectors)}),`,
    ...closure,
    "    );",
    "}",
  ].join("\n");
}

/** The whole file. `preamble` has its imports. */
export function printRustTest(
  marker: string,
  preamble: readonly string[],
  cases: readonly RustCase[],
  format: Format,
): string {
  const head = `// ${marker}\n#![allow(dead_code, deprecated, unused_imports)]`;
  return `${[head, preamble.join("\n"), ...cases.map(printCase), helpers(format === "0.3" ? "" : "_compressed")].join("\n\n")}\n`;
}
