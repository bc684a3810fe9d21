import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../support/chromium.js";
import { ROOT } from "./support.js";

const PAGE = `
  import { codecOf } from "./codecs/index.js";
  import { readPastedRust } from "./src/generate/pasted.js";

  globalThis.read = (source, bytes) => {
    const pasted = readPastedRust(source);
    return codecOf(pasted.resolve(pasted.types.at(-1))[0].type).deserializeCompressed(Uint8Array.from(bytes));
  };`;

test("pasted Rust becomes a codec in a browser", async () => {
  const { outputFiles } = await build({
    stdin: { contents: PAGE, resolveDir: ROOT },
    alias: { "#spawn": `${ROOT}src/parallel/spawn-web.ts` },
    ...{ bundle: true, platform: "browser", format: "esm", target: "es2022", write: false },
  });
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.addScriptTag({ content: outputFiles[0].text, type: "module" });
  await page.waitForFunction(() => globalThis.read);
  const source = "type Id = u16;\nstruct Entry { user_id: Id, flags: [bool; 1 + 1] }";
  expect(await page.evaluate((text) => globalThis.read(text, [1, 1, 0, 1]), source)).toEqual({
    userId: 257,
    flags: [false, true],
  });
});
