// npm run api [-- --update]: compares the built declarations of every entry point with arkwire.api.md.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";

const root = fileURLToPath(new URL("..", import.meta.url));
const scratch = join(root, ".scratch/api");
const { exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const curves = readdirSync(join(root, "src/curves")).flatMap((name) => name.match(/^(.*)\.ts$/)?.[1] ?? []);

// One module with a namespace for each entry point, so that shared types are reported once.
const namespaces = Object.entries(exports).flatMap(([path, target]) =>
  target?.default
    ? (path.includes("*") ? curves.sort() : [""]).map((curve) => {
        const name = `arkwire${path.slice(1).replace("*", curve).replaceAll("/", "_")}`;
        return `export * as ${name} from "../../${target.default.replace("*", curve)}";\n`;
      })
    : [],
);
mkdirSync(scratch, { recursive: true });
writeFileSync(join(scratch, "index.d.ts"), namespaces.join(""));

const compilerOptions = {
  strict: true,
  target: "ES2022",
  module: "NodeNext",
  types: ["node"],
  skipLibCheck: false,
};
const config = ExtractorConfig.prepare({
  configObjectFullPath: undefined,
  packageJsonFullPath: join(root, "package.json"),
  configObject: {
    projectFolder: root,
    mainEntryPointFilePath: join(scratch, "index.d.ts"),
    newlineKind: "lf",
    compiler: { overrideTsconfig: { compilerOptions, files: [join(scratch, "index.d.ts")] } },
    apiReport: {
      enabled: true,
      reportFolder: join(root, "api"),
      reportTempFolder: scratch,
      includeForgottenExports: true,
    },
    messages: { compilerMessageReporting: { default: { logLevel: "error" } } },
  },
});
const update = process.argv.includes("--update");
const { succeeded } = Extractor.invoke(config, { localBuild: update, printApiReportDiff: !update });
console.log(
  succeeded
    ? "The API report is current."
    : "The API differs from its report, or its declarations have errors.",
);
process.exitCode = succeeded ? 0 : 1;
