/**
 * `arkwire/bulletproofs`: the generators of ark-bulletproofs, derived as that crate derives them. There is no
 * prover or verifier.
 */

export { zorro } from "../../curves/zorro.js";
export { BulletproofGens, type BulletproofGensShare } from "./bulletproof-gens.js";
export { PedersenGens } from "./pedersen-gens.js";
