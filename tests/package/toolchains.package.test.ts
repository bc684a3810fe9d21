import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { toHex } from "arkwire";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { Groth16, Proof, VerifyingKey } from "arkwire/groth16";
import { UnivariateUniversalParams } from "arkwire/kzg";
import { FpVar } from "arkwire/r1cs";
import { beforeAll, expect, test, vi } from "vitest";
import { installedPackage, ROOT } from "../support/consumer.js";
import { combine, SECTIONS } from "./manual.js";
import { installedTools, Project } from "./project.js";

vi.setConfig({ maxConcurrency: 2 });

const source = (name) => readFileSync(new URL(`consumer/${name}`, import.meta.url), "utf8");
const count = (n) => `0${n}00000000000000`;

const BALLOT = [
  "01000000",
  "00",
  "07".padEnd(64, "0"),
  `${count(1)}97f1d3a73197d7942695638c4fa9ac0fc3688c4f9774b905a14e3a3f171bac586c55e83ff97a1aeffb3af00adb22c6bb`,
  `01${count(1)}${count(2)}c3a9`,
  `${count(2)}${count(1)}61${count(1)}${count(1)}62${count(2)}`,
  `${count(2)}0001${count(1)}78`,
  count(1) + "c0".padEnd(96, "0"),
  "00",
].join("");

/** An SRS, a point of it and its forgery, and a proof that 391 has two factors. */
function appData() {
  const { G1 } = bls12_381;
  const Srs = UnivariateUniversalParams.of(bls12_381);
  const srs = Srs.genSrsForTesting(1999);
  const good = srs.powersOfG.at(1500);
  const circuit = {
    generateConstraints(cs) {
      const [p, q] = [17n, 23n].map((factor) => FpVar.newWitness(cs, () => factor));
      p.mulEquals(
        q,
        FpVar.newInput(cs, () => 391n),
      );
    },
  };
  const { provingKey, verifyingKey } = Groth16.of(bn254).setup(circuit);
  return {
    srs: toHex(Srs, srs),
    good: toHex(G1, good),
    bad: toHex(G1, good.add(G1.fromAffineUnchecked(0n, 2n))),
    key: toHex(VerifyingKey.of(bn254), verifyingKey),
    proof: toHex(Proof.of(bn254), Groth16.of(bn254).prove(provingKey, circuit)),
  };
}

const APP = `${source("app.ts")}\nconst DATA = ${JSON.stringify(appData())};\n`;
const REPORT = /REPORT:(.*?):END/;

const EXPECTED = {
  ballot: BALLOT,
  buffers: ["plain é", "resizable é", "shared é"],
  powers: 2000,
  isIntact: true,
  forged: "NotInSubgroup at powersOfG[1500]",
  usedWorkers: true,
  verified: [true, false],
  committed: true,
  webAssembly: { available: true },
  workers: { available: true },
};
const unavailable = (cure) => ({ available: false, reason: expect.stringContaining(cure) });
const noWebAssembly = (cure) => ({ webAssembly: unavailable(cure) });
const noWorkers = (cure) => ({ usedWorkers: false, workers: unavailable(cure) });

// The parts of a project. Each has files, and may have a `build` command.

const tsconfig = (compilerOptions) => ({ "tsconfig.json": { compilerOptions } });
const MAIN = { "main.ts": `${APP}report().then(console.log);` };
const PAGE = { ...MAIN, "dist/index.html": '<script type="module" src="main.js"></script>' };
const VITE_PAGE = {
  ...MAIN,
  "index.html": '<script type="module" src="main.ts"></script>',
  build: "vite build",
};
const SPEC = {
  "app.ts": APP,
  "app.test.js":
    'import { report } from "./app";\ntest("the app", async () => console.log(await report()), 200_000);',
};

const { exports } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const curves = readdirSync(join(ROOT, "src/curves")).flatMap((name) => name.match(/^(.*)\.ts$/)?.[1] ?? []);
const ALL_TYPES = {
  "entry-points.ts": Object.keys(exports)
    .filter((path) => exports[path]?.types && path !== "./testing")
    .flatMap((path) => (path.includes("*") ? curves : [""]).map((curve) => path.slice(1).replace("*", curve)))
    .map((path, i) => `export * as entry${i} from "arkwire${path}";`)
    .join("\n"),
  "web-apis.ts": source("web-apis.ts"),
};

const TYPESCRIPTS = { 5.4: "typescript-5.4", 5.9: "typescript", 7: "typescript-7" };
/** `types` hides those of the other tools. */
const tsc = (name = "typescript-7") => ({
  ...tsconfig({ types: [], skipLibCheck: false }),
  build: `$TOOLS/${name}/bin/tsc`,
});
const COMPILED = ["tsc", tsc(), MAIN];

const NEWEST_NODE = "$TOOLS/.bin/node";
const BABEL_7 = { build: "babel main.ts -o main.js" };
const BABEL_8 = {
  build: `sed -i 's/"allowDeclareFields":true//' babel.config.json && ln -s $TOOLS/../babel8/node_modules/@babel node_modules &&
    ${NEWEST_NODE} $TOOLS/../babel8/node_modules/.bin/${BABEL_7.build}`,
};

const swc = (transform) => ({ ".swcrc": { jsc: { transform } }, build: "swc main.ts -o main.js" });
const JEST = "jest --no-watchman --cacheDirectory cache";

const DIALECTS = { standard: {}, legacy: "Legacy decorators" };
const BABEL_DIALECTS = { standard: "Babel", legacy: "Babel with legacy decorators" };
const ESM = { "package.json": { type: "module" } };

const NEXT = {
  "app.ts": APP,
  "app/layout.js": "export default ({ children }) => <html><body>{children}</body></html>;",
  "app/server/route.js": `import { report } from "../../app";
    export const GET = async () => new Response(await report());`,
  "app/page.js": `"use client";
    import { useEffect } from "react";
    import { report } from "../app";
    export default function Page() {
      useEffect(() => {
        fetch("/server").then(async (response) => console.log(await response.text(), await report(), "DONE"));
      }, []);
      return null;
    }`,
  "next.config.mjs": `const headers = { "cross-origin-opener-policy": "same-origin", "cross-origin-embedder-policy": "require-corp" };
    export default { headers: () => [{ source: "/:all*", headers: Object.entries(headers).map(([key, value]) => ({ key, value })) }] };`,
  build: "next build",
};

const workerd = (date, flags) => ({
  "main.ts": `${APP}export default { test: async () => console.log(await report()) };`,
  "config.capnp": `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [(name = "main", worker = (
      modules = [(name = "main.js", esModule = embed "dist/main.js")],
      compatibilityDate = "${date}", compatibilityFlags = ${JSON.stringify(flags)}))]);`,
});

// Ways to run a project, beside a shell command.

const browse = (browser, headers) => async (project) =>
  project.visit(browser, await project.serve(headers), REPORT);

const browseServer = (command, until) => async (project) => {
  const address = /http:\/\/127\.0\.0\.1:\d+(?=\D)/;
  return project.visit("chromium", (await project.shell(command, address)).match(address)[0], until);
};

/** `make` for each way to pick one entry from each object. It gets their keys, joined, and their values. */
function each(...choices) {
  const make = choices.pop();
  const picks = choices.reduce(
    (all, choice) => all.flatMap((pick) => Object.entries(choice).map((entry) => [...pick, entry])),
    [[]],
  );
  return picks.map((pick) => make(pick.map(([key]) => key).join(", "), ...pick.map(([, value]) => value)));
}

const FIELDS = { "defined fields": true, "assigned fields": false };
const STRICTNESS = { strict: true, "not strict": false };
const JEST_ENVIRONMENTS = { node: "node", jsdom: "jsdom" };
const BROWSERS = { Chromium: "chromium", Firefox: "firefox" };

/** A name, the project's parts (a string is a heading in the manual), how to run it, and what then differs. */
const TOOLCHAINS = [
  ...each(
    TYPESCRIPTS,
    STRICTNESS,
    { ESM: "tsc", CommonJS: "CommonJS" },
    (name, compiler, strict, section) => [
      `tsc ${name}`,
      [section, tsc(compiler), tsconfig({ strict }), MAIN, ALL_TYPES],
      "node main.js",
    ],
  ),
  ...each(TYPESCRIPTS, (name, compiler) => [
    `tsc ${name}, legacy, with Node's types and no DOM`,
    [
      "tsc",
      "Legacy decorators",
      tsc(compiler),
      tsconfig({ strict: true, lib: ["es2022"], types: ["node"] }),
      MAIN,
      ALL_TYPES,
    ],
    "node main.js",
  ]),
  ...each(
    {
      tsc: [tsc(), "node main.js"],
      tsx: [{}, "tsx main.ts"],
      "esbuild, minified": [
        {
          build:
            "esbuild main.ts arkwire-worker=arkwire/worker --bundle --minify --format=esm --target=es2022 --outdir=.",
        },
        "node main.js",
      ],
    },
    DIALECTS,
    FIELDS,
    (name, [part, command], dialect, useDefineForClassFields) => [
      name,
      ["tsc", dialect, tsconfig({ useDefineForClassFields }), part, MAIN],
      command,
    ],
  ),
  ...each(
    { standard: {}, legacy: { decoratorVersion: undefined } },
    FIELDS,
    (name, dialect, useDefineForClassFields) => [
      `swc, ${name}`,
      ["swc", swc({ ...dialect, useDefineForClassFields }), ESM, MAIN],
      "node main.js",
    ],
  ),
  ...each({ 7: BABEL_7, 8: BABEL_8 }, BABEL_DIALECTS, (name, babel, dialect) => [
    `Babel ${name}`,
    [dialect, babel, ESM, MAIN],
    "node main.js",
  ]),
  [
    "tsc 5.0, with skipLibCheck",
    ["tsc", tsc("typescript-5.0"), tsconfig({ strict: true, skipLibCheck: true }), MAIN],
    "node main.js",
  ],
  ["NestJS's settings", ["NestJS", tsc("typescript"), MAIN], "node -r reflect-metadata main.js"],

  ...each(
    { "ts-jest": ["ts-jest"], "babel-jest": ["Babel", "babel-jest"] },
    JEST_ENVIRONMENTS,
    (name, parts, environment) => [`Jest, ${name}`, [...parts, SPEC], `${JEST} --env ${environment}`],
  ),
  ...each({ standard: "Vite and vitest", legacy: "Legacy decorators" }, (name, dialect) => [
    `vitest, ${name}`,
    ["tsc", dialect, SPEC],
    "vitest run --globals",
  ]),

  ...each(
    { standard: "Vite and vitest", legacy: "Legacy decorators" },
    BROWSERS,
    (name, dialect, browser) => [`Vite, ${name}`, ["tsc", dialect, VITE_PAGE], browse(browser)],
  ),
  [
    "Vite's development server",
    ["tsc", "Vite and vitest", VITE_PAGE, { build: undefined }],
    browseServer("vite --host 127.0.0.1", REPORT),
    { buffers: EXPECTED.buffers.slice(0, 2) },
  ],
  ...each(BROWSERS, (name, browser) => [
    `esbuild for the web, ${name}`,
    ["esbuild for the web", PAGE],
    browse(browser),
  ]),
  ...each(BROWSERS, (name, browser) => [
    `${name} under a strict content security policy`,
    ["esbuild for the web", PAGE],
    browse(browser, { "content-security-policy": "default-src 'self'; worker-src 'none'" }),
    { ...noWebAssembly("add 'wasm-unsafe-eval'"), ...noWorkers("worker-src") },
  ]),
  [
    "webpack for the web",
    [
      "tsc",
      "webpack",
      PAGE,
      tsconfig({ types: [] }),
      { build: "webpack --mode production --no-optimization-minimize --no-performance" },
    ],
    browse("chromium"),
  ],
  [
    "webpack for Node",
    [
      "CommonJS",
      "webpack",
      MAIN,
      tsconfig({ types: [] }),
      { build: "webpack --mode production --no-optimization-minimize --target node" },
    ],
    "rm -r node_modules && node dist/main.js",
  ],
  ["esbuild for Node, CommonJS", ["esbuild for Node", MAIN], "rm -r node_modules && node dist/main.js"],
  [
    "esbuild for Node, ESM",
    [{ build: `${SECTIONS.get("esbuild for Node").build} --format=esm` }, ESM, MAIN],
    "rm -r node_modules && node dist/main.js",
  ],
  [
    "esbuild for Node, without the worker's script",
    ["esbuild for Node", MAIN],
    "rm dist/arkwire-worker.js && node dist/main.js 2>warnings && grep -q 'ARKWIRE_NO_WORKERS.*arkwire/worker' warnings",
    noWorkers("bundle that as arkwire-worker.js"),
  ],
  ...each(DIALECTS, (name, dialect) => [
    `Next.js, ${name}`,
    ["Next.js", dialect, NEXT],
    browseServer("next start --hostname 127.0.0.1 --port 0", /:END DONE/),
  ]),

  ...each({ Bun: "bun --no-install", Deno: "deno run" }, DIALECTS, (name, command, dialect) => [
    name,
    [dialect, MAIN],
    `${command} main.ts`,
  ]),
  ...each(
    {
      current: workerd("2026-12-01", []),
      "of 2024, with nodejs_compat": workerd("2024-09-23", ["nodejs_compat"]),
    },
    (name, part) => [
      `workerd, ${name}`,
      ["workerd", part],
      "workerd test config.capnp",
      { ...noWebAssembly("workerd"), ...noWorkers("workers: 0") },
    ],
  ),
  ["the newest Node", COMPILED, `${NEWEST_NODE} main.js`],
  [
    "pnpm",
    [
      ...COMPILED,
      {
        build: `rm -r node_modules && touch pnpm-workspace.yaml && pnpm add --store-dir store $TARBALL && ${tsc().build}`,
      },
    ],
    "node main.js",
  ],

  [
    "SES",
    [...COMPILED, { "lockdown.js": 'import "ses";\nlockdown();' }],
    "node --import ./lockdown.js main.js",
  ],
  ["--frozen-intrinsics", COMPILED, "node --frozen-intrinsics main.js"],
  ["--jitless", COMPILED, "node --jitless main.js", noWebAssembly("leave out --jitless")],
  [
    "--permission",
    COMPILED,
    `${NEWEST_NODE} --permission --allow-fs-read=. main.js`,
    noWorkers("--allow-worker"),
  ],
  ["--permission, cured", COMPILED, `${NEWEST_NODE} --permission --allow-fs-read=. --allow-worker main.js`],
  ["ulimit -v", COMPILED, "ulimit -v 8000000 && node main.js", noWebAssembly("Lift `ulimit -v`")],
  [
    "WebAssembly memory that cannot grow",
    COMPILED,
    "node --wasm-max-mem-pages=8 main.js",
    noWebAssembly("memory limits"),
  ],
];

let tools: string;
beforeAll(() => {
  installedPackage();
  tools = installedTools();
});

/** Makes a project of `parts`, builds it with no warning, runs it, and gives what that printed. */
async function outputOf(parts, run, { onTestFinished }) {
  const { build, ...files } = combine([{ "package.json": {} }, ...parts]);
  const project = new Project(tools, files);
  onTestFinished(() => project.remove());
  // Vite's advice on large chunks is about the SRS that the app embeds.
  if (build) expect(await project.shell(build)).not.toMatch(/warning(?! via|Limit)|externalized/i);
  return typeof run === "string" ? project.shell(run) : run(project);
}

test.concurrent.for(TOOLCHAINS)("the app runs: %s", async ([, parts, run, differences], context) => {
  const output = await outputOf(parts, run, context);
  expect(output).toMatch(REPORT);
  for (const [, report] of output.matchAll(new RegExp(REPORT, "g"))) {
    expect(JSON.parse(decodeURIComponent(report))).toEqual({ ...EXPECTED, ...differences });
  }
});

test("every configuration in the manual is used", () => {
  const used = TOOLCHAINS.flatMap(([, parts]) => parts);
  expect([...SECTIONS.keys()].filter((heading) => !used.includes(heading))).toEqual([]);
});

const INFERRED = { "main.ts": source("inferred.ts") };
const WITH_AND_WITHOUT_METADATA = "node main.js && node -r reflect-metadata main.js";
const METADATA = ["tsc", "Legacy decorators", tsconfig({ strict: true, emitDecoratorMetadata: true })];
const { plugins } = SECTIONS.get(BABEL_DIALECTS.legacy)["babel.config.json"];
const typed = (main) => ["tsc", tsc(), tsconfig({ strict: true }), { "main.ts": main }];

/** Programs other than the app: a name, the project's parts, a command, and all that it prints. */
const PROGRAMS = [
  [
    "plain JavaScript gives the same bytes",
    [ESM, { "main.js": source("plain.js") }],
    "node main.js",
    `${BALLOT}\n`,
  ],
  ...each(
    {
      tsc: [...METADATA, tsc()],
      swc: ["swc", ESM, swc({ decoratorVersion: undefined, legacyDecorator: true, decoratorMetadata: true })],
      Babel: [
        ESM,
        BABEL_7,
        { "babel.config.json": { plugins: ["babel-plugin-transform-typescript-metadata", ...plugins] } },
      ],
    },
    (name, parts) => [
      `@field() infers under ${name}, with and without reflect-metadata`,
      [...parts, INFERRED],
      WITH_AND_WITHOUT_METADATA,
      `${count(1)}61${count(1)}0201\n`.repeat(2),
    ],
  ),
  [
    "arkwire/testing works, with its types, once fast-check is installed",
    typed(`
      import { Struct, u64 } from "arkwire";
      import { checkVectors, makeVectors } from "arkwire/testing";
      const Pair = Struct({ a: u64, b: u64 });
      const values: { a: bigint }[] = checkVectors(Pair, makeVectors(Pair, { count: 3 }));
      console.log(values.length);`),
    "node main.js",
    "3\n",
  ],
  [
    "the types keep a codec's core closed",
    typed(`
      import { Reader, u8 } from "arkwire";
      declare const core: (typeof u8)[Extract<keyof typeof u8, symbol>];
      // @ts-expect-error
      export const shape = () => core.shape;
      // @ts-expect-error
      export const input = new Reader(new Uint8Array()).input;`),
    "node main.js",
    "",
  ],
];

test.concurrent.for(PROGRAMS)("%s", async ([, parts, command, expected], context) => {
  expect(await outputOf(parts, command, context)).toBe(expected);
});

const TWO_COPIES = {
  "node_modules/library/package.json": { type: "module", main: "index.js" },
  "node_modules/library/index.js": 'export { bn254 } from "arkwire/curves/bn254";',
  "main.js": `import { bn254 } from "arkwire/curves/bn254";
    import * as library from "library";
    bn254.G1.generator.equals(library.bn254.G1.generator);`,
  build:
    "mkdir node_modules/library/node_modules && cp -r node_modules/arkwire node_modules/library/node_modules",
};

/** Setups that cannot work: a name, the project's parts, a command that fails, and the cure in its error. */
const MISTAKES = [
  ["two installed copies", [ESM, TWO_COPIES], "node main.js", "two copies are installed; try npm dedupe"],
  [
    "@field() under tsx, which emits no metadata",
    [...METADATA, INFERRED],
    "tsx main.ts",
    "emitDecoratorMetadata",
  ],
  [
    "@field() under Babel without metadata",
    [BABEL_DIALECTS.legacy, BABEL_7, ESM, INFERRED],
    "node main.js",
    "emitDecoratorMetadata",
  ],
  [
    "Jest without its configuration",
    [{ "a.test.js": 'require("arkwire");' }],
    JEST,
    "transformIgnorePatterns",
  ],
  [
    "Babel's legacy decorators without class properties",
    [{ "babel.config.json": { plugins: plugins.slice(0, -1) } }, BABEL_7, ESM, MAIN],
    "node main.js",
    "transform-class-properties",
  ],
];

test.concurrent.for(MISTAKES)("the error names the cure: %s", async ([, parts, command, cure], context) => {
  await expect(outputOf(parts, command, context)).rejects.toThrow(cure);
});
