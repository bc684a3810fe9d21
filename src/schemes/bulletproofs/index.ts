/** `arkwire/bulletproofs`: the generators and constraint-system proofs of ark-bulletproofs, and a range proof. */

export { zorro } from "../../curves/zorro.js";
export { BulletproofGens, type BulletproofGensShare } from "./bulletproof-gens.js";
export type { BulletproofConstraintSystem, Multiplier } from "./constraint-system.js";
export { PedersenGens } from "./pedersen-gens.js";
export { R1CSProof } from "./proof.js";
export { Prover } from "./prover.js";
export { RangeProof } from "./range-proof.js";
export { Verifier } from "./verifier.js";
