// The schemes that no crate judges on BW6-761, against each other and against kzg10, which one does.
import { testRng } from "arkwire/algebra";
import { bw6_761 } from "arkwire/curves/bw6_761";
import {
  CommitterKey,
  CommitterKeyStream,
  kzg10,
  UnivariateKzgPCS,
  UnivariateUniversalParams,
} from "arkwire/kzg";
import { DensePolynomial } from "arkwire/poly";
import { GenericSRS, PreparedProverSRS } from "arkwire/snarkpack";
import { expect, test } from "vitest";

const rng = testRng();
const key = CommitterKey.of(bw6_761).create(9, 2, rng);
const f = DensePolynomial.of(bw6_761.Fr).rand(9, rng);

test("every KZG gives kzg10's opening, and accepts no other value", async () => {
  const { powers } = kzg10.UniversalParams.of(bw6_761).fromSrs(key).trim(9);
  const { evaluation, proof } = powers.open(f, 5n);
  const pcs = UnivariateKzgPCS.of(bw6_761);
  const { proverParam, verifierParam } = UnivariateUniversalParams.of(bw6_761).fromSrs(key).trim(9);
  const streamed = await CommitterKeyStream.of(bw6_761).fromSrs(key).open(f.coeffs.toArray().reverse(), 5n);
  for (const opening of [key.open(f, 5n), streamed, pcs.open(proverParam, f, 5n)]) {
    expect([opening.evaluation, opening.proof.equals(proof.w)]).toEqual([evaluation, true]);
  }
  const verdicts = [evaluation, 1n].flatMap((value) => [
    key.verifierKey().verify(key.commit(f), 5n, value, proof.w),
    pcs.verify(verifierParam, key.commit(f), 5n, value, proof.w),
  ]);
  expect(verdicts).toEqual([true, true, false, false]);
});

test("SnarkPack's prepared reference string passes its check after a round trip", () => {
  const Srs = GenericSRS.of(bw6_761);
  const srs = Srs.read(Srs.setupFakeSrs(2, rng).write());
  const { proverSrs } = srs.specialize(2);
  const Prepared = PreparedProverSRS.of(bw6_761);
  const prepared = Prepared.deserializeCompressed(Prepared.fromProverSRS(proverSrs).serializeCompressed());
  expect(prepared.verifyPowers()).toBe(true);
});
