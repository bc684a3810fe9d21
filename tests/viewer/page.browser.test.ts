import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { extname, join } from "node:path";
import { afterAll, afterEach, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { succeeds } from "../cli/support.js";
import { ROOT } from "../support/consumer.js";
import { BROWSERS, Tab } from "./browsers.js";
import { folderWith, STATIC_FOLDER, startView } from "./command.js";
import { BAD_INDEX, BALLOT_SOURCE, FILES, HUGE, MARKUP, MARKUP_NAME, writeHuge } from "./files.js";

const folder = folderWith(FILES, afterAll);
const at = (name) => join(folder, name);
const downloads = at("downloads");
writeHuge(at("huge.bin"));
mkdirSync(downloads);
mkdirSync(at("node_modules"));
symlinkSync(ROOT, at("node_modules/arkwire"));

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
const SELECTED = "[aria-selected=true]";
/** The arguments of each command in the docs. */
const SAMPLES = Array.from(
  readFileSync(join(ROOT, "docs/viewer.md"), "utf8").matchAll(/^npx arkwire view (.*)$/gm),
  ([, args]) => args.split(" "),
);
const eventually = (read) => expect.poll(read, { timeout: 60_000 });

/** The static folder, below some path of a server that sets no header of its own. */
const requests = [];
const host = createServer(({ method, url }, response) => {
  requests.push(`${method} ${url}`);
  const path = join(STATIC_FOLDER, url.replace(/^\/tools\/viewer\//, "") || "index.html");
  if (!existsSync(path)) return response.writeHead(404).end();
  response.writeHead(200, { "content-type": TYPES[extname(path)] ?? "text/plain" }).end(readFileSync(path));
});
beforeAll(() => once(host.listen(0, "127.0.0.1"), "listening"));
afterAll(() => host.close().closeAllConnections());

it("runs every command in the docs", () => expect(SAMPLES).toHaveLength(4));

/** Firefox's worker has at times stopped answering after a file was picked, for a reason that is not known. */
const retry = { count: 1, condition: /^in firefox, no / };

describe.each(BROWSERS)("in %s", { retry }, (browser) => {
  let tab: Tab;
  beforeAll(async () => {
    tab = await Tab.launch(browser, { downloads });
  });
  afterAll(() => tab?.close());
  afterEach(async () => {
    expect([
      ...tab.errors.splice(0),
      ...(await tab.page.evaluate(() => globalThis.breaches.splice(0))),
    ]).toEqual([]);
  });

  async function view(...args) {
    const command = await startView(folder, [...args, "--no-open"], onTestFinished);
    await tab.visit(command.url);
    return command;
  }
  async function hosted(...names) {
    requests.length = 0;
    await tab.visit(`http://127.0.0.1:${host.address().port}/tools/viewer/`);
    if (names.length > 0) await tab.pick(...names.map(at));
  }
  async function readAs(text) {
    if ((await tab.texts(".read-as")).length === 0) await tab.click("button", /^Read as/);
    await tab.fill(".file:not([hidden]) [name=type]", text);
    await tab.click("button", /^Read$/);
  }
  const offsets = (selector) =>
    tab.page.$$eval(`.file:not([hidden]) .hex ${selector}`, (all) =>
      all.map(({ dataset }) => Number(dataset.offset)),
    );
  const range = (start, length) => Array.from({ length }, (_, i) => start + i);

  it("names a file, validates it, and marks fields and bytes both ways", async () => {
    await view("key.bin", "--items", "1");
    await tab.find(".title", /^groth16.ProvingKey on bn254, compressed$/);
    await tab.find(".validation", /Valid \d+ elements of bn254.G1/);

    await tab.click(".row", /^betaG1/);
    await eventually(() => offsets(".marked")).toEqual(range(328, 32));
    const marked = (await tab.texts(".hex .marked")).join("");
    expect(marked).toBe(FILES["key.bin"].toString("hex", 328, 360));
    const isLarger = FILES["key.bin"][359] >= 0x80;
    expect(await offsets(".special")).toEqual([359]);
    expect(await tab.texts(".flags li")).toEqual([
      `${Number(isLarger)} bit 7, sign: y is the ${isLarger ? "larger" : "smaller"} of y and −y`,
      "0 bit 6, infinity: not the point at infinity",
    ]);

    await tab.click(".hex [data-offset='270']");
    await tab.find(".details h3", /^vk.gammaAbcG1\[1\] G1, bytes 264 to 295$/);
    await tab.find(SELECTED, /^\[1\] G1/);
    await tab.click(".hex [data-offset='226']");
    await tab.find(".details", /^vk.gammaAbcG1 .* first 8 bytes are a little-endian count: 3 items/);

    const share = ((100 * 328) / FILES["key.bin"].length).toFixed(1);
    expect((await tab.texts(".legend button"))[0]).toBe(`vk ${share}%`);
    const [vk, beta] = await tab.page.$$eval(".bar span", (all) => all.map((each) => each.offsetWidth - 3));
    expect(vk / beta).toBeCloseTo(328 / 32, -0.2);
    await tab.click(".legend button", /^aQuery/);
    await tab.click(SELECTED, /^aQuery/);
    await tab.click(".gap", /^… \d+ more$/);
    await tab.find(".details h3", /^aQuery\[1\]/);
  });

  it("offers the readings that fit, and takes a type expression or Rust structs", async () => {
    await hosted("scalar.bin");
    await tab.find(".notice", /can be read in \d+ ways/);
    await tab.click(".choices label", /^Fr on pallas$/);
    await tab.find(".title", /^Fr on pallas$/);
    await readAs("(u128, [u64; 2])");
    await tab.find(".row", /^\[1\] u64 256 8$/);
    await readAs("Vec<");
    await tab.find(".notice.bad", /expected/);

    await hosted("ballot.bin");
    await tab.find(".notice", /fits no known layout/);
    await readAs(BALLOT_SOURCE);
    await tab.find(".title", /^Ballot on bn254, compressed$/);
    await tab.fill("[name=place]", "votes[998].weight");
    await tab.press("Enter");
    await tab.find(SELECTED, /^value u32 998 4$/);
    await readAs(BALLOT_SOURCE.replace("u32", "u64"));
    await tab.find(".title", /^Ballot/);
    await tab.find(".validation", /Invalid at votes\[1\]/);
    await readAs(BALLOT_SOURCE.replace("String", "Name"));
    await tab.find(".notice.bad", /cannot be used as it is .*Name/);
  });

  it("takes the types of --rust and --module", async () => {
    await view(...SAMPLES[1]);
    await tab.find(".row", /^isOpen bool true/);
    await tab.find(".validation", /Valid/);
    await readAs("(bool, Vec<Vote>)");
    await tab.find(".validation", /Invalid at byte [\d,]+ .*Likely cause/);

    await view("ballot.bin", "--module", "types.js", "--type", "Poll", "--mode", "compressed");
    await tab.find(".row", /^accepts bool true/);
    await tab.find(".validation", /Valid/);
  });

  it("validates on workers, and goes to the first fault", async () => {
    await hosted("many.bin");
    await readAs("Vec<bls12_381::G1>");
    await tab.find(
      ".validation",
      /Invalid at \[29000\], byte 1,392,008 .* outside its prime-order subgroup. Likely cause: \w/,
    );
    await tab.find(SELECTED, /^\[29000\] G1 invalid 48$/);
    await eventually(() => offsets(".invalid")).toEqual(range(8 + 48 * BAD_INDEX, 48));
    expect(await tab.texts(".flags li")).toContain("1 bit 7, compression: only x is stored");
    expect(requests).toContain("GET /tools/viewer/arkwire-worker.js");

    await hosted("cut.bin");
    await tab.find(".notice", /is cut short/);
    await tab.find(".validation", /Invalid at aQuery, byte 392 /);
    await tab.click(SELECTED, /^aQuery/);
    await tab.find(".row", /^\[2\] G1/);
  });

  it("opens 2 GB without reading them, shows progress, cancels, and scrolls to the last byte", async () => {
    const { child } = await view("huge.bin", "--type", "Vec<Fr>", "--curve", "bn254");
    const bytesRead = () => Number(/rchar: (\d+)/.exec(readFileSync(`/proc/${child.pid}/io`, "utf8"))[1]);
    await tab.find(".row", /^\[67108863\] Fr/);
    await eventually(() => tab.page.$eval("progress", ({ value }) => value)).toBeGreaterThan(0);
    await tab.click("button", /^Cancel$/);
    await tab.find(".validation", /Stopped validating/);
    const before = bytesRead();
    expect(before).toBeLessThan(HUGE / 2);

    const top = async () => (await offsets("span"))[0];
    const dragTo = (part) =>
      tab.page.$eval(
        ".bytes",
        (box, part) => box.scrollTo(0, part * (box.scrollHeight - box.clientHeight)),
        part,
      );
    await dragTo(0.5);
    await eventually(async () => (await top()) / HUGE).toBeCloseTo(0.5, 3);
    // Ten rows of 16 bytes, as in a small file.
    const middle = await top();
    await (await tab.find(".bytes")).hover();
    await tab.page.mouse.wheel({ deltaY: 220 });
    await eventually(async () => (await top()) - middle).toBe(160);
    for (let i = 0; i < 20; i++) await dragTo(i / 20);
    await dragTo(1);
    await tab.click(`.hex [data-offset='${HUGE - 1}']`, /^2a$/);
    await tab.find(SELECTED, /^\[67108863\]/);
    await tab.press("Home");
    await eventually(top).toBe(0);
    expect(await tab.page.$$eval("*", (all) => all.length)).toBeLessThan(2000);
    expect(bytesRead() - before).toBeLessThan(2 ** 24);

    await tab.click("button", /^Start again$/);
    await tab.find(".validation", /Validating/);

    await hosted("huge.bin");
    await (await tab.find(".bytes")).focus();
    await tab.press("End");
    await tab.find(".readout", /^Byte 2,147,483,655 \(0x80000007\) is 0x2a/);
  });

  it("shows where two files differ: by value, or with no type by bytes", async () => {
    await view(...SAMPLES[2]);
    await tab.find(".relations", /first differ at votes\[700\].voter/);

    await view(...SAMPLES[0]);
    await tab.pick(at("srs-damaged.bin"));
    await tab.find(".relations", /first differ at powersOfG\[5\] srs.bin, byte 175/);
    await tab.click(".relations button", /^srs-damaged.bin/);
    await tab.find(".tab.current", /^srs-damaged/);
    await tab.find(SELECTED, /^\[5\]/);
    await eventually(() => offsets(".cursor")).toEqual([175]);
    await tab.click("[aria-label='Close srs-damaged.bin']");
    await tab.pick(at("srs-uncompressed.bin"));
    await tab.find(".relations", /hold the same value/);

    await hosted("ballot.bin", "other-ballot.bin");
    await tab.find(".relations", /first differ at byte [\d,]+ .* 0x30 .* 0x6f/);
    await readAs(BALLOT_SOURCE);
    await tab.find(".relations", /first differ at votes\[700\].voter/);
    expect(await tab.texts("mark")).toEqual(["00", "oo"]);
    await tab.click(".tab button", /^other/);
    await tab.click("button", /^Read it as Ballot/);
    await tab.find(SELECTED, /^voter String "voter 7oo"/);
  });

  it("gives the verdict on a proof", async () => {
    await view(...SAMPLES[3]);
    await tab.find(".relations", /The proof is true/);
    await hosted("reversed.json", "key.bin", "proof.bin");
    await tab.find(".relations", /The proof is false It would pass with the inputs in reverse order/);
    await tab.fill("[name=inputs]", "0");
    await tab.find(".relations", /takes 2 public inputs/);
  });

  it("downloads every conversion, as the command writes it", async () => {
    async function download(name, to, options = {}) {
      for (const file of readdirSync(downloads)) rmSync(join(downloads, file));
      await tab.fill("[aria-label=Download] select", to);
      for (const [option, value] of Object.entries(options)) await tab.fill(`[name=${option}]`, value);
      const flags = Object.entries({ to, ...options }).flatMap(([option, value]) =>
        value ? [`--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`, value] : [],
      );
      const expected = folderWith({}, onTestFinished);
      await succeeds(["convert", at(name), join(expected, "output"), ...flags]);
      const contents = (home) =>
        readdirSync(home)
          .map((file) =>
            /^\.|\.(crdownload|part)$/.test(file) ? "unfinished" : readFileSync(join(home, file), "hex"),
          )
          .sort();
      await tab.click("button", /^Save$/);
      await eventually(() => contents(downloads)).toEqual(contents(expected));
    }
    for (const [name, some] of Object.entries({
      "key.bin": ["groth16.PreparedVerifyingKey", "snarkjs", "gnark"],
      "ceremony.bin": ["halo2", "barretenberg"],
    })) {
      await view(name);
      await tab.click("button:enabled", /^Download/);
      await tab.find("[aria-label=Download] select");
      const offers = await tab.page.$$eval(".double option", (all) => all.map(({ value }) => value));
      expect(offers).toEqual(expect.arrayContaining(some));
      for (const to of offers) await download(name, to);
    }
    await download("ceremony.bin", "", {
      toMode: "uncompressed",
      toFormat: "0.3",
      toEncoding: "base64",
      degree: "3",
    });
    expect(readdirSync(downloads)).toEqual(["ceremony.uncompressed.base64"]);
    await tab.fill("[name=degree]", "9");
    await tab.click("button", /^Save$/);
    await tab.find(".panel .bad", /needs 10 powers/);
  });

  it("takes dropped files and pasted text in the static folder, and sends nothing anywhere", async () => {
    await hosted();
    await tab.fill(".paste textarea", FILES["proof.bin"].toString("base64"));
    await tab.click("button", /^Open the text$/);
    await tab.find(".title", /^groth16.Proof on bn254, compressed, in base64$/);
    await tab.page.evaluate(
      (key, inputs) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([Uint8Array.from(key)], "dropped.bin"));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
        const paste = new ClipboardEvent("paste", { clipboardData: new DataTransfer(), bubbles: true });
        paste.clipboardData.setData("text/plain", inputs);
        document.body.dispatchEvent(paste);
      },
      [...FILES["vk.bin"]],
      FILES["public.json"],
    );
    await tab.find(".relations", /The proof is true/);
    const own = readdirSync(STATIC_FOLDER)
      .concat("")
      .map((name) => `GET /tools/viewer/${name}`);
    expect(own).toEqual(expect.arrayContaining(requests));
  });

  it.each([
    ["served", (...names) => view(...names)],
    ["static", (...names) => hosted(...names)],
  ])("keeps markup as text under its policy, when %s", async (_, open) => {
    await open(MARKUP_NAME, "markup.bin");
    await readAs("(bool, Vec<(String, Option<u32>)>, bn254::G1)");
    await tab.find(".relations", /first differ at \[1\]\[0\]\[0\]/);
    await tab.find(SELECTED, /^0 String "<img src=x/);
    expect(await tab.texts(".whole")).toEqual([JSON.stringify(MARKUP)]);
    expect((await tab.texts(".tab bdi"))[0]).toBe(`${MARKUP}\\u202enib.exe`);
    expect(await tab.page.title()).toContain(MARKUP);
    expect(await tab.page.$$eval("#hit, [src=x]", (all) => all.length)).toBe(0);

    const breaches = () => tab.page.evaluate(() => [...new Set(globalThis.breaches)].sort());
    expect(await breaches()).toEqual([]);
    await tab.page.evaluate(async (markup) => {
      await fetch("session.json").catch(() => {});
      document.head.append(
        Object.assign(document.createElement("style"), { textContent: "* { color: red }" }),
      );
      await Promise.try(() => document.body.insertAdjacentHTML("beforeend", markup)).catch(() => {});
    }, MARKUP);
    await eventually(breaches).toEqual(["connect-src", "require-trusted-types-for", "style-src-elem"]);
    await tab.page.evaluate(() => globalThis.breaches.splice(0));
    tab.errors.length = 0;
  });

  it("works by keyboard alone", async () => {
    await view("key.bin");
    await tab.find(".row", /^vk/);
    await tab.find(".validation", /Valid/);
    async function tabTo(selector) {
      const isThere = () =>
        tab.page.evaluate((selector) => document.activeElement.matches(selector), selector);
      for (let i = 0; i < 40 && !(await isThere()); i++) await tab.press("Tab");
      expect(await isThere(), selector).toBe(true);
      expect(await tab.page.evaluate(() => getComputedStyle(document.activeElement).outlineStyle)).toBe(
        "solid",
      );
    }
    await tabTo(".file .actions button");
    await tab.press("Enter");
    await tabTo("[name=type]");
    await tab.page.keyboard.type("(groth16.VerifyingKey, G1)\n");
    await tab.find(".validation", /Invalid/);
    await tabTo(".tree");
    for (const [keys, path] of [
      [["Home", "ArrowDown"], /^\[0\] VerifyingKey/],
      [["ArrowRight", "ArrowDown"], /^\[0\].betaG2/],
      [["ArrowLeft"], /^\[0\] VerifyingKey/],
      [["ArrowLeft", "ArrowDown"], /^\[1\] G1/],
    ]) {
      await tab.press(...keys);
      await tab.find(".details h3", path);
    }
    await tabTo(".bytes");
    await tab.press("ArrowLeft");
    await tab.find(SELECTED, /^\[2\] G1/);
    await tab.press("ArrowUp");
    await tab.find(".readout", /^Byte 311 /);
  });

  it.each(["light", "dark"])("is accessible in %s, and fits from 400 to 1,600 pixels", async (scheme) => {
    if (scheme === "dark") {
      await tab.close();
      tab = await Tab.launch(browser, { downloads, isDark: true });
    }
    async function check() {
      for (const width of [400, 800, 1600]) {
        await tab.page.setViewport({ width, height: 900 });
        const overflowing = () =>
          tab.page.$$eval("html, .notice, .panel, .pane, .row, .line", (all) =>
            all
              .filter((each) => each.scrollWidth > each.clientWidth)
              .map((each) => each.className || each.tagName),
          );
        await eventually(overflowing).toEqual([]);
      }
      await tab.page.evaluate(AXE);
      const violations = await tab.page.evaluate(async () =>
        (
          await globalThis.axe.run(
            { exclude: [".line:nth-child(n + 9)"] },
            { preload: false, resultTypes: ["violations"] },
          )
        ).violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
      );
      expect(violations).toEqual([]);
    }
    await hosted();
    const [red] = (await tab.page.$eval("body", (body) => getComputedStyle(body).backgroundColor)).match(
      /\d+/,
    );
    expect(Number(red) < 128).toBe(scheme === "dark");
    await check();
    await tab.pick(at("srs-damaged.bin"), at("srs.bin"));
    await tab.find(".validation", /Invalid/);
    await tab.find(".relations", /differ/);
    await tab.click("button", /^Read as/);
    await check();
  });
});
