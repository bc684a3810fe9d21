/** Bundles the page with esbuild and serves it on localhost: `npm run build && node examples/browser/serve.js`. */
import { copyFileSync, mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { saveFile } from "arkwire/files";
import { UnivariateUniversalParams } from "arkwire/kzg";
import { context } from "esbuild";

const here = fileURLToPath(new URL(".", import.meta.url));
const site = mkdtempSync(join(tmpdir(), "arkwire-example-"));

const Params = UnivariateUniversalParams.of(bls12_381);
await saveFile(Params, Params.genSrsForTesting(2 ** 14), join(site, "srs.bin"));
for (const name of ["index.html", "style.css"]) copyFileSync(join(here, name), join(site, name));

const bundler = await context({
  absWorkingDir: here,
  // esbuild does not look for workers, so theirs is a second entry point. Vite needs no such line.
  entryPoints: { main: "./main.js", "arkwire-worker": "arkwire/worker" },
  bundle: true,
  format: "esm",
  outdir: site,
});
const { port } = await bundler.serve({ host: "127.0.0.1", port: 0, servedir: site });
console.log(`http://127.0.0.1:${port}/`);
