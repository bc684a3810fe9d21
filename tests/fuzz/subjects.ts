// Every kind of type, each with a few valid values to damage.
import { Enum, Lazy, Mapped, Option, Struct, string, u8, u16, u64, unit, Vec } from "arkwire";
import { testRng } from "arkwire/algebra";
import { BulletproofGens, PedersenGens, RangeProof } from "arkwire/bulletproofs";
import { bn254 } from "arkwire/curves/bn254";
import { ed_on_bls12_377 } from "arkwire/curves/ed_on_bls12_377";
import { secq256k1 } from "arkwire/curves/secq256k1";
import { ArkZkey } from "arkwire/formats";
import { CommitterKey, kzg10, UnivariateUniversalParams } from "arkwire/kzg";
import { PedersenCompressedCRH, PedersenCRH } from "arkwire/pedersen";
import * as poly from "arkwire/poly";
import { GenericSRS, PairCommitment, PreparedProverSRS, SnarkPack } from "arkwire/snarkpack";
import { Transcript } from "arkwire/transcript";
import { bytesOf } from "../compat/samples.js";
import { types } from "../compat/types.js";
import { groth16Sample } from "../formats/samples.js";

function userTypes() {
  const Tree = Struct({ label: Option(string), children: Vec(Lazy(() => Tree)) });
  const Expression = Enum({ zero: unit, number: u16, negated: Lazy(() => Expression) }, { tag: u8 });
  const Time = Mapped(u64, {
    decode(ms) {
      if (ms > 8.64e15) throw new RangeError("no Date is that late");
      return new Date(Number(ms));
    },
    encode: (date) => BigInt(date.getTime()),
  });
  const leaf = { label: "leaf", children: [] };
  return [
    {
      name: "a recursive struct",
      type: Tree,
      values: [{ label: null, children: [leaf, { ...leaf, children: [leaf] }] }],
    },
    {
      name: "a recursive enum",
      type: Expression,
      values: [{ kind: "negated", value: { kind: "number", value: 5 } }],
    },
    { name: "a mapped type", type: Time, values: [new Date(1e12)] },
    { name: "Vec<Vec<()>>", type: Vec(Vec(unit)), values: [[[null, null], []]] },
  ];
}

/** An instance of each serializable class that the package exports. */
function instances() {
  const rng = testRng();
  const { Fr, G1 } = bn254;
  const domain = poly.GeneralEvaluationDomain.of(Fr).create(4);
  const dense = poly.DensePolynomial.of(Fr).rand(2, rng);
  const committerKey = CommitterKey.of(bn254).create(3, 2, rng);
  const jellyfish = UnivariateUniversalParams.of(bn254).fromSrs(committerKey);
  const params = kzg10.UniversalParams.of(bn254).setupForTesting(2, true, rng);
  const { powersOfG, h, betaH } = params;
  const srs = GenericSRS.of(bn254).setupFakeSrs(2, rng);
  const { proverSrs, verifierSrs } = srs.specialize(2);
  const preparedSrs = PreparedProverSRS.of(bn254).fromProverSRS(srs.specialize(1).proverSrs);
  const size = { numWindows: 2, windowSize: 4 };
  const crh = PedersenCRH.of(ed_on_bls12_377.G).setup(size, rng);
  const { groth16, provingKey, verifyingKey, matrices, proof } = groth16Sample(bn254);
  const bulletproofGens = BulletproofGens.of(secq256k1.G).create(2, 2);
  const pedersenGens = PedersenGens.of(secq256k1.G).default();
  return [
    domain,
    poly.Radix2EvaluationDomain.of(Fr).create(8),
    poly.MixedRadixEvaluationDomain.of(Fr).create(6),
    poly.Evaluations.of(Fr).fromVecAndDomain([1n, 2n, 3n, 4n], domain),
    dense,
    poly.SparsePolynomial.of(Fr).fromDense(dense),
    poly.MultivariatePolynomial.of(Fr).fromCoefficientsVec(2, [
      [
        3n,
        [
          [0, 1],
          [1, 2],
        ],
      ],
      [4n, []],
    ]),
    poly.DenseMultilinearExtension.of(Fr).fromEvaluationsVec(1, [1n, 2n]),
    poly.SparseMultilinearExtension.of(Fr).fromEvaluations(3, [
      [1, 2n],
      [6, 3n],
    ]),
    committerKey,
    committerKey.verifierKey(),
    jellyfish,
    jellyfish.extractProverParam(2),
    jellyfish.extractVerifierParam(1),
    params,
    kzg10.Powers.of(bn254).from({ powersOfG, powersOfGammaG: powersOfG }),
    kzg10.VerifierKey.of(bn254).from({ g: powersOfG.at(0), gammaG: G1.generator, h, betaH }),
    kzg10.Commitment.of(bn254).from({ point: G1.generator }),
    kzg10.Proof.of(bn254).from({ w: G1.generator, randomV: 5n }),
    kzg10.Randomness.of(bn254).from({ blindingPolynomial: dense }),
    srs,
    proverSrs,
    proverSrs.vkey,
    proverSrs.wkey,
    verifierSrs,
    preparedSrs,
    preparedSrs.preparedVkey,
    PairCommitment.of(bn254).single(proverSrs.vkey, proverSrs.wkey.a),
    SnarkPack.of(bn254).aggregateForLegogroth16(proverSrs, Transcript.create(""), [proof, proof]),
    bulletproofGens,
    pedersenGens,
    RangeProof.create(pedersenGens, bulletproofGens, 2).prove(Transcript.create(""), [3n], [5n], testRng())
      .proof,
    crh,
    crh.parameters,
    PedersenCompressedCRH.of(ed_on_bls12_377.G).setup(size, rng),
    provingKey,
    verifyingKey,
    groth16.prepareVerifyingKey(verifyingKey),
    proof,
    ArkZkey.of(bn254).create({ provingKey, matrices }),
  ];
}

export function subjects() {
  const arkworks = types.map(({ title, codec, samples }) => ({
    name: title,
    type: codec,
    values: samples.map((sample) => codec.deserializeUncompressedUnchecked(bytesOf(sample, "uncompressed"))),
  }));
  const classes = instances().map((value) => ({
    name: value.constructor.name,
    type: value.constructor,
    values: [value],
  }));
  return [...arkworks, ...userTypes(), ...classes];
}
