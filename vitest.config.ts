import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { transform } from "esbuild";
import { defineConfig, type Plugin } from "vitest/config";
import { mutation } from "./tests/mutations/plugin.js";

const root = fileURLToPath(new URL(".", import.meta.url));
const { exports } = JSON.parse(readFileSync(`${root}package.json`, "utf8"));

/** Tests import the package by its public names, which here lead to the source instead of dist/. */
const alias = Object.entries<{ default?: string } | null>(exports).flatMap(([name, target]) =>
  target?.default
    ? {
        find: new RegExp(`^arkwire${name.slice(1).replace("*", "(.*)")}$`),
        replacement: root + target.default.replace(/^\.\/dist\/(.*)\.js$/, "$1.ts").replace("*", "$1"),
      }
    : [],
);

/** Vite's own transformer cannot lower standard decorators, so esbuild does it first. */
const standardDecorators = (applies: (id: string) => boolean): Plugin => ({
  name: "standard-decorators",
  enforce: "pre",
  transform: (code, id) =>
    id.endsWith(".ts") && applies(id) && /^\s*@\w/m.test(code)
      ? transform(code, { loader: "ts", target: "es2022", sourcemap: true, sourcefile: id })
      : null,
});

const project = (name: string, include: string[], testTimeout: number, exclude: string[] = []) => ({
  plugins: [mutation(root), standardDecorators((id) => name !== "legacy" || !id.startsWith(`${root}tests/`))],
  oxc: name === "legacy" ? { decorator: { legacy: true, emitDecoratorMetadata: true } } : {},
  resolve: { alias: [...alias, { find: "#spawn", replacement: `${root}src/parallel/spawn-node.ts` }] },
  test: {
    name,
    include,
    exclude: ["**/node_modules/**", "**/target/**", ...exclude],
    setupFiles: ["tests/support/setup.ts"],
    testTimeout,
    hookTimeout: testTimeout,
  },
});

const SEPARATE = ["slow", "rust", "package", "browser"];

/** Tests that replace nothing. They share their modules, as loading those takes longer than most. */
const PURE =
  "algebra cli codecs compat curves formats generate inspect poly r1cs schemes testing transcript viewer"
    .split(" ")
    .flatMap((folder) =>
      readdirSync(`${root}tests/${folder}`, { withFileTypes: true })
        .flatMap((entry) =>
          entry.isDirectory()
            ? readdirSync(`${root}tests/${folder}/${entry.name}`).map((name) => `${entry.name}/${name}`)
            : entry.name,
        )
        .map((name) => `tests/${folder}/${name}`),
    )
    .filter((file) => /^[^.]*\.test\.ts$/.test(file))
    .filter((file) => !/\b(vi|globalThis|process)\b/.test(readFileSync(root + file, "utf8")));
const pure = project("pure", PURE, 120_000);

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      project("unit", ["tests/**/*.test.ts"], 120_000, [`**/*.{${SEPARATE},legacy}.test.ts`, ...PURE]),
      { ...pure, test: { ...pure.test, isolate: false } },
      // The decorator tests run a second time, under `experimentalDecorators` and on the linked code in dist/.
      {
        ...project("legacy", ["tests/decorators/**/*.test.ts"], 120_000, [
          `**/*.{${SEPARATE},standard}.test.ts`,
        ]),
        resolve: {},
      },
      ...SEPARATE.map((name) => project(name, [`tests/**/*.${name}.test.ts`], 1_200_000)),
    ],
  },
});
