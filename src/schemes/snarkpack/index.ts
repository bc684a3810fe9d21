/**
 * `arkwire/snarkpack`: SnarkPack, which aggregates Groth16 proofs. Its reference strings, keys and aggregates have
 * legogroth16's bytes, and its transcript is sound, which that crate's is not.
 */

export { AggregateProof, type GipaProof, type TippMippProof } from "./aggregate-proof.js";
export { GenericSRS } from "./generic-srs.js";
export { PreparedVKey, VKey, WKey } from "./keys.js";
export { PairCommitment } from "./pair-commitment.js";
export { PreparedProverSRS, ProverSRS } from "./prover-srs.js";
export { SnarkPack } from "./snarkpack.js";
export { VerifierSRS } from "./verifier-srs.js";
