/**
 * `arkwire/snarkpack`: the reference strings and commitment keys of SnarkPack, the Groth16 aggregation
 * scheme, with legogroth16's bytes. There is no aggregator or verifier.
 */

export { GenericSRS } from "./generic-srs.js";
export { PreparedVKey, VKey, WKey } from "./keys.js";
export { PairCommitment } from "./pair-commitment.js";
export { PreparedProverSRS, ProverSRS } from "./prover-srs.js";
export { VerifierSRS } from "./verifier-srs.js";
