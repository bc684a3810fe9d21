/** The parts of `--help` that commander does not write. */

const examples = (...lines: string[]): string =>
  ["", "Examples:", ...lines.map((line) => `  arkwire ${line}`)].join("\n");

/** What follows the options in the help of the program and of each command. */
export const EPILOGUES = {
  arkwire: `${examples("inspect srs.bin", "verify proof.json --key verification_key.json --inputs public.json", "convert ceremony.ptau srs.bin --degree 1024", "diff old.bin new.bin", "generate ../my-crate --out src/generated", "convert --help")}

A file named - is standard input or output.

Exit codes:
  0  success                         3  invalid data
  1  a false proof, or a difference  4  undecided: no known type fits, or several do
  2  a mistake in the usage          5  a file could not be read or written`,
  inspect: examples(
    "inspect srs.bin",
    "inspect proof.hex --type groth16.Proof --curve bn254 --json",
    'inspect srs.bin --type "(Vec<G1>, Vec<G2>)" --items 10',
    'inspect block.bin --rust ../my-crate --type "Block<Bn254, 3>"',
    "inspect ballot.bin --module ./types.js --type Ballot",
  ),
  verify: examples(
    "verify proof.json --key verification_key.json --inputs public.json",
    "verify proof.hex --key circuit.vk --inputs public.bin --json",
    "verify circuit.r1cs --witness witness.wtns",
    "verify srs.bin",
    "verify ceremony.ptau",
    "verify key.bin --type groth16.ProvingKey --curve bn254 --strict",
  ),
  convert: examples(
    "convert srs.bin small.bin --to-mode compressed --degree 1024",
    "convert old.bin new.bin --format 0.3",
    "convert ceremony.ptau srs.bin --to kzg10.UniversalParams",
    "convert trusted_setup.txt srs.bin --to kzg.UnivariateUniversalParams",
    "convert circuit.zkey key.bin --to groth16.ProvingKey",
    "convert proof.json - --to-encoding hex",
    "convert proof.bin proof.json --to snarkjs",
    "convert proof.json - --to evm --to-encoding hex",
    "convert gnark.vk key.bin --to groth16.PreparedVerifyingKey",
    "convert ceremony.ptau params.bin --to halo2 --degree 1023",
  ),
  view: examples(
    "view srs.bin",
    "view from-rust.bin from-typescript.bin --rust ../my-crate --type Block",
    "view proof.json --key verification_key.json --inputs public.json",
  ),
  generate: examples(
    "generate ../my-crate --out src/generated",
    "generate ../my-crate --out src/generated --type Block --features serde --tests",
    "generate types.rs --out generated --style struct",
    "generate ../my-crate --out src/generated --check",
  ),
  diff: examples(
    "diff compressed.bin uncompressed.bin",
    "diff verification_key.json key.bin",
    "diff circuit.zkey verification_key.json",
    'diff a.bin b.bin --type "Vec<Fr>" --curve bn254',
  ),
};
