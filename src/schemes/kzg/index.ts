/**
 * `arkwire/kzg`: KZG commitments with the keys of three Rust libraries, which are ark-poly-commit's streaming
 * KZG, its kzg10, and Jellyfish. They differ in layout and method names, and share open.ts and verify.ts.
 */

export {
  CommitterKeyStream,
  type CommitterKeyStreamFactory,
  type FoldingOpening,
  type PowerRanges,
  type StreamOpening,
  type StreamOptions,
} from "./committer-key-stream.js";
export { type Openings, UnivariateKzgPCS } from "./jellyfish.js";
export {
  type TrimmedParams,
  UnivariateProverParam,
  UnivariateUniversalParams,
  UnivariateVerifierParam,
} from "./jellyfish-params.js";
export * as kzg10 from "./kzg10.js";
export type { MultiPointOpening, Opening, Polynomial } from "./open.js";
export type { Source } from "./sources.js";
export type { Srs } from "./srs.js";
export { CommitterKey, VerifierKey } from "./streaming-keys.js";
