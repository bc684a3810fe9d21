/**
 * Other projects' formats, one folder a system. This is what `arkwire/formats` exports. Each folder also describes
 * its files for `list.ts`, from which detection, conversion, help and hints follow.
 */
export { ArkZkey } from "./arkzkey/arkzkey.js";
export type { CeremonyOptions } from "./shared/ceremony.js";
export { type EthereumSetupOptions, fromEthereumSetup, fromEthereumSetupAsync } from "./ethereum/setup.js";
export {
  fromEvmInputs,
  fromEvmPoint,
  fromEvmProof,
  fromEvmVerifyingKey,
  toEvmVerifyingKey,
  toEvmInputs,
  toEvmPoint,
  toEvmProof,
} from "./evm/evm.js";
export { fromPtau, readPtau } from "./snarkjs/ptau.js";
export {
  fromSnarkjsProof,
  fromSnarkjsPublicSignals,
  fromSnarkjsVerificationKey,
  type SnarkjsKeyOptions,
  type SnarkjsProof,
  type SnarkjsVerificationKey,
  toSnarkjsProof,
  toSnarkjsPublicSignals,
  toSnarkjsVerificationKey,
} from "./snarkjs/json.js";
export type { RandomAccessSource } from "./bytes.js";
export {
  fromSuiInputs,
  type SuiVerifyingKey,
  toSuiInputs,
  toSuiVerifyingKey,
  verifySuiProof,
} from "./sui/sui.js";
export type { TextInput } from "./text.js";
export { fromWtns } from "./snarkjs/wtns.js";
export { fromZkey, readZkey, type Zkey, type ZkeyOptions } from "./snarkjs/zkey.js";
export {
  type BarretenbergCrs,
  fromBarretenbergCrs,
  fromNoirSrs,
  readBarretenbergCrs,
  readNoirSrs,
  toBarretenbergCrs,
  toNoirSrs,
} from "./barretenberg/crs.js";
export { fromBellmanVerifyingKey, toBellmanVerifyingKey } from "./bellman/key.js";
export { fromPlonkitSetup, readPlonkitSetup } from "./bellman/plonkit.js";
export { fromR1cs, type R1cs } from "./circom/r1cs.js";
export { readEthereumSetup } from "./ethereum/transcript.js";
export { fromEvmCallData } from "./evm/call-data.js";
export { fromSp1Proof } from "./evm/sp1.js";
export { type GnarkOptions, toGnarkProof, toGnarkVerifyingKey, toGnarkWitness } from "./gnark/binary.js";
export { fromGnarkPoints, type GnarkPointsOptions, readGnarkPoints } from "./gnark/points.js";
export { fromGnarkProof, fromGnarkVerifyingKey, fromGnarkWitness } from "./gnark/read.js";
export {
  fromHalo2Params,
  type Halo2Options,
  readHalo2Params,
  toHalo2Params,
  toHalo2ParamsAsync,
} from "./halo2/params.js";
export type { ProofWithInputs } from "./shared/groth16.js";
export { type SolanaVerifyingKey, toSolanaProof, toSolanaVerifyingKey } from "./solana/solana.js";
export { fromZokratesProof, fromZokratesVerificationKey } from "./zokrates/json.js";
