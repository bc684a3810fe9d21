import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, normalize } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";

/** Imports may point only up this list. */
const LAYERS = [
  ...["core/", "elements/", "views/", "types/", "index.ts"].map((name) => `codecs/${name}`),
  "decorators/",
  ..."kernel algebra curves parallel poly r1cs transcript schemes formats io inspect testing generate viewer cli"
    .split(" ")
    .map((name) => `src/${name}/`),
  "src/index.ts",
];

const root = fileURLToPath(new URL("..", import.meta.url));
const files = ["codecs", "decorators", "src"].flatMap((folder) =>
  readdirSync(join(root, folder), { recursive: true })
    .filter((name) => /\.tsx?$/.test(name))
    .map((name) => join(folder, name)),
);
const specifiers = (file) =>
  [...readFileSync(join(root, file), "utf8").matchAll(/(?:\bfrom |^import |\bimport\()"([^"]+)"[;)]/gm)].map(
    ([, name]) => name,
  );
const imports = new Map(
  files.map((file) => [
    file,
    specifiers(file)
      .filter((name) => name.startsWith("."))
      .map((name) => normalize(join(dirname(file), name)).replace(/\.js$/, ".ts"))
      .map((path) => (files.includes(`${path}x`) ? `${path}x` : path)),
  ]),
);
const layerOf = (file) => LAYERS.findIndex((layer) => file.startsWith(layer));

it("puts every file in a layer", () => {
  expect(files.filter((file) => layerOf(file) < 0)).toEqual([]);
});

it("imports only from the same layer or an earlier one", () => {
  const edges = files.flatMap((file) => imports.get(file).map((target) => [file, target]));
  expect(edges.length).toBeGreaterThan(files.length);
  expect(edges.filter(([file, target]) => layerOf(target) > layerOf(file))).toEqual([]);
});

it("has no import cycle, even among types", () => {
  const finished = new Set();
  const cycles = [];
  const visit = (file, trail) => {
    if (trail.includes(file)) cycles.push([...trail.slice(trail.indexOf(file)), file].join(" -> "));
    else if (!finished.has(file))
      for (const target of imports.get(file) ?? []) visit(target, [...trail, file]);
    finished.add(file);
  };
  for (const file of files) visit(file, []);
  expect(cycles).toEqual([]);
});

it("keeps Node's own modules in parallel, io and cli", () => {
  const users = files.filter((file) => specifiers(file).some((name) => name.startsWith("node:")));
  expect(users.filter((file) => !/^src\/(parallel|io|cli)\//.test(file))).toEqual([]);
});

it("says what each folder is for", () => {
  const folders = new Set(files.map(dirname));
  const hasIndex = (folder) =>
    files.includes(`${folder}/index.ts`) &&
    readFileSync(join(root, folder, "index.ts"), "utf8").startsWith("/**");
  expect(
    [...folders].filter((folder) => !hasIndex(folder) && !existsSync(join(root, folder, "README.md"))),
  ).toEqual([]);
});
