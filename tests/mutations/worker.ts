// Tries the mutations that main.ts sends. One vitest serves for all, so only the changed file is compiled anew.
import { fileURLToPath } from "node:url";
import { createVitest } from "vitest/node";

const root = fileURLToPath(new URL("../..", import.meta.url));
const vitest = await createVitest("test", { root, project: ["unit", "slow"], watch: false, reporters: [{}] });
await vitest.standalone();

/** Whether a test failed. A file that no longer loads does not count. */
async function isNoticed(mutation) {
  process.env.ARKWIRE_MUTATION = JSON.stringify(mutation);
  vitest.invalidateFile(root + mutation.file);
  vitest.setGlobalTestNamePattern(mutation.only ?? "");
  const project = vitest.getProjectByName(mutation.test.includes(".slow.") ? "slow" : "unit");
  const specification = project.createSpecification(root + mutation.test);
  await vitest.runTestSpecifications([specification]);
  // The next mutation must find this file whole again.
  vitest.invalidateFile(root + mutation.file);
  return !specification.testModule.children.allTests("failed").next().done;
}

process.on("message", async (mutation) => process.send(await isNoticed(mutation)));
process.on("disconnect", () => process.exit(0));
process.send("ready");
