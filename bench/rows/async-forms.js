// Each asynchronous form on two cores, against its synchronous form.
import { testRng } from "arkwire/algebra";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import * as formats from "arkwire/formats";
import { CommitterKey } from "arkwire/kzg";
import { writePtau, writeZkey } from "../../tests/support/snarkjs-files.js";
import { COUNT, hex, long, scalars, sha256 } from "../data.js";
import { CONSTRAINTS, groth16, prepare, squarings } from "./groth16-workload.js";

const once = (make) => {
  let made;
  return () => (made ??= make());
};
const circuit = squarings(CONSTRAINTS);
const prover = once(() => prepare(circuit));
const key = once(() => CommitterKey.of(bls12_381).create(COUNT - 1, 1, testRng()));
const polynomial = once(() => scalars(bls12_381.Fr, COUNT));
const digestOf = (value) => sha256(value.serializeUncompressed());

/** `make` gives the synchronous form, the asynchronous one, and what digests their result. */
const row = (name, make) => async () => {
  const [sync, async, digest] = await make();
  return {
    name,
    unit: "ms",
    rounds: 5,
    warmUp: 2000,
    expected: digest(sync()),
    contestants: { arkwire: { run: async, digest }, "arkwire on one thread": { run: sync, digest } },
    targets: [{ peer: "arkwire on one thread", must: 1.7 }],
  };
};

const setup = row("Groth16 setup, 2^16 constraints on BN254", () => [
  () => groth16.setup(circuit, testRng()),
  () => groth16.setupAsync(circuit, { rng: testRng() }),
  ({ provingKey }) => digestOf(provingKey),
]);

const prove = row("Groth16 proof from the circuit, 2^16 constraints on BN254", async () => {
  const { provingKey } = await prover();
  return [
    () => groth16.prove(provingKey, circuit, testRng()),
    () => groth16.proveAsync(provingKey, circuit, { rng: testRng() }),
    digestOf,
  ];
});

const commit = row("KZG commitment, 2^16 coefficients on BLS12-381", () => [
  () => key().commit(polynomial()),
  () => key().commitAsync(polynomial()),
  String,
]);

const open = row("KZG opening, 2^16 coefficients on BLS12-381", () => [
  () => key().open(polynomial(), 5n),
  () => key().openAsync(polynomial(), 5n),
  ({ proof }) => String(proof),
]);

const powers = row("powers check, 2^16 powers on BLS12-381", () => [
  () => key().verifyPowers(),
  () => key().verifyPowersAsync(),
  String,
]);

const ethereum = row("import of an Ethereum setup, 2^15 powers", () => {
  const { powersOfG, powersOfG2 } = CommitterKey.of(bls12_381).create(2 ** 15 - 1, 64, testRng());
  const listOf = (points) => points.map((point) => hex(point.group.serializeCompressed(point)));
  const file = { g1_monomial: listOf(powersOfG), g2_monomial: listOf(powersOfG2) };
  return [() => formats.fromEthereumSetup(file), () => formats.fromEthereumSetupAsync(file), digestOf];
});

const ptau = row("import of a `.ptau` of power 15 on BN254", () => {
  const { powersOfG, powersOfG2 } = CommitterKey.of(bn254).create(2 ** 16 - 2, 2 ** 15 - 1, testRng());
  const file = writePtau(bn254, powersOfG, powersOfG2);
  const blob = new Blob([file]);
  return [() => formats.fromPtau(bn254, file), () => formats.readPtau(bn254, blob), digestOf];
});

const zkey = row("import of a `.zkey`, 2^16 constraints on BN254", async () => {
  const { provingKey, matrices } = await prover();
  const file = writeZkey(bn254, provingKey, matrices);
  const blob = new Blob([file]);
  return [
    () => formats.fromZkey(bn254, file),
    () => formats.readZkey(bn254, blob),
    (read) => digestOf(read.provingKey),
  ];
});

export const asyncForms = {
  title: "Asynchronous forms on two cores",
  rows: [commit, ...[open, powers, setup, prove, ethereum, ptau, zkey].map(long)],
};
