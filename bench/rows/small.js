import { bls12_381 as noble } from "@noble/curves/bls12-381.js";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { Proof } from "arkwire/groth16";
import { points, repeated } from "../data.js";
import { classWorkloads } from "./classes-workload.js";

const { G1, G2 } = bls12_381;
const TIMES = 64;

/** `ours` and `theirs` decode one of `inputs` and return a coordinate of it. */
function warm(name, inputs, expected, ours, theirs) {
  const contestant = (decode) => ({ run: repeated(TIMES, (i) => decode(inputs[i])), digest: String });
  return {
    name,
    unit: "µs",
    per: TIMES,
    rounds: 9,
    warmUp: 1000,
    expected: String(expected),
    contestants: { arkwire: contestant(ours), "@noble/curves": contestant(theirs) },
    targets: [{ peer: "@noble/curves", must: 5 }],
  };
}

function onePoint(G, Noble) {
  const values = points(G, TIMES).toArray();
  const low = ({ y }) => y.c0 ?? y;
  return warm(
    `one point of ${G.name}, compressed, checked`,
    values.map((point) => G.serializeCompressed(point)),
    low(values.at(-1)),
    (bytes) => low(G.deserializeCompressed(bytes)),
    (bytes) => low(Noble.fromBytes(bytes).toAffine()),
  );
}

const proofs = () =>
  Array.from({ length: TIMES }, (_, i) =>
    Proof.of(bls12_381).from({
      a: points(G1, TIMES).at(i),
      b: points(G2, TIMES).at(i),
      c: points(G1, TIMES).at(-1 - i),
    }),
  );

function nobleProof(bytes) {
  noble.G1.Point.fromBytes(bytes.subarray(0, 48));
  noble.G2.Point.fromBytes(bytes.subarray(48, 144));
  return noble.G1.Point.fromBytes(bytes.subarray(144)).toAffine().y;
}

const oneProof = () =>
  warm(
    "one Groth16 proof on BLS12-381, compressed, checked",
    proofs().map((proof) => proof.serializeCompressed()),
    proofs().at(-1).c.y,
    (bytes) => Proof.of(bls12_381).deserializeCompressed(bytes).c.y,
    nobleProof,
  );

function ordinaryClass(direction) {
  const per = 1000;
  // classWorkloads has compared what each library reads back with the record.
  const [ours, ...peers] = classWorkloads().map((library) => [
    library.name,
    {
      run: repeated(per, library[direction]),
      digest: (result) => (direction === "read" ? result.items.length === 8 : result.length > 0),
    },
  ]);
  return {
    name: `an ordinary class with 8 nested items, ${direction}`,
    unit: "µs",
    per,
    rounds: 21,
    expected: true,
    contestants: Object.fromEntries([ours, ...peers]),
    targets: peers.map(([peer]) => ({ peer, must: 1 })),
  };
}

export const smallValues = {
  title: "Small values",
  rows: [
    () => onePoint(G1, noble.G1.Point),
    () => onePoint(G2, noble.G2.Point),
    oneProof,
    () => ordinaryClass("read"),
    () => ordinaryClass("write"),
  ],
};
