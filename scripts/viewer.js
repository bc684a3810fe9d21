// Makes dist/viewer, the viewer as a folder that any server can host, from what tsc has written to dist/.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";

const root = fileURLToPath(new URL("..", import.meta.url));
const [source, folder] = ["dist/src/viewer", "dist/viewer"].map((name) => join(root, name));
const manifestOf = (home) => JSON.parse(readFileSync(join(home, "package.json"), "utf8"));

// A user's --module runs in the page, and must import the very classes that the page has.
const curves = readdirSync(join(root, "src/curves")).flatMap((name) => name.match(/^(.*)\.ts$/)?.[1] ?? []);
const library = Object.entries(manifestOf(root).exports)
  .filter(([name, target]) => target?.default && !["./files", "./testing", "./worker"].includes(name))
  .flatMap(([name, target]) =>
    (name.includes("*") ? curves : [""]).map((curve) => [
      `arkwire${name.slice(1).replace("*", curve)}`,
      join(root, target.default.replace("*", curve)),
    ]),
  );
const shared = { name: "library", test: /[\\/](codecs|decorators|@noble|src[\\/](?!viewer|generate))/ };

const bundle = (input, groups = []) =>
  build({
    input,
    platform: "browser",
    checks: { ineffectiveDynamicImport: false },
    preserveEntrySignatures: "allow-extension",
    // Messages and types are named after their classes.
    output: {
      dir: folder,
      chunkFileNames: "[name].js",
      minify: true,
      keepNames: true,
      codeSplitting: { groups },
    },
  });

rmSync(folder, { recursive: true, force: true });
const bundles = await Promise.all([
  bundle({ page: join(source, "page/main.js") }),
  bundle({ engine: join(source, "engine/main.js"), ...Object.fromEntries(library) }, [shared]),
  bundle({ "arkwire-worker": join(root, "dist/src/parallel/arkwire-worker.js") }),
]);
cpSync(join(root, "src/viewer/static"), folder, { recursive: true });
for (const name of ["page", "engine"]) rmSync(join(source, name), { recursive: true });

const modules = bundles.flatMap(({ output }) => output.flatMap((chunk) => chunk.moduleIds ?? []));
const homes = modules.flatMap((id) => /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(id) ?? []);
const licenses = [root, ...new Set(homes.sort())].map((home) => {
  const file = readdirSync(home).find((name) => /^licen[cs]e/i.test(name));
  return `${manifestOf(home).name}\n\n${readFileSync(join(home, file), "utf8").trim()}\n`;
});
writeFileSync(join(folder, "LICENSES.txt"), licenses.join(`\n${"-".repeat(80)}\n\n`));
