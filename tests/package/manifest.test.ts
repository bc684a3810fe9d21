import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
const { exports, typesVersions, main, types, engines } = JSON.parse(read("package.json"));

test("resolvers that ignore `exports` are given the same entry points", () => {
  const { ".": root, ...others } = exports;
  const subpaths = Object.entries(others).flatMap(([path, target]) =>
    target?.types ? [[path.slice(2), [target.types]]] : [],
  );
  expect({ types, default: main }).toEqual(root);
  expect(typesVersions).toEqual({ "*": Object.fromEntries(subpaths) });
});

test("the manual gives the package's engines", () => {
  expect(read("docs/toolchains.md")).toContain(`"engines": { "node": "${engines.node}" }`);
});
