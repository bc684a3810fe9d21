import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, existsSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { toHex } from "arkwire";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { UnivariateKzgPCS, UnivariateUniversalParams } from "arkwire/kzg";
import * as esbuild from "esbuild";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../support/chromium.js";
import { consumerProject, ROOT, run, tool } from "../support/consumer.js";
import { spoiled } from "./support.js";

const { G1 } = bls12_381;
const kzg = UnivariateKzgPCS.of(bls12_381);
const POWERS = 1100;
/** With WebAssembly, it takes this many for a worker to pay. */
const LONG = 30_000;
const long = kzg.genSrsForTesting(LONG - 1);
const srs = UnivariateUniversalParams.of(bls12_381).from({
  ...long,
  powersOfG: long.powersOfG.slice(0, POWERS),
});
/** The page commits to a polynomial with a coefficient for each power. */
function commitmentFor(powers) {
  const polynomial = Array.from({ length: powers }, (_, i) => BigInt(i + 1));
  return kzg.commit(kzg.trim(long, powers - 1).proverParam, polynomial);
}
const forged = UnivariateUniversalParams.of(bls12_381).from({
  ...srs,
  powersOfG: spoiled(G1, srs.powersOfG, 1000),
});

const success = (workers, powers = POWERS) => [
  expect.stringMatching(`^Validated ${powers} powers with ${workers} workers`),
  `Commitment: ${toHex(G1, commitmentFor(powers))}`,
  "The true value is accepted, and a false one is rejected.",
];
const REFUSAL = [expect.stringMatching(/^Failed: .*outside its prime-order subgroup.*powersOfG\[1000\]/)];

let browser: Browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

/** The example in a user's project with the installed tarball. Each bundler returns the folder to serve. */
const example = () =>
  consumerProject(
    Object.fromEntries(
      ["index.html", "main.js", "style.css"].map((name) => [
        name,
        readFileSync(join(ROOT, "examples/browser", name), "utf8"),
      ]),
    ),
  );

const BUNDLERS = {
  async esbuild() {
    const project = example();
    const outdir = join(project, "dist");
    const entryPoints = { main: "./main.js", "arkwire-worker": "arkwire/worker" };
    const result = await esbuild.build({
      absWorkingDir: project,
      entryPoints,
      bundle: true,
      format: "esm",
      outdir,
    });
    expect(result.warnings).toEqual([]);
    for (const name of ["index.html", "style.css"]) copyFileSync(join(project, name), join(outdir, name));
    return outdir;
  },
  async Vite() {
    const project = example();
    expect(run(project, tool("vite"), "build")).not.toMatch(/externalized|doesn't exist/);
    return join(project, "dist");
  },
};

/** Serves a folder and an SRS on localhost, without the headers that cross-origin isolation needs. */
async function serve(folder, key, policy) {
  const server = createServer(({ url }, response) => {
    const path = join(folder, url === "/" ? "index.html" : url);
    if (policy) response.setHeader("content-security-policy", policy);
    if (url === "/srs.bin") response.end(key.serializeCompressed());
    else if (!existsSync(path)) response.writeHead(404).end();
    else {
      response.setHeader(
        "content-type",
        { ".js": "text/javascript", ".css": "text/css" }[extname(path)] ?? "text/html",
      );
      response.end(readFileSync(path));
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/`;
}

/** What the page says in the end, and what happened on the way. */
async function visit(url) {
  const page = await browser.newPage({ viewport: { width: 400, height: 600 } });
  const [errors, violations] = [[], []];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.exposeFunction("noteViolation", (what) => violations.push(what));
  await page.addInitScript(() => {
    addEventListener("securitypolicyviolation", ({ blockedURI }) => window.noteViolation(blockedURI));
    window.barValues = [];
    const note = (records) => window.barValues.push(...records.map(({ oldValue }) => Number(oldValue)));
    new MutationObserver(note).observe(document, {
      subtree: true,
      attributeFilter: ["value"],
      attributeOldValue: true,
    });
  });
  await page.goto(url, { timeout: 0 });
  await page.waitForSelector("button:disabled", { timeout: 0 });
  const state = await page.evaluate(() => ({
    bar: [...window.barValues, document.querySelector("progress").value],
    isIsolated: crossOriginIsolated,
  }));
  const lines = await page.locator("li").allTextContents();
  expect(await page.locator("output").textContent()).toBe(lines.length > 1 ? "Done" : "Failed");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(400);
  await page.close();
  expect(errors).toEqual([]);
  return { lines, violations, ...state };
}

test.each(Object.entries(BUNDLERS))(
  "bundled by %s, the page validates an SRS in workers with a progress bar, commits and verifies",
  async (_name, bundle) => {
    const folder = await bundle();
    const { lines, bar, isIsolated } = await visit(await serve(folder, long));
    expect(lines).toEqual(success("[1-8]", LONG));
    expect(isIsolated).toBe(false);
    expect(bar.filter((value) => value > 0 && value < 1).length).toBeGreaterThan(2);
    expect(bar).toEqual([...bar].sort((a, b) => a - b));
    expect(bar.at(-1)).toBe(1);
    expect((await visit(await serve(folder, forged))).lines).toEqual(REFUSAL);
  },
);

test("under a policy that forbids eval and WebAssembly, it still works, in workers", async () => {
  const [folder, policy] = [await BUNDLERS.esbuild(), "default-src 'self'; img-src data:"];
  const { lines, violations } = await visit(await serve(folder, srs, policy));
  expect(lines).toEqual(success("[1-8]"));
  expect(new Set(violations)).toEqual(new Set(["wasm-eval"]));
  expect((await visit(await serve(folder, forged, policy))).lines).toEqual(REFUSAL);
});

test("where workers are forbidden or their script is missing, the page does the work itself", async () => {
  const folder = await BUNDLERS.esbuild();
  expect((await visit(await serve(folder, srs, "worker-src 'none'"))).lines).toEqual(success(0));
  rmSync(join(folder, "arkwire-worker.js"));
  expect((await visit(await serve(folder, srs))).lines).toEqual(success(0));
  expect((await visit(await serve(folder, forged))).lines).toEqual(REFUSAL);
});

test("the example's own server serves it", async () => {
  const server = spawn(process.execPath, [join(ROOT, "examples/browser/serve.js")], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  onTestFinished(() => void server.kill());
  const [url] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
  const { lines } = await visit(`${url}`.trim());
  expect([lines[0], lines[2]]).toEqual([
    expect.stringMatching(/^Validated 16385 powers with [1-8]/),
    success(0)[2],
  ]);
});
