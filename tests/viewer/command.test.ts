import { chmodSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, it, onTestFinished } from "vitest";
import { fails } from "../cli/support.js";
import { folderWith, STATIC_FOLDER, startView } from "./command.js";

const folder = folderWith(
  {
    "a.bin": "abc",
    browser: '#!/bin/sh\necho "$1" > opened',
    "types.mjs": 'export { u8 as Byte } from "arkwire";\nimport "./more.mjs";\n// not from "./private.mjs"',
    "more.mjs": "",
    "private.mjs": "",
  },
  afterAll,
);
const env = { BROWSER: join(folder, "browser") };
chmodSync(env.BROWSER, 0o755);
const opened = join(folder, "opened");
const textAt = async (url) => (await fetch(url)).text();

it("serves the named files and standard input, opens nothing with --no-open, and ends on Ctrl+C", async () => {
  const args = ["a.bin", "-", "--mode", "compressed", "--module", "types.mjs", "--no-open", "--json"];
  const { child, closed, ...printed } = await startView(folder, args, onTestFinished, {
    ...env,
    STDIN: "piped",
  });
  const { url } = JSON.parse(printed.url);
  const { files, module } = JSON.parse(await textAt(`${url}session.json`));
  expect(files).toMatchObject([
    { name: "a.bin", size: 3, request: { mode: "compressed" } },
    { name: "standard input", size: 5 },
  ]);
  expect(await Promise.all(files.map((file) => textAt(url + file.url)))).toEqual(["abc", "piped"]);
  expect(await textAt(url)).toBe(readFileSync(join(STATIC_FOLDER, "index.html"), "utf8"));
  expect(await textAt(url + module)).toBe(
    'export { u8 as Byte } from "../arkwire.js";\nimport "../modules/1.js";\n// not from "./private.mjs"',
  );
  for (const path of ["modules/2.js", "a.bin", "private.mjs"])
    expect((await fetch(url + path)).status).toBe(404);
  await fails(["view", "--port", new URL(url).port], 5, /port \d+: address already in use/);
  child.kill("SIGINT");
  expect(await closed).toEqual([0, null]);
  expect(existsSync(opened)).toBe(false);
});

it("opens the address that it prints", async () => {
  const { url } = await startView(folder, [], onTestFinished, env);
  await expect
    .poll(() => existsSync(opened) && readFileSync(opened, "utf8"), { timeout: 60_000 })
    .toBe(`${url}\n`);
});

it("goes on without a browser", async () => {
  const { url, errors } = await startView(folder, [], onTestFinished, { BROWSER: join(folder, "missing") });
  await expect.poll(errors, { timeout: 60_000 }).toMatch(/open the address yourself/);
  expect((await fetch(url)).status).toBe(200);
});

it.each([
  [[join(folder, "missing.bin")], 5, /missing.bin: no such file/],
  [["--type", "Vec<"], 2, /expected/],
  [["--curve", "bn255"], 2, /unknown curve/],
  [["--port", "70000"], 2, /at most 65535/],
])("refuses %j before it serves anything", async (args, exit, message) => {
  expect((await fails(["view", ...args, "--no-open"], exit, message)).out).toBe("");
});

it("has its libraries and their licences in the static folder, and nowhere else", () => {
  expect(readFileSync(join(STATIC_FOLDER, "LICENSES.txt"), "utf8")).toMatch(/^preact\n\n.*MIT/m);
  const dist = join(STATIC_FOLDER, "..");
  const others = readdirSync(dist, { recursive: true }).filter((name) => /^(?!viewer).*\.[jt]s$/.test(name));
  expect(
    others.filter((name) =>
      /from "preact|viewer\/(page|engine)/.test(readFileSync(join(dist, name), "utf8")),
    ),
  ).toEqual([]);
});
