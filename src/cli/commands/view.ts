/** `arkwire view`. The page does the work, so this only serves it and its files. */
import { spawn } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { inMemory } from "../../formats/bytes.js";
import type { Request, Role, Session } from "../../viewer/session.js";
import { concerning, Exit } from "../errors.js";
import { nameOf } from "../files.js";
import { print, printJson, type Streams, tell } from "../terminal.js";
import { type Context, expectationOf, type InputOptions } from "./context.js";
import { UserModules } from "./view/modules.js";
import { type Site, serve } from "./view/server.js";

/** The options of `arkwire view`. */
export interface ViewOptions extends InputOptions {
  readonly key?: string;
  readonly inputs?: string;
  readonly items: number;
  readonly port?: number;
  readonly open: boolean;
  readonly json?: boolean;
}

/** The static folder. */
function page(): Site {
  const folder = join(dirname(createRequire(import.meta.url).resolve("arkwire/package.json")), "dist/viewer");
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
    name.includes("."),
  );
  return new Map(
    names.map((name) => [name.replaceAll("\\", "/"), inMemory(readFileSync(join(folder, name)))]),
  );
}

async function siteOf({ files }: Context, paths: readonly string[], options: ViewOptions): Promise<Site> {
  // A mistake in the options is reported here, as the other commands report it. The page can do without a type.
  await expectationOf(options.type === undefined ? { curve: options.curve } : options);
  const site = page();
  const { type, curve, mode, format, encoding, from, index } = options;
  const named: [path: string | undefined, Request, Role?][] = [
    ...paths.map((path): [string, Request] => [path, { type, curve, mode, format, encoding, from, index }]),
    [options.key, { curve, index }, "key"],
    [options.inputs, { curve }, "inputs"],
  ];
  const listed: Session["files"][number][] = [];
  for (const [path, request, role] of named) {
    if (path === undefined) continue;
    const [name, url] = [nameOf(path), `files/${listed.length}`];
    const bytes = await concerning(name, () => files.open(path));
    site.set(url, bytes);
    listed.push({ name, size: bytes.size, url, request, role });
  }

  const modules = new UserModules(site);
  const { module, rust } = options;
  const source =
    rust === undefined ? undefined : await (await import("./view/rust.js")).recordRust(rust, options);
  const add = (path: string) => concerning(path, () => modules.add(path));
  const session: Session = {
    files: listed,
    items: Math.min(options.items, Number.MAX_SAFE_INTEGER),
    module: module && (await add(module)),
    codecs: Object.fromEntries(
      await Promise.all((source?.modules ?? []).map(async (path) => [path, await add(path)])),
    ),
    rust: source?.record,
  };
  return site.set("session.json", inMemory(Buffer.from(JSON.stringify(session))));
}

function openBrowser(streams: Streams, url: string): void {
  const openers: Record<string, string[]> = {
    darwin: ["open"],
    win32: ["rundll32", "url.dll,FileProtocolHandler"],
  };
  const [command, ...args] = process.env.BROWSER
    ? [process.env.BROWSER]
    : (openers[process.platform] ?? ["xdg-open"]);
  const giveUp = () =>
    tell(streams, [`arkwire: ${command} could not open a browser; open the address yourself`]);
  spawn(command, [...args, url], { stdio: "ignore", detached: true })
    .on("error", giveUp)
    .on("exit", (code) => code && giveUp())
    .unref();
}

const STOP_SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** Serves the viewer until it is told to stop. */
export async function view(context: Context, paths: readonly string[], options: ViewOptions): Promise<Exit> {
  const { streams } = context;
  const { port = 0 } = options;
  const site = await siteOf(context, paths, options);
  const { url, close } = await concerning(`port ${port}`, () => serve(site, port));
  let stop = (): void => {};
  const stopped = new Promise<void>((resolve) => {
    stop = resolve;
  });
  for (const name of STOP_SIGNALS) process.on(name, stop);
  try {
    await (options.json ? printJson(streams, { url }) : print(streams, [url]));
    if (streams.stderr.isTTY) tell(streams, ["Press Ctrl+C to stop."]);
    if (options.open) openBrowser(streams, url);
    await stopped;
    return Exit.Ok;
  } finally {
    for (const name of STOP_SIGNALS) process.off(name, stop);
    close();
  }
}
