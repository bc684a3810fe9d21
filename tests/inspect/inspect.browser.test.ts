import { bn254 } from "arkwire/curves/bn254";
import { toSnarkjsProof } from "arkwire/formats";
import { Proof } from "arkwire/groth16";
import { CommitterKey } from "arkwire/kzg";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { flipped, rust } from "../cli/support.js";
import { launchChromium } from "../support/chromium.js";
import { ROOT } from "../support/consumer.js";

const PAGE = `
  import { inBlob } from "./src/formats/bytes.js";
  import { checkDocument } from "./src/inspect/checks/check.js";
  import { firstDifference } from "./src/inspect/compare.js";
  import { planConversion } from "./src/inspect/convert/plan.js";
  import { identify } from "./src/inspect/detect/identify.js";
  import { titleOf } from "./src/inspect/document.js";
  import { outline } from "./src/inspect/outline.js";
  import { resolveType } from "./src/inspect/types/resolve.js";

  const open = (part, expectation = {}) => identify("file", inBlob(new Blob([part])), expectation);
  const pass = { checksPowers: true, workers: 0, report() {}, warn() {} };

  globalThis.look = async ({ good, damaged, json }) => {
    const document = await open(Uint8Array.from(good));
    const other = await open(Uint8Array.from(damaged), { types: [document.type], mode: "compressed" });
    const chunks = [];
    const plan = await planConversion(document, { toMode: "uncompressed" }, pass.warn);
    await plan.run(pass, async (chunk) => void chunks.push(...chunk));
    return {
      titles: [document, await open(json), await open("0x0700", { types: resolveType("u16") })].map(titleOf),
      fields: (await outline(document, { items: 1 })).root.children.map(({ name }) => name),
      powers: (await checkDocument(document, pass)).powers,
      fault: await checkDocument(other, pass).catch(({ name }) => name),
      difference: (await firstDifference([{ document }, { document: other }], () => {})).path,
      converted: chunks,
    };
  };`;

test("src/inspect detects, outlines, checks, compares and converts Blobs in a browser", async () => {
  const { outputFiles } = await build({
    stdin: { contents: PAGE, resolveDir: ROOT },
    alias: { "#spawn": `${ROOT}src/parallel/spawn-web.ts` },
    ...{ bundle: true, platform: "browser", format: "esm", target: "es2022", write: false },
  });
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.addScriptTag({ content: outputFiles[0].text, type: "module" });
  await page.waitForFunction(() => globalThis.look);
  const found = await page.evaluate((files) => globalThis.look(files), {
    good: [...rust.committerKey],
    damaged: [...flipped(rust.committerKey, 8 + 32 * 2)],
    json: JSON.stringify(toSnarkjsProof(Proof.of(bn254).deserializeCompressed(rust.proof))),
  });
  expect(found).toEqual({
    titles: [
      "kzg.CommitterKey on bn254, compressed",
      "snarkjs JSON, read as groth16.Proof on bn254",
      "u16, in hex",
    ],
    fields: ["powersOfG", "powersOfG2"],
    powers: {},
    fault: "SerializationError",
    difference: "powersOfG[2]",
    converted: [...CommitterKey.of(bn254).deserializeCompressed(rust.committerKey).serializeUncompressed()],
  });
});
