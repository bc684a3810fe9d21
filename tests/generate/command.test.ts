import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { resolve } from "node:path";
import { describe, expect, it } from "vitest";
import { arkwire, bytesOf, converted, fails, inEmptyFolders, succeeds, writeFiles } from "../cli/support.js";
import { vectorJson } from "../support/vectors.js";
import { derived, ROOT, WORKSPACE } from "./support.js";

inEmptyFolders();

const SOURCE = derived(`mod a { @pub struct A(pub super::b::B); }
mod b { @pub struct B(pub u8); }
@struct C { h: H }
struct H;
impl CanonicalSerialize for H {}`);
const generate = (flags = "") => `generate x.rs --out out ${flags}`.trim();
const listing = () => readdirSync("out", { recursive: true }).sort();
const report = async (args) => JSON.parse((await succeeds(args)).out);

describe("generate", () => {
  it("writes what it can, says what it refuses, and exits with 0", async () => {
    writeFiles({ "x.rs": SOURCE });
    const { out, err } = await succeeds(generate());
    expect(out).toBe("out: 2 structs generated\n");
    expect(err).toMatch(/x::C\n.*x::H has a hand-written CanonicalSerialize at x.rs:5/);
    expect(listing()).toEqual(["a.ts", "b.ts", "index.ts"]);
    const refused = ["x::C", "x::H"].map((type) => ({ type, reason: expect.stringContaining("x.rs:5") }));
    expect(await report(generate("--json"))).toEqual({ generated: ["x::a::A", "x::b::B"], refused });
  });

  it("takes what --type names with what it needs, and fails if that is refused", async () => {
    writeFiles({ "x.rs": SOURCE });
    await fails(generate("--type A --type C"), 3, "x.rs:5");
    await fails(generate("--type Z"), 2, "the source has no type Z");
    expect(existsSync("out")).toBe(false);
    expect(await report(generate("--json --type A"))).toEqual({
      generated: ["x::a::A", "x::b::B"],
      refused: [],
    });
    expect((await report(generate("--json -t B,x::b::B"))).generated).toEqual(["x::b::B"]);
    expect(listing()).toEqual(["b.ts", "index.ts"]);
  });

  it("--check notices a change, a missing file and one left over, and writes nothing", async () => {
    writeFiles({ "x.rs": SOURCE });
    await fails(generate("--check"), 1, "out is out of date");
    expect(existsSync("out")).toBe(false);
    await succeeds(generate());
    writeFileSync("out/a.ts", readFileSync("out/a.ts", "utf8").replaceAll("\n", "\r\n"));
    await succeeds(generate("--check"));
    await fails(generate("--check -t B"), 1, "out/a.ts");
    writeFiles({ "x.rs": SOURCE.replace("u8", "u16") });
    await fails(generate("--check"), 1, /\n {2}out\/b.ts\n$/);
    expect(readFileSync("out/b.ts", "utf8")).toContain("u8");
  });

  it("never changes a file that it did not write", async () => {
    mkdirSync("out");
    writeFiles({ "x.rs": SOURCE, "out/b.ts": "mine", "out/notes.ts": "mine" });
    await fails(generate(), 2, "out/b.ts is in the way");
    expect(listing()).toEqual(["b.ts", "notes.ts"]);
    expect(readFileSync("out/b.ts", "utf8")).toBe("mine");

    await succeeds("generate x.rs --out other");
    cpSync("other/b.ts", "out/b.ts");
    cpSync("other/b.ts", "out/copy.ts");
    cpSync("other", "out/nested", { recursive: true });
    await succeeds(generate("-t B"));
    expect(listing()).toEqual([
      "b.ts",
      "copy.ts",
      "index.ts",
      "nested",
      "nested/a.ts",
      "nested/b.ts",
      "nested/index.ts",
      "notes.ts",
    ]);
    symlinkSync("../other/a.ts", "out/a.ts");
    await fails(generate(), 2, "out/a.ts is in the way");
  });

  it("changes the style of a folder behind a link", async () => {
    writeFiles({ "x.rs": SOURCE });
    await succeeds("generate x.rs --out real --style struct");
    symlinkSync("real", "out");
    await succeeds(generate());
    expect(listing()).toEqual(["a.ts", "b.ts", "index.ts"]);
  });

  it("does not remove a file that it reaches by two paths", async () => {
    writeFiles({ "x.rs": derived("mod db { mod a { @struct A; } }") });
    mkdirSync("out/real", { recursive: true });
    symlinkSync("real", "out/db");
    await succeeds(generate());
    await succeeds(generate());
    expect(existsSync("out/db/a.ts")).toBe(true);
  });

  it("removes what is left over beside a module named index", async () => {
    writeFiles({
      "x.rs": derived('mod db { mod index { @struct I; } #[cfg(feature = "x")] mod old { @struct O; } }'),
    });
    await succeeds(generate("-F x"));
    await succeeds(generate());
    expect(listing()).toEqual(["db", "db/index_.ts", "index.ts"]);
  });

  it("names what is wrong with its arguments", async () => {
    await fails(generate(), 5, "x.rs: no such file");
    await fails("generate . --out out", 2, "neither a .rs file nor a folder with a Cargo.toml");
    await fails(["generate", WORKSPACE, "--out", "out", "-F", "nope"], 2, 'there is no feature "nope"');
    await fails(
      ["generate", WORKSPACE, "--out", "out", "--config", "none.toml"],
      2,
      "cannot read the config",
    );
    await fails(["inspect", "--rust", WORKSPACE], 2, "--rust needs --type");
  });

  it("gives each member of a workspace a folder", async () => {
    const { generated } = await report(["generate", WORKSPACE, "--out", "out", "--json"]);
    expect(generated).toEqual(
      expect.arrayContaining(["tour::ledger::block::Block", "tour_parts::keys::Key"]),
    );
    expect(generated).not.toContain("tour::ledger::block::Extra");
    expect(listing()).toEqual(expect.arrayContaining(["tour/ledger/block.ts", "tour_parts/keys.ts"]));
  });
});

describe("a crate on arkworks 0.3", () => {
  const { compressed } = vectorJson("core-03", "types.json")["Vec<bls12_381.G1>"].findLast(
    (each) => each.compressed.length > 16,
  );
  const write = () => {
    mkdirSync("old/src", { recursive: true });
    writeFiles({
      "old/Cargo.toml": '[package]\nname = "old"\n[dependencies]\nark-serialize = "0.3"',
      "old/src/lib.rs": derived("@pub struct Key<E: PairingEngine> { pub g: Vec<E::G1Affine> }"),
    });
  };

  it("is read and converted in its format", async () => {
    write();
    expect(await converted(bytesOf(compressed), "--rust", "old", "-t", "Key<Bls12_381>")).toBe(compressed);
    expect(
      await converted(bytesOf(compressed), "--rust", "old", "-t", "Key<Bls12_381>", "--to-format", "0.5"),
    ).not.toBe(compressed);
  });

  it.each(["class", "struct"])("has that format by default in the %s style", async (style) => {
    write();
    await succeeds(`generate old --out out --style ${style}`);
    expect(readFileSync(`out/old.${style === "class" ? "ts" : "js"}`, "utf8")).toMatch(
      /defaultFormat(?: =|:) "0.3"/,
    );
  });
});

describe("--rust", () => {
  const example = `${ROOT}examples/generate/ballots`;
  const { vectors } = JSON.parse(readFileSync(`${example}/tests/arkwire_ballots/tally.json`, "utf8"));
  const run = (...args) =>
    arkwire([...args, "--rust", example, "--type", "ballots::Tally<ark_bls12_381::G1Affine, 3>"]);

  it("serves inspect, verify, convert and diff", async () => {
    writeFiles({ a: bytesOf(vectors[0].compressed), b: bytesOf(vectors[1].compressed) });
    expect((await run("inspect", "a")).out).toMatch(
      new RegExp(`openedAt: u64 +${vectors[0].value.openedAt}\n`),
    );
    expect((await run("verify", "a")).out).toContain("valid ballots::Tally");
    await run("convert", "a", "c", "--to-mode", "uncompressed");
    expect(readFileSync("c", "hex")).toBe(vectors[0].uncompressed);
    expect(await run("diff", "a", "c")).toMatchObject({ exit: 0 });
    expect(await run("diff", "a", "b")).toMatchObject({
      exit: 1,
      out: expect.stringContaining("differ at openedAt"),
    });
  });

  it("has view name a codec's module that cannot be read", async () => {
    mkdirSync("folder");
    writeFiles({ "x.rs": SOURCE, "arkwire.toml": '[codecs]\n"x::H" = "./folder#Tag"' });
    await fails("view --rust x.rs --no-open", 5, "folder: illegal operation on a directory");
  });

  it("runs the config's module only for a type that needs it", async () => {
    symlinkSync(ROOT, resolve("arkwire"));
    writeFiles({
      "x.rs": SOURCE,
      "arkwire.toml": '[codecs]\n"x::H" = "./h.mjs#Tag"',
      "h.mjs": 'export { u16 as Tag } from "./arkwire/dist/src/index.js";',
    });
    expect((await succeeds("inspect --rust x.rs -t C", { stdin: Uint8Array.of(1, 1) })).out).toMatch(
      /h: u16 +257/,
    );
    writeFiles({
      "arkwire.toml": '[codecs]\n"x::H" = "./bad.mjs#Tag"',
      "bad.mjs": 'throw new Error("ran");',
    });
    await succeeds("inspect --rust x.rs -t A", { stdin: Uint8Array.of(1) });
    await succeeds(generate());
    await fails("inspect --rust x.rs -t C", 2, "ran", { stdin: Uint8Array.of(1, 1) });
  });
});
