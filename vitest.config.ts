import { readFileSync } from "node:fs";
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

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      project("unit", ["tests/**/*.test.ts"], 120_000, [`**/*.{${SEPARATE},legacy}.test.ts`]),
      // The decorator tests run a second time, under `experimentalDecorators`.
      project("legacy", ["tests/decorators/**/*.test.ts"], 120_000, [`**/*.{${SEPARATE},standard}.test.ts`]),
      ...SEPARATE.map((name) => project(name, [`tests/**/*.${name}.test.ts`], 1_200_000)),
    ],
  },
});
