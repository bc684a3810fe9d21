// Follows each walk of docs/walks.md as a reader would: in a new project, with only the files that the package ships.
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { toHex } from "arkwire";
import { bn254 } from "arkwire/curves/bn254";
import { CommitterKey } from "arkwire/kzg";
import { expect, onTestFinished, test } from "vitest";
import { root, run } from "./samples.js";

const [, ...walks] = readFileSync(join(root, "docs/walks.md"), "utf8").split(/^## /m);
const { files, bin } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

const NPX = `npx() {
  tool=$1; shift
  if [ "$tool" = arkwire ]; then node "${join(root, bin.arkwire)}" "$@"; else "${root}node_modules/.bin/$tool" "$@"; fi
}`;

function newProject() {
  const project = mkdtempSync(join(tmpdir(), "arkwire-walk-"));
  onTestFinished(() => rmSync(project, { recursive: true }));
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  const installed = join(project, "node_modules/arkwire");
  mkdirSync(installed, { recursive: true });
  symlinkSync(join(root, "node_modules"), join(installed, "node_modules"));
  for (const path of ["package.json", ...files])
    cpSync(join(root, path), join(installed, path), { recursive: true });
  return project;
}

/** Saves the walk's scripts, runs its commands, and compares what they print. It returns the project. */
function follow(title) {
  const cwd = newProject();
  const walk = walks.find((text) => text.startsWith(`${title}\n`));
  for (const [, language, text] of walk.matchAll(/^```(\w*)\n([\s\S]*?)^```$/gm)) {
    if (language !== "console") writeFileSync(join(cwd, /^\/\/ (\S+)/.exec(text)[1]), text);
    else
      for (const sample of text.split(/^\$ /m).slice(1)) {
        const [, command, shown] = /^(.*)\n([\s\S]*)$/.exec(sample);
        const { stdout } = spawnSync("sh", ["-c", `${NPX}; exec 2>&1; ${command}`], {
          cwd,
          encoding: "utf8",
        });
        expect(stdout, command).toBe(shown);
      }
  }
  return cwd;
}

const SRS_WALK = "Ship an SRS to a browser";
const titles = walks.map((text) => text.split("\n")[0]);

test.each(titles.filter((title) => title !== SRS_WALK))("%s", (title) => void follow(title));

test(`${SRS_WALK}, whose bundle then commits with the SRS that it fetches, and with no other`, async () => {
  const project = follow(SRS_WALK);
  const server = createServer(({ url }, response) => response.end(readFileSync(join(project, url))));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());

  const script = `import { commit } from "./public/commit.js";
    for (const path of ["public/srs.bin", "ceremony.bin"])
      console.log(await commit("http://127.0.0.1:${server.address().port}/" + path, [1n, 2n, 3n]).catch((error) => error.code));`;
  const { stdout } = await run(["--input-type=module", "-e", script], project);
  const key = CommitterKey.of(bn254).deserializeCompressed(readFileSync(join(project, "ceremony.bin")));
  expect(stdout).toBe(`${toHex(bn254.G1, key.commit([1n, 2n, 3n]))}\nChecksumMismatch\n`);
});
