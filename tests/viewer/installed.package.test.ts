import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { installedPackage } from "../support/consumer.js";
import { startView } from "./command.js";

test("the installed package has the static folder, serves it, and brings no UI library", async () => {
  const home = installedPackage();
  const dist = join(home, "node_modules/arkwire/dist");
  const { url } = await startView(home, ["--no-open"], onTestFinished, {}, dist);
  for (const name of ["index.html", "style.css", "page.js", "engine.js", "arkwire-worker.js", "LICENSES.txt"])
    expect(await (await fetch(url + name)).text()).toBe(readFileSync(join(dist, "viewer", name), "utf8"));
  expect(existsSync(join(home, "node_modules/preact"))).toBe(false);
});
