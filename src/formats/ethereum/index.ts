/** Ethereum's KZG ceremony, as c-kzg's text or as JSON. */
import { bls12_381 } from "../../curves/bls12_381.js";
import type { ForeignFormat } from "../descriptor.js";
import { allText, hasMember } from "../sample.js";
import { fromEthereumSetupAsync } from "./setup.js";

/** Two counts, and then the first point. */
const TEXT_START = /^\d{1,7}\s+\d{1,7}\s+(0x)?[\da-f]{20}/i;

const setup: ForeignFormat = {
  name: "Ethereum setup",
  system: {
    name: "Ethereum's setup",
    option: "ethereum",
    curves: [bls12_381],
    json: "Ethereum's trusted setup",
  },
  description: "Ethereum's trusted setup",
  help: "Ethereum's setup",
  role: "SRS",
  holds: "kzg.CommitterKey",
  recognize: (file) => TEXT_START.test(file.text ?? "") || hasMember(file, "g1_monomial", "g1_lagrange"),
  curveOf: () => bls12_381,
  read: async (file, _curve, options) =>
    fromEthereumSetupAsync((await file.json()) ?? (await allText(file.bytes)), options),
};

/** The descriptors of this folder. */
export const ETHEREUM_FORMATS: readonly ForeignFormat[] = [setup];
