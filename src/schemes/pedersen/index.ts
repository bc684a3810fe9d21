/**
 * `arkwire/pedersen`: two unrelated Pedersen hashes. Starknet's takes field elements; snarkVM's takes bytes,
 * and has a gadget.
 */

export { PedersenCompressedCRH, PedersenCRH } from "./crh.js";
export { PedersenCRHParameters, type PedersenSize } from "./crh-parameters.js";
export { PedersenCRHGadget, PedersenCRHParametersGadget } from "./gadget.js";
export type { SnarkVMOptions } from "./snarkvm-format.js";
export { type Pedersen, type PedersenParams, pedersen, starknetPedersen } from "./starknet.js";
