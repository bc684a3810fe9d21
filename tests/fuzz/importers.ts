import { testRng } from "arkwire/algebra";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { ed_on_bls12_377 } from "arkwire/curves/ed_on_bls12_377";
import * as formats from "arkwire/formats";
import { PedersenCRHParameters } from "arkwire/pedersen";
import { GenericSRS } from "arkwire/snarkpack";
import { foreignFiles } from "../formats/files.js";
import { groth16Sample } from "../formats/samples.js";

const on = (read) => (bytes) => read(bn254, bytes);

/** The readers of formats other than arkworks': a name, a function of bytes, and bytes that it accepts. */
export function importers() {
  const { verifyingKey, inputs, proof } = groth16Sample(bn254);
  const sui = formats.toSuiVerifyingKey(verifyingKey);
  const suiArguments = [formats.toSuiInputs(bn254, inputs), proof.serializeCompressed()];
  const [Srs, Parameters] = [GenericSRS.of(bn254), PedersenCRHParameters.of(ed_on_bls12_377.G)];
  const parameters = Parameters.setup({ numWindows: 2, windowSize: 2 }, testRng());
  return [
    ...foreignFiles().map(({ description, read, file }, i) => [`${description} (file ${i})`, read, file]),
    [
      "an EVM point",
      (bytes) => formats.fromEvmPoint(bls12_381.G2, bytes),
      formats.toEvmPoint(bls12_381.G2.generator),
    ],
    ["EVM inputs", on(formats.fromEvmInputs), formats.toEvmInputs(bn254, inputs)],
    ["Sui's inputs", on(formats.fromSuiInputs), suiArguments[0]],
    ...Object.entries(sui).map(([name, good]) => [
      `Sui's ${name}`,
      (bytes) => formats.verifySuiProof(bn254, { ...sui, [name]: bytes }, ...suiArguments),
      good,
    ]),
    ["SnarkPack's compact SRS", (bytes) => Srs.read(bytes), Srs.setupFakeSrs(1, testRng()).write()],
    ...["projective", "affine"].map((coordinates) => [
      `snarkVM's ${coordinates} parameters`,
      (bytes) => Parameters.readSnarkVM(bytes, { coordinates }),
      parameters.writeSnarkVM({ coordinates }),
    ]),
  ];
}
