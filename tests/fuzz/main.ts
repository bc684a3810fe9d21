// `npm run fuzz` feeds damaged input to every reader, and then input that is made to cost much. The cases run in a
// child process with a small heap, so that a hang or a large allocation is caught, and named, like a stray exception.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { Command, InvalidArgumentError, Option } from "commander";
import { fixes } from "./fixes.js";

const HEAP_MB = 256;
/** Far longer than any case needs, even on a busy machine. */
const HANG_SECONDS = 300;
/** The children, and how many cases each runs by default. */
const PARTS = { damage: { cases: 100_000, seconds: 120 }, amplify: { seconds: 600 } };

function whole(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError("Expected a whole number below a billion.");
  return Number(text);
}

const options = new Command("npm run fuzz --")
  .addOption(new Option("--part <name>", "run only this part").choices(Object.keys(PARTS)))
  .option("--match <pattern>", "only the targets whose names match", "")
  .option("--cases <n>", "stop a part after this many cases", whole)
  .option("--seconds <n>", "or after this long", whole)
  .option("--seed <n>", "the same seed gives the same cases", whole, 1)
  .option("--from <n>", "the first case", whole, 0)
  .addOption(new Option("--without <fix>", "remove a bound, to see the run fail").choices(Object.keys(fixes)))
  .parse()
  .opts();

const here = (name: string) => new URL(name, import.meta.url);

async function passes(part: string): Promise<boolean> {
  const imports = [...(options.without ? [here("without.js").href] : []), "tsx"].map(
    (name) => `--import=${name}`,
  );
  const script = [fileURLToPath(here(`${part}.ts`)), JSON.stringify({ ...PARTS[part], ...options })];
  const child = spawn(
    process.execPath,
    [`--max-old-space-size=${HEAP_MB}`, "--expose-gc", ...imports, ...script],
    {
      // That tsconfig leads the package's own names to the sources, so no build is needed.
      env: {
        ...process.env,
        TSX_TSCONFIG_PATH: fileURLToPath(here("tsconfig.json")),
        FUZZ_WITHOUT: options.without,
      },
      stdio: ["ignore", "inherit", "inherit", "pipe"],
    },
  );

  const watchdog = setTimeout(() => {
    console.error(`No progress in ${HANG_SECONDS} seconds.`);
    child.kill("SIGKILL");
  }, HANG_SECONDS * 1000);

  let current: string | undefined;
  createInterface(child.stdio[3]).on("line", (line) => {
    current = line;
    watchdog.refresh();
  });

  const [status] = await once(child, "close");
  clearTimeout(watchdog);
  if (status !== 0 && current !== undefined) {
    const [index, ...target] = current.split(" ");
    const match = options.match && ` --match '${options.match}'`;
    console.error(`Failed on ${target.join(" ")}. To run that case again:`);
    console.error(
      `  npm run fuzz -- --part ${part}${match} --seed ${options.seed} --from ${index} --cases 1`,
    );
  }
  return status === 0;
}

for (const part of options.part ? [options.part] : Object.keys(PARTS)) {
  if (!(await passes(part))) process.exitCode = 1;
}
