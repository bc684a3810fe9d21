/** Ethereum's KZG ceremony, as c-kzg's text or as JSON. */
import { bls12_381 } from "../../curves/bls12_381.js";
import type { ForeignFormat } from "../descriptor.js";
import { hasMember, type Sample } from "../sample.js";
import { parseSource, runHere } from "../shared/parser.js";
import { SRS } from "../shared/recognition.js";
import { CEREMONIES, choose, parseLists } from "./setup.js";
import { scanCeremonies, TRANSCRIPT_START } from "./transcript.js";

/** Two counts, and then the first point. */
const TEXT_START = /^\d{1,7}\s+\d{1,7}\s+(0x)?[\da-f]{20}/i;

const REST_OF_TRANSCRIPT = "any other ceremonies, and the contributions";

const COMMON = {
  system: {
    name: "Ethereum's setup",
    option: "ethereum",
    curves: [bls12_381],
    json: "Ethereum's trusted setup",
  },
  help: "Ethereum's setup",
  ...SRS,
  curveOf: () => bls12_381,
  // The degree only chooses a ceremony, all of which is read.
  read: ({ bytes }, _curve, { index, degree = 0, ...options } = {}) =>
    parseSource(bytes, options, function* (file) {
      return yield* parseLists(choose(yield* scanCeremonies(file, { index, degree }), { index, degree }));
    }),
} satisfies Partial<ForeignFormat>;

const setup: ForeignFormat = {
  name: "Ethereum setup",
  description: "Ethereum's trusted setup",
  ...COMMON,
  recognize: (file) =>
    TEXT_START.test(file.text ?? "") ||
    hasMember(file, "g1_monomial", "g1_lagrange", "setup_G2", ...CEREMONIES),
  async skips(file) {
    if (await hasMember(file, ...CEREMONIES)) return REST_OF_TRANSCRIPT;
    const hasLagrange = !(await file.json()) || (await hasMember(file, "g1_lagrange", "setup_G1_lagrange"));
    return hasLagrange ? "the Lagrange points" : undefined;
  },
};

/** It is too large to be parsed, as any question about JSON would. */
export const TRANSCRIPT: ForeignFormat = {
  name: "Ethereum transcript",
  description: "the transcript of Ethereum's ceremony",
  ...COMMON,
  recognize: ({ text }) => TRANSCRIPT_START.test(text ?? ""),
  skips: () => REST_OF_TRANSCRIPT,
  countOf: async ({ bytes }: Sample) => (await runHere(scanCeremonies(bytes, "all"))).length,
};

/** The descriptors of this folder, but for the transcript. */
export const ETHEREUM_FORMATS: readonly ForeignFormat[] = [setup];
