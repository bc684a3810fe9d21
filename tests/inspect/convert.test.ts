import { Compress } from "arkwire";
import { expect, test } from "vitest";
import { coreOf } from "../../codecs/core/core.js";
import { inMemory } from "../../src/formats/bytes.js";
import { planConversion } from "../../src/inspect/convert/plan.js";
import { SAMPLES } from "../io/types.js";

async function converted(type, bytes, from, options) {
  const document = {
    type: { name: "sample", core: coreOf(type) },
    bytes: inMemory(bytes),
    encoding: "binary",
    ...from,
  };
  const plan = await planConversion(document, options, () => {});
  const chunks = [];
  await plan.run({ workers: 0, report() {} }, async (chunk) => void chunks.push(chunk));
  return new Uint8Array(Buffer.concat(chunks));
}

test.each(Object.entries(SAMPLES))(
  "converts %s to another mode and format and back",
  async (_name, [type, value]) => {
    const [here, there] = [
      type.serializeCompressed(value),
      type.serializeUncompressed(value, { format: "0.3" }),
    ];
    const [current, old] = [
      { compress: Compress.Yes, format: "0.4" },
      { compress: Compress.No, format: "0.3" },
    ];
    expect(await converted(type, here, current, { toMode: Compress.No, toFormat: "0.3" })).toEqual(there);
    expect(await converted(type, there, old, { toMode: Compress.Yes })).toEqual(here);
  },
);
