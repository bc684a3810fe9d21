/**
 * `arkwire/groth16`: setup, proving and verifying, with ark-groth16's keys, proofs and order of random draws.
 */

export { Groth16 } from "./groth16.js";
export { PreparedVerifyingKey, ProvingKey, VerifyingKey } from "./keys.js";
export { Proof } from "./proof.js";
export type { Reduction } from "./qap.js";
