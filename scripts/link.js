// Links what tsc has written to dist/ into a few chunks. Node takes about a millisecond for each module that it
// loads, which was most of the time of a small read. Entry points keep their paths, and dependencies stay outside.
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { fileURLToPath } from "node:url";
import { rolldown } from "rolldown";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = join(root, "dist");
const { exports, imports, bin } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

const filesIn = (target) =>
  typeof target === "string" ? [target] : Object.values(target ?? {}).flatMap(filesIn);
const curves = readdirSync(join(root, "src/curves")).flatMap((name) => name.match(/^(.*)\.ts$/)?.[1] ?? []);
const entries = filesIn([exports, imports, bin])
  .filter((file) => file.endsWith(".js"))
  .flatMap((file) => (file.includes("*") ? curves.map((curve) => file.replace("*", curve)) : file));

const build = await rolldown({
  input: Object.fromEntries(entries.map((file) => [file.match(/dist\/(.*)\.js$/)[1], join(root, file)])),
  external: (id) => !id.startsWith(".") && !isAbsolute(id),
  preserveEntrySignatures: "strict",
  treeshake: false,
});
// Whatever uses one module of these folders needs most of them. The linker groups the rest by who imports it.
// Left out are modules that bring a dependency of their own, which a read does not need, and the lists that name them.
const apart = /[\\/]((codecs|algebra)[\\/]index|text|seeded)\.js$/;
const within = (folders) => (id) => folders.test(id) && !apart.test(id);
const groups = [
  { name: "codecs", test: within(/dist[\\/](codecs|decorators)[\\/]/), priority: 3 },
  { name: "arkwire", test: /dist[\\/]codecs[\\/]/, priority: 1 },
  { name: "algebra", test: within(/dist[\\/]src[\\/](kernel|algebra)[\\/]/), priority: 2 },
  { name: "constraints", test: /dist[\\/]src[\\/]r1cs[\\/]constraint-system\.js$/ },
];
const { output } = await build.write({
  dir: dist,
  chunkFileNames: "chunks/[name].js",
  minifyInternalExports: false,
  comments: { jsdoc: false },
  codeSplitting: { groups },
});

const linked = new Set(output.map(({ fileName }) => join(dist, fileName)));
for (const name of readdirSync(dist, { recursive: true })) {
  if (name.endsWith(".js") && !name.startsWith("viewer") && !linked.has(join(dist, name)))
    rmSync(join(dist, name));
}
