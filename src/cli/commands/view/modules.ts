/** A user's modules, made ready to run in the page. Workers have no import maps, so their imports are rewritten. */
import { readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { inMemory } from "../../../formats/bytes.js";
import type { Site } from "./server.js";

/** `import "x"`, and `import` or `export` with `from "x"`, at the start of a statement. */
const IMPORT = /((?:^|;)\s*(?:import|(?:import|export)\b[^"'`;()=]{1,4000}?\bfrom)\s*)(["'])([^"'\n]+)\2/gm;

export class UserModules {
  readonly #urls = new Map<string, string>();

  constructor(readonly site: Site) {}

  /** Adds a module to the site, with those that it imports by relative paths, and gives its address. */
  add(path: string): string {
    const file = realpathSync(path);
    const known = this.#urls.get(file);
    if (known) return known;
    const url = `modules/${this.#urls.size}.js`;
    this.#urls.set(file, url);
    const text = readFileSync(file, "utf8").replace(IMPORT, (whole, start, _quote, name) => {
      const target = this.#urlOf(name, file);
      return target ? `${start}"../${target}"` : whole;
    });
    this.site.set(url, inMemory(Buffer.from(text)));
    return url;
  }

  #urlOf(name: string, importer: string): string | undefined {
    if (/^arkwire(\/|$)/.test(name)) return this.site.has(`${name}.js`) ? `${name}.js` : undefined;
    const path = /^\.\.?\/.*\.m?js$/.test(name) && resolve(dirname(importer), name);
    return path && statSync(path, { throwIfNoEntry: false })?.isFile() ? this.add(path) : undefined;
  }
}
