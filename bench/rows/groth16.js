// Groth16's prover against snarkjs and ark-groth16, with one key and one assignment for all three.
import { join } from "node:path";
import { Vec } from "arkwire";
import { testRng } from "arkwire/algebra";
import { bn254 } from "arkwire/curves/bn254";
import { ArkZkey, fromSnarkjsProof } from "arkwire/formats";
import * as snarkjs from "snarkjs";
import { writeWtns, writeZkey } from "../../tests/support/snarkjs-files.js";
import { fileOf, long, sha256 } from "../data.js";
import { arkworks } from "../native.js";
import { CONSTRAINTS, circuitLike, groth16, prepare, squarings } from "./groth16-workload.js";

const { Fr } = bn254;

/** The contestants. arkwire and ark-groth16 get the same r and s, and must give the same bytes. */
async function provers(circuit) {
  const { provingKey, matrices, assignment } = await prepare(circuit);
  const [zkey, wtns] = [writeZkey(bn254, provingKey, matrices), writeWtns(bn254, assignment)];
  const rng = testRng();
  const blinding = [Fr.rand(rng), Fr.rand(rng)].map((value) => Fr.serializeUncompressed(value));
  const request = {
    op: "groth16",
    key: fileOf(ArkZkey.of(bn254).create({ provingKey, matrices }).serializeUncompressed()),
    secrets: fileOf(Buffer.concat([...blinding, Vec(Fr).serializeUncompressed(assignment)])),
  };
  const prove = () => groth16.proveWithMatrices(provingKey, matrices, assignment, testRng());
  const expected = sha256(prove().serializeUncompressed());
  const digest = (proof) => sha256(proof.serializeUncompressed()) === expected;
  const inputs = assignment.slice(1, matrices.numInstanceVariables);
  return {
    oneThread: { run: prove, digest },
    allCores: {
      run: () => groth16.proveWithMatricesAsync(provingKey, matrices, assignment, { rng: testRng() }),
      digest,
    },
    snarkjs: {
      run: () => snarkjs.groth16.prove(zkey, wtns),
      digest: ({ proof }) => groth16.verify(provingKey.vk, inputs, fromSnarkjsProof(bn254, proof)),
    },
    native: (parallel) => ({ ...arkworks(request, { parallel }), digest: (found) => found === expected }),
  };
}

const onOneThread = ({ oneThread, native }) => ({
  contestants: { arkwire: oneThread, "ark-groth16, one thread": native(false) },
  targets: [{ peer: "ark-groth16, one thread", must: 0.7 }],
});

const onTwoCores = ({ allCores, oneThread, snarkjs, native }) => ({
  contestants: {
    arkwire: allCores,
    "arkwire on one thread": oneThread,
    "snarkjs, all its threads": snarkjs,
    "ark-groth16, two threads": native(true),
  },
  targets: [
    { peer: "snarkjs, all its threads", must: 3 },
    { peer: "ark-groth16, two threads", must: 0.7 },
  ],
});

/** `circuit` makes the circuit, or gives nothing if it needs the corpus and there is none. */
function rowsFor(title, rounds, circuit) {
  let prepared;
  return Object.entries({ "one thread": onOneThread, "two cores": onTwoCores }).map(
    ([where, row]) =>
      async () => {
        const [name, made] = [`${title}, on ${where}`, prepared ?? circuit()];
        if (!made) return { name, missing: "ARKWIRE_CORPUS is not set" };
        prepared ??= await provers(made);
        return { name, unit: "ms", rounds, warmUp: 2000, expected: true, ...row(prepared) };
      },
  );
}

const corpus = process.env.ARKWIRE_CORPUS;
const zerokit = () => corpus && circuitLike(join(corpus, "zerokit/height20.zkey"));

export const proving = {
  title: "A Groth16 proof on BN254",
  rows: [
    ...rowsFor("zerokit's matrices, 5,820 constraints", 5, zerokit),
    ...rowsFor("2^16 constraints", 3, () => squarings(CONSTRAINTS)).map(long),
  ],
};
