/** The `kzg10` namespace of `arkwire/kzg`. It is one because its `VerifierKey` is not streaming KZG's. */

export { Powers, UniversalParams, VerifierKey } from "./kzg10-keys.js";
export { Commitment, Proof, Randomness } from "./kzg10-types.js";
