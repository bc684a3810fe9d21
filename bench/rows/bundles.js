import { fileURLToPath } from "node:url";
import { bundle, SMALL, WITH_CURVE } from "../../tests/support/bundles.js";

const root = fileURLToPath(new URL("../..", import.meta.url));
const row = (name, contents, limit) => () => ({
  name,
  unit: "KB",
  value: bundle(contents, root).size / 1000,
  limit,
});

export const bundles = {
  title: "Browser bundles, minified and gzipped",
  limits: true,
  rows: [
    row("decorators, primitives and containers", SMALL, 16.5),
    row("the same with BLS12-381", WITH_CURVE, 70),
  ],
};
