/**
 * Other projects' formats, one folder a system. This is what `arkwire/formats` exports. Each folder also describes
 * its files for `list.ts`, from which detection, conversion, help and hints follow.
 */
export { ArkZkey } from "./arkzkey/arkzkey.js";
export type { CeremonyOptions } from "./shared/ceremony.js";
export { fromEthereumSetup, fromEthereumSetupAsync } from "./ethereum/setup.js";
export { fromEvmInputs, fromEvmPoint, fromEvmProof, toEvmInputs, toEvmPoint, toEvmProof } from "./evm/evm.js";
export { fromPtau, readPtau } from "./snarkjs/ptau.js";
export {
  fromSnarkjsProof,
  fromSnarkjsPublicSignals,
  fromSnarkjsVerificationKey,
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
