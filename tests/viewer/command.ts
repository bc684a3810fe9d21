/** The built `arkwire view` as a process, on files that a test names. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const DIST = fileURLToPath(new URL("../../dist", import.meta.url));
export const STATIC_FOLDER = join(DIST, "viewer");

/** A temporary folder with these files. `later` takes what removes it. */
export function folderWith(files, later) {
  const folder = mkdtempSync(join(tmpdir(), "arkwire-view-"));
  later(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Starts the command, and gives the address that it prints. `later` takes what stops it. */
export async function startView(cwd, args, later, env = {}, dist = DIST) {
  const child = spawn(process.execPath, [join(dist, "src/cli/main.js"), "view", ...args], {
    cwd,
    env: { ...process.env, ...env },
  });
  const closed = once(child, "close");
  later(() => child.kill() && closed);
  let errors = "";
  child.stderr.on("data", (text) => {
    errors += text;
  });
  child.stdin.end(env.STDIN);
  const [line] = await Promise.race([
    once(child.stdout, "data"),
    closed.then(() => Promise.reject(new Error(errors))),
  ]);
  return { url: String(line).trim(), child, closed, errors: () => errors };
}
