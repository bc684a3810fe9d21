/** A user's project beside the pinned tools of tools/package.json, and the ways to run what it builds. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { cachedFolder, installedPackage, ROOT, run, writeFiles } from "../support/consumer.js";
import { firefoxPreferences } from "../support/firefox.js";

const TOOLS = "tests/package/tools";

/** A command takes seconds, and Next's build a minute. */
const PATIENCE_MILLISECONDS = 300_000;

/** No tool may report, look for updates or install anything. */
const QUIET = {
  NO_COLOR: "1",
  DO_NOT_TRACK: "1",
  NEXT_TELEMETRY_DISABLED: "1",
  NEXT_IGNORE_INCORRECT_LOCKFILE: "1",
  DENO_NO_UPDATE_CHECK: "1",
  MOZ_CRASHREPORTER_DISABLE: "1",
  npm_config_update_notifier: "false",
  pnpm_config_update_notifier: "false",
};

/** The tools, installed outside the checkout. */
export function installedTools() {
  return cachedFolder("tools", [TOOLS], (folder) => {
    cpSync(join(ROOT, TOOLS), folder, { recursive: true });
    run(folder, "npm", "ci", "--prefer-offline", "--no-update-notifier");
  });
}

/** Each gives the command that opens a page and prints its console. Neither can reach another host. */
const BROWSERS = {
  chromium: (url) =>
    `${process.env.ARKWIRE_CHROMIUM ?? "chromium"} --headless --no-sandbox --disable-gpu --no-first-run \
      --disable-background-networking --disable-component-update --no-proxy-server --user-data-dir=profile \
      --host-resolver-rules="MAP * ~NOTFOUND, EXCLUDE 127.0.0.1" --remote-debugging-port=0 --enable-logging=stderr ${url}`,
  firefox(url, folder) {
    const port = Number(new URL(url).port);
    const preferences = { "devtools.console.stdout.content": true, ...firefoxPreferences(port) };
    const lines = Object.entries(preferences).map(
      (pair) => `user_pref(${JSON.stringify(pair).slice(1, -1)});`,
    );
    writeFiles(folder, { "profile/user.js": lines.join("\n") });
    return `${process.env.ARKWIRE_FIREFOX ?? "firefox-esr"} --headless --no-remote --profile profile ${url}`;
  },
};

export class Project {
  #cleanups = [];

  /** Has `files`, and a copy of the installed package. `node` on its path is the one that runs the tests. */
  constructor(tools, files) {
    this.folder = mkdtempSync(join(tools, "project-"));
    this.#cleanups.push(() => rmSync(this.folder, { recursive: true, maxRetries: 5 }));
    cpSync(join(installedPackage(), "node_modules"), join(this.folder, "node_modules"), { recursive: true });
    writeFiles(this.folder, files);
    const bin = join(this.folder, ".bin");
    mkdirSync(bin);
    symlinkSync(process.execPath, join(bin, "node"));
    this.env = {
      ...Object.fromEntries(
        Object.entries(process.env).filter(([name]) => !/^(VITEST|NODE_ENV$)/.test(name)),
      ),
      ...QUIET,
      PATH: [bin, join(tools, "node_modules/.bin"), process.env.PATH].join(delimiter),
      TOOLS: join(tools, "node_modules"),
      TARBALL: join(installedPackage(), "arkwire.tgz"),
    };
  }

  /**
   * Runs a shell command, which must succeed, and gives all that it printed. With `until`, it gives that as soon
   * as it matches, and the command runs on until the project is removed.
   */
  shell(command, until) {
    const child = spawn(command, {
      shell: true,
      cwd: this.folder,
      env: this.env,
      detached: true,
      stdio: ["ignore", "pipe", "pipe"],
    });
    const closed = once(child, "close");
    let [output, isRunning] = ["", true];
    const stop = () => isRunning && process.kill(-child.pid, "SIGKILL");
    const timer = setTimeout(stop, PATIENCE_MILLISECONDS);
    this.#cleanups.push(() => stop() && closed);
    return new Promise((resolve, reject) => {
      for (const stream of [child.stdout, child.stderr]) {
        stream.setEncoding("utf8").on("data", (text) => {
          output += text;
          if (until?.test(output)) resolve(output);
        });
      }
      closed.then(([status]) => {
        isRunning = false;
        clearTimeout(timer);
        if (status === 0) resolve(output);
        else reject(new Error(`${command} failed:\n${output}`));
      }, reject);
    });
  }

  /** Serves dist/ on this machine, isolated so that pages have `SharedArrayBuffer`, and gives the address. */
  async serve(headers = {}) {
    const server = createServer(({ url }, response) => {
      const path = join(this.folder, "dist", url === "/" ? "index.html" : url);
      if (!existsSync(path)) return response.writeHead(404).end();
      response.writeHead(200, {
        "content-type": extname(path) === ".js" ? "text/javascript" : "text/html; charset=utf-8",
        "cross-origin-opener-policy": "same-origin",
        "cross-origin-embedder-policy": "require-corp",
        ...headers,
      });
      response.end(readFileSync(path));
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    this.#cleanups.push(() => server.close().closeAllConnections());
    return `http://127.0.0.1:${server.address().port}/`;
  }

  /** What a browser's console shows of a page, up to `until`. */
  visit(browser, url, until) {
    return this.shell(BROWSERS[browser](url, this.folder), until);
  }

  async remove() {
    for (const cleanup of this.#cleanups.reverse()) await cleanup();
  }
}
