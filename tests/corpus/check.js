// Compares the folder ARKWIRE_CORPUS with files.json. A missing file is only a notice, unless CI is set.
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

const { ARKWIRE_CORPUS: folder, CI } = process.env;
const files = Object.entries(JSON.parse(readFileSync(new URL("files.json", import.meta.url), "utf8")));

let missing = 0;
for (const [name, { repository, commit, path, made, sha256 }] of files) {
  if (!folder || !existsSync(join(folder, name))) {
    missing++;
    const source = made ?? `https://raw.githubusercontent.com/${repository}/${commit}/${encodeURI(path)}`;
    if (folder) console.error(`Missing ${name}: ${source}`);
  } else if (
    createHash("sha256")
      .update(readFileSync(join(folder, name)))
      .digest("hex") !== sha256
  ) {
    console.error(`${name} does not have the SHA-256 ${sha256}.`);
    process.exitCode = 1;
  }
}
if (missing > 0) {
  const outcome = CI ? "CI is set, so that is an error" : "The tests that read them will be skipped";
  console.error(
    `${missing} of ${files.length} files of other projects are missing. ${outcome}; see tests/corpus/README.md.`,
  );
  if (CI) process.exitCode = 1;
}
