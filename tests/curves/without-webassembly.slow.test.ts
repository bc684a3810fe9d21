// Every curve's vectors again, on the arithmetic that stands in for the kernel.
import { expect, test, vi } from "vitest";
import { probeKernel } from "../../src/algebra/machine/run.js";

vi.stubGlobal("WebAssembly", undefined);

test("the kernel is out of reach", () => expect(probeKernel()).toContain("WebAssembly is missing"));

await import("./vectors.test.js");
