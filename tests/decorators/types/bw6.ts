// What is declared for a `PairingCurve` takes BW6-761, with that curve's types, and keeps its own on the others.
import { Canonical, CanonicalGeneric, canonical, field, type PackedVector, toHex, Vec, vec } from "arkwire";
import type { Fp2, Fp12, PairingCurve, Point } from "arkwire/algebra";
import { bn254 } from "arkwire/curves/bn254";
import { bw6_761, type Fp6Over3, type G2Point, type OnBW6 } from "arkwire/curves/bw6_761";
import { Groth16, PreparedVerifyingKey, Proof, ProvingKey, VerifyingKey } from "arkwire/groth16";
import {
  CommitterKey,
  CommitterKeyStream,
  kzg10,
  UnivariateKzgPCS,
  UnivariateUniversalParams,
} from "arkwire/kzg";
import { DensePolynomial } from "arkwire/poly";
import type { Circuit } from "arkwire/r1cs";
import { readStream } from "arkwire/stream";

declare const bytes: Uint8Array;
declare const circuit: Circuit;

const groth16 = Groth16.of(bw6_761);
const { provingKey, verifyingKey } = groth16.setup(circuit);
const proof: OnBW6<Proof> = groth16.prove(provingKey, circuit);
groth16.verify(groth16.prepareVerifyingKey(verifyingKey), [1n], proof);
groth16.verify(
  VerifyingKey.of(bw6_761).deserializeCompressed(bytes),
  [],
  Proof.of(bw6_761).from({ ...proof }),
);
groth16.prove(await readStream(ProvingKey.of(bw6_761), bytes), circuit).serializeCompressed();
groth16.verify(verifyingKey, [], await groth16.proveAsync(provingKey, circuit));
toHex(Vec(Proof.of(bw6_761)), [proof.clone()]);
bw6_761.pairing(proof.a, proof.clone().b);
export const x: bigint = provingKey.vk.betaG2.x;
export const query: PackedVector<G2Point> = provingKey.bG2Query;
export const target: Fp6Over3 = PreparedVerifyingKey.of(bw6_761).deserializeCompressed(bytes).alphaG1BetaG2;
proof.b.x.c0; // refused
Groth16.of(bn254).verify(verifyingKey, [], proof); // refused

const f = DensePolynomial.of(bw6_761.Fr).rand(3);
const key = CommitterKey.of(bw6_761).create(3, 1);
const opening = key.open(f, 1n);
key.verifierKey().verify(key.commit(f), 1n, opening.evaluation, opening.proof);
CommitterKeyStream.of(bw6_761).fromSrs(key);
const { proverParam } = UnivariateUniversalParams.of(bw6_761).fromSrs(key).trim(3);
UnivariateKzgPCS.of(bw6_761).commit(proverParam, f);
const { powers, verifierKey } = kzg10.UniversalParams.of(bw6_761).setupForTesting(3, false).trim(3);
const { commitment, randomness } = powers.commit(f);
verifierKey.verify(commitment, 1n, 1n, powers.open(f, 1n, randomness).proof);
export const h: G2Point = verifierKey.h;

@canonical
class Signed extends CanonicalGeneric<PairingCurve> {
  @field((curve: PairingCurve) => Proof.of(curve)) proof!: Proof;
  @vec((curve: PairingCurve) => curve.G2) keys!: Point<Fp2>[];
}
@canonical
class Outer extends Canonical {
  @field(Signed.of(bw6_761)) signed!: OnBW6<Signed>;
  @field(bw6_761.G2) key!: G2Point;
}
const { signed } = Outer.deserializeCompressed(bytes);
export const keys: G2Point[] = [signed.proof.b, ...signed.keys];

export function onAnyCurve<E extends PairingCurve>(curve: E, untyped: ReturnType<typeof JSON.parse>): Fp12 {
  const schemes: Groth16[] = [
    Groth16.of(curve),
    Groth16.of(untyped),
    ...[curve].map((each) => Groth16.of(each)),
  ];
  const last: ReturnType<typeof Groth16.of> = schemes[0];
  const proofs: Proof[] = [
    Proof.of(curve).deserializeCompressed(bytes),
    Proof.of(untyped).deserializeCompressed(bytes),
  ];
  last.curve.Fq2.square(proofs[0].b.x);
  return curve.Fq12.square(curve.pairing(proofs[0].a, proofs[0].b));
}
onAnyCurve(bw6_761, 0); // refused
