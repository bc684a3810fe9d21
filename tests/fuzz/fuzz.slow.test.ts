import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { fixes } from "./fixes.js";

function fuzz(...args) {
  const main = fileURLToPath(new URL("main.ts", import.meta.url));
  return spawnSync(process.execPath, ["--import", "tsx", main, "--seconds", "1000", ...args], {
    encoding: "utf8",
  });
}

/** The numbers in the report of a run that must pass. */
function totalsOf({ status, stdout, stderr }) {
  expect(status, stderr).toBe(0);
  return stdout.match(/\d+/g).map(Number);
}

test("a short run of damaged input over all readers finds no fault", () => {
  const [cases, readers, accepted, refused] = totalsOf(fuzz("--part", "damage", "--cases", "15000"));
  expect(cases).toBe(15_000);
  expect(cases).toBeGreaterThan(10 * readers);
  expect(Math.min(accepted, refused)).toBeGreaterThan(cases / 10);
});

test("a short run of amplifying input stays within the bounds", () => {
  // Only the slowest targets are left out, and none that the next test needs.
  const slow =
    "too many (?!Bullet|waiting.*bytes|bytes)|a large set inside (?!sorted.*bytes)|a stretched (?!gnark|halo2|Eth)";
  const [cases, , accepted, refused] = totalsOf(fuzz("--part", "amplify", "--match", `^(?!${slow})`));
  expect(cases).toBeGreaterThan(100);
  expect(Math.min(accepted, refused)).toBeGreaterThan(cases / 10);
});

test.each(Object.entries(fixes))(
  "the run fails without the bound on %s",
  (name, { file, check, match, fault }) => {
    expect(readFileSync(new URL(`../../${file}`, import.meta.url), "utf8").split(check)).toHaveLength(2);
    const { status, stderr } = fuzz("--part", "amplify", "--match", match, "--without", name);
    expect(stderr).toMatch(fault);
    expect(status).toBe(1);
  },
);
