import { pedersen as scurePedersen } from "@scure/starknet";
import { Packed, Vec } from "arkwire";
import { BulletproofGens } from "arkwire/bulletproofs";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { secq256k1 } from "arkwire/curves/secq256k1";
import { starkcurve } from "arkwire/curves/starkcurve";
import { starknetPedersen } from "arkwire/pedersen";
import { Radix2EvaluationDomain } from "arkwire/poly";
import { buildBls12381 } from "ffjavascript";
import mcl from "mcl-wasm";
import { COUNT, digestWith, fileOf, hex, long, points, repeated, scalars, sha256 } from "../data.js";
import { arkworks } from "../native.js";
import { bulletproof } from "./bulletproofs.js";
import { aggregateVerification, aggregation } from "./snarkpack.js";

const { G1, G2, Fr, GT } = bls12_381;
const SINGLE_THREAD = true;

async function msm() {
  const [bases, factors] = [points(G1), scalars(Fr, COUNT, 2n)];
  const [baseBytes, factorBytes] = [
    Packed(G1).serializeUncompressed(bases),
    Packed(Fr).serializeUncompressed(factors),
  ];
  const ff = await buildBls12381(SINGLE_THREAD);
  const ffBases = await ff.G1.batchUtoLEM(baseBytes.slice(8));
  const ffFactors = factorBytes.slice(8);
  const logarithm = Fr.sumOfProducts(scalars(Fr, COUNT).toArray(), factors.toArray());
  return {
    name: "MSM of 65,536 on bls12_381.G1",
    unit: "ms",
    rounds: 3,
    expected: digestWith(G1)(G1.generator.mul(logarithm)),
    contestants: {
      arkwire: { run: () => G1.msm(bases, factors), digest: digestWith(G1) },
      arkworks: arkworks({
        op: "msm",
        type: G1.name,
        bases: fileOf(baseBytes),
        scalars: fileOf(factorBytes),
      }),
      ffjavascript: {
        run: () => ff.G1.multiExpAffine(ffBases, ffFactors),
        digest: (sum) => sha256(ff.G1.toUncompressed(sum)),
      },
    },
    targets: [
      { peer: "arkworks", must: 0.5 },
      { peer: "ffjavascript", must: 2.5 },
    ],
  };
}

async function fft() {
  const values = scalars(Fr, COUNT);
  const domain = Radix2EvaluationDomain.of(Fr).create(COUNT);
  const bytes = Packed(Fr).serializeUncompressed(values);
  const ff = await buildBls12381(SINGLE_THREAD);
  const ffValues = await ff.Fr.batchToMontgomery(bytes.slice(8));
  // ffjavascript has another root of unity, so it gives the same values in another order.
  const positions = new Map(Array.from(domain.elements(), (x, i) => [x, i]));
  const step = positions.get(ff.Fr.toObject(ff.Fr.w[16]));
  function reorder(result) {
    const ordered = [];
    for (let i = 0; i < COUNT; i++)
      ordered[(i * step) % COUNT] = ff.Fr.toObject(result.subarray(32 * i, 32 * i + 32));
    return Packed(Fr).from(ordered);
  }
  const digest = digestWith(Packed(Fr));
  return {
    name: "FFT of 65,536 on bls12_381.Fr",
    unit: "ms",
    rounds: 15,
    expected: digest(domain.fft(values)),
    contestants: {
      arkwire: { run: () => domain.fft(values), digest },
      arkworks: arkworks({ op: "fft", type: Fr.name, path: fileOf(bytes) }),
      ffjavascript: { run: () => ff.Fr.fft(ffValues), digest: (result) => digest(reorder(result)) },
    },
    targets: [{ peer: "ffjavascript", must: 2 }],
  };
}

const counted = (count) => count.toLocaleString("en-US");

function msmOnBn254(count, must, aim) {
  const { G1, Fr } = bn254;
  const [bases, factors] = [points(G1, count), scalars(Fr, count, 2n)];
  const files = {
    bases: fileOf(Packed(G1).serializeUncompressed(bases)),
    scalars: fileOf(Packed(Fr).serializeUncompressed(factors)),
  };
  const logarithm = Fr.sumOfProducts(scalars(Fr, count).toArray(), factors.toArray());
  return {
    name: `MSM of ${counted(count)} on ${G1.name}`,
    unit: "ms",
    rounds: count < COUNT ? 15 : 5,
    expected: digestWith(G1)(G1.generator.mul(logarithm)),
    contestants: {
      arkwire: { run: () => G1.msm(bases, factors), digest: digestWith(G1) },
      arkworks: arkworks({ op: "msm", type: G1.name, ...files }),
    },
    targets: [{ peer: "arkworks", must, aim }],
  };
}

/** `type` is `Packed` or `Vec`. An array's time includes taking its bigints apart, and making new ones. */
function fftOnBn254(count, type, target) {
  const { Fr } = bn254;
  const [packed, domain] = [scalars(Fr, count), Radix2EvaluationDomain.of(Fr).create(count)];
  const values = type === Vec ? packed.toArray() : packed;
  return {
    name: `FFT of ${counted(count)} on ${Fr.name}, ${type === Vec ? "in an array" : "packed"}`,
    unit: "ms",
    rounds: 21,
    expected: digestWith(Packed(Fr))(domain.fft(packed)),
    contestants: {
      arkwire: { run: () => domain.fft(values), digest: digestWith(type(Fr)) },
      arkworks: arkworks({
        op: "fft",
        type: Fr.name,
        path: fileOf(Packed(Fr).serializeUncompressed(packed)),
      }),
    },
    targets: target ? [{ peer: "arkworks", ...target }] : [],
  };
}

/** A point remembers that it is in the subgroup, so for its first product each round makes the points anew. */
function scalarMul({ isFirst }) {
  const per = 200;
  const [packed, factors] = [points(G1, per), scalars(Fr, per, 2n).toArray()];
  const bases = packed.toArray();
  const files = {
    bases: fileOf(Vec(G1).serializeUncompressed(bases)),
    scalars: fileOf(Vec(Fr).serializeUncompressed(factors)),
  };
  return {
    name: `\`mulUnsafe\` on ${G1.name}, ${isFirst ? "a point's first" : "on a point used before"}`,
    unit: "µs",
    per,
    rounds: 15,
    expected: digestWith(Vec(G1))(bases.map((base, i) => base.mul(factors[i]))),
    contestants: {
      arkwire: {
        run: () => (isFirst ? packed : bases).map((base, i) => base.mulUnsafe(factors[i])),
        digest: digestWith(Vec(G1)),
      },
      arkworks: arkworks({ op: "scalarMul", ...files }),
    },
    targets: [{ peer: "arkworks", must: 0.5, aim: 0.7 }],
  };
}

async function pairing() {
  const per = 50;
  const [p, q] = [points(G1, 1).at(0), points(G2, 1).at(0)];
  const [g1, g2] = [hex(G1.serializeCompressed(p)), hex(G2.serializeCompressed(q))];
  await mcl.init(mcl.BLS12_381);
  const [mclP, mclQ] = [new mcl.G1(), new mcl.G2()];
  mclP.setStr(`1 ${p.x} ${p.y}`);
  mclQ.setStr(`1 ${q.x.c0} ${q.x.c1} ${q.y.c0} ${q.y.c1}`);
  return {
    name: "a pairing on BLS12-381",
    unit: "ms",
    per,
    expected: digestWith(GT)(bls12_381.pairing(p, q)),
    contestants: {
      arkwire: { run: repeated(per, () => bls12_381.pairing(p, q)), digest: digestWith(GT) },
      arkworks: arkworks({ op: "pairing", g1, g2, iterations: per }),
      "mcl-wasm": {
        run: repeated(per, () => mcl.pairing(mclP, mclQ)),
        digest: (value) => sha256(value.serialize()),
      },
    },
    targets: [{ peer: "mcl-wasm", must: 1 }],
  };
}

function starknet() {
  const per = 100;
  const inputs = scalars(starkcurve.Fq, per + 1).toArray();
  const contestant = (hash) => ({
    run: repeated(per, (i) => hash(inputs[i], inputs[i + 1])),
    digest: BigInt,
  });
  return {
    name: "Starknet's Pedersen hash",
    unit: "µs",
    per,
    expected: BigInt(scurePedersen(inputs[per - 1], inputs[per])),
    contestants: { arkwire: contestant(starknetPedersen.hash), "@scure/starknet": contestant(scurePedersen) },
    targets: [{ peer: "@scure/starknet", must: 10 }],
  };
}

function bulletproofGens() {
  const Gens = BulletproofGens.of(secq256k1.G);
  const run = () => Gens.create(4096, 1);
  return {
    name: "BulletproofGens.create(4096, 1) on secq256k1",
    unit: "ms",
    expected: digestWith(Gens)(run()),
    contestants: {
      arkwire: { run, digest: digestWith(Gens) },
      "ark-bulletproofs": arkworks({ op: "bulletproofGens", capacity: 4096, parties: 1 }),
    },
    targets: [{ peer: "ark-bulletproofs", must: 0.5 }],
  };
}

export const algebra = {
  title: "Algebra and schemes",
  rows: [
    () => msmOnBn254(256, 0.7, 1),
    () => msmOnBn254(4096, 0.85, 1.1),
    () => msmOnBn254(COUNT, 1, 1.3),
    long(msm),
    () => fftOnBn254(4096, Packed, { must: 0.45, aim: 0.7 }),
    () => fftOnBn254(COUNT, Packed, { must: 0.55, aim: 0.8 }),
    () => fftOnBn254(4096, Vec),
    () => fftOnBn254(COUNT, Vec),
    long(fft),
    () => scalarMul({ isFirst: true }),
    () => scalarMul({ isFirst: false }),
    pairing,
    starknet,
    bulletproofGens,
    long(bulletproof),
    long(() => bulletproof({ parallel: true })),
    long(aggregation),
    long(() => aggregation({ parallel: true })),
    long(aggregateVerification),
  ],
};
