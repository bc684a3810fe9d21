import { execSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

test("npm start loads both reference strings, and says what it found", () => {
  const cwd = fileURLToPath(new URL("../..", import.meta.url));
  const output = execSync("npm start", { cwd, encoding: "utf8" });
  expect(output).toContain("found an SRS for 512 proofs: 3,072 points of G1 and 2,048 of G2");
  expect(output).toContain("the uncompressed bytes have the SHA-256 of Rust's");
  expect(output).toContain("found 4,096 powers and 4,096 Lagrange points of G1, and 65 powers of G2");
  expect(output.match(/the compressed bytes equal the input/g)).toHaveLength(2);
  expect(output).toMatch(/Everything matched, in \d+ ms\.\n$/);
});
