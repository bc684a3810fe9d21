use ark_ec::pairing::Pairing;
use ark_groth16::PreparedVerifyingKey;
use ark_serialize::CanonicalSerialize;
use ark_std::rand::{CryptoRng, Rng};
use dock_crypto_utils::transcript::{MerlinTranscript, Transcript};
use legogroth16::aggregation::groth16::{AggregateProof, verify_aggregate_proof};
use legogroth16::aggregation::srs::VerifierSRS;

/// Verifies an aggregate from arkwire's `aggregate`. Read it with `deserialize_compressed`, which validates.
pub fn verify<E: Pairing>(
    srs: &VerifierSRS<E>,
    key: &PreparedVerifyingKey<E>,
    inputs: &[Vec<E::ScalarField>],
    proof: &AggregateProof<E>,
    rng: impl Rng + CryptoRng,
) -> bool {
    if proof.tmipp.gipa.nproofs != srs.n || !(1..=srs.n as usize).contains(&inputs.len()) {
        return false;
    }
    let mut transcript = MerlinTranscript::new(b"arkwire snarkpack v1");
    transcript.append(b"srs", srs);
    transcript.append(b"verifying-key", &key.vk);
    transcript.append(b"count", &(inputs.len() as u64));
    inputs.iter().for_each(|of_one| transcript.append(b"public-inputs", of_one));
    let mut padded = inputs.to_vec();
    padded.resize(srs.n as usize, inputs[inputs.len() - 1].clone());
    let mut transcript = Complete(transcript, proof);
    verify_aggregate_proof(srs, key, &padded, proof, rng, &mut transcript, None).is_ok()
}

/// Appends the messages that legogroth16 leaves out, each before the challenge that follows it.
struct Complete<'a, E: Pairing>(MerlinTranscript, &'a AggregateProof<E>);

#[rustfmt::skip]
impl<E: Pairing> Transcript for Complete<'_, E> {
    fn append<S: CanonicalSerialize>(&mut self, label: &'static [u8], element: &S) {
        self.0.append(label, element)
    }

    fn challenge_scalar<F: ark_ff::Field>(&mut self, label: &'static [u8]) -> F {
        let (transcript, gipa) = (&mut self.0, &self.1.tmipp.gipa);
        if label == b"first-challenge" {
            transcript.append(b"zab_l", &gipa.z_ab[0].0);
            transcript.append(b"zab_r", &gipa.z_ab[0].1);
            transcript.append(b"zc_l", &gipa.z_c[0].0);
            transcript.append(b"zc_r", &gipa.z_c[0].1);
            transcript.append(b"tab_l", &gipa.comms_ab[0].0);
            transcript.append(b"tab_r", &gipa.comms_ab[0].1);
            transcript.append(b"tuc_l", &gipa.comms_c[0].0);
            transcript.append(b"tuc_r", &gipa.comms_c[0].1);
        } else if label == b"z-challenge" {
            transcript.append(b"final-a", &gipa.final_a);
            transcript.append(b"final-b", &gipa.final_b);
            transcript.append(b"final-c", &gipa.final_c);
        }
        transcript.challenge_scalar(label)
    }

    // The verifier calls none of these.
    fn append_without_static_label<S>(&mut self, _: &[u8], _: &S) { unreachable!() }
    fn append_message(&mut self, _: &'static [u8], _: &[u8]) { unreachable!() }
    fn append_message_without_static_label(&mut self, _: &[u8], _: &[u8]) { unreachable!() }
    fn challenge_bytes(&mut self, _: &'static [u8], _: &mut [u8]) { unreachable!() }
    fn challenge_bytes_without_static_label(&mut self, _: &[u8], _: &mut [u8]) { unreachable!() }
    fn challenge_scalar_without_static_label<F>(&mut self, _: &[u8]) -> F { unreachable!() }
    fn challenge_scalars<F>(&mut self, _: &'static [u8], _: usize) -> Vec<F> { unreachable!() }
    fn challenge_scalars_without_static_label<F>(&mut self, _: &[u8], _: usize) -> Vec<F> { unreachable!() }
    fn challenge_group_elem<G>(&mut self, _: &'static [u8]) -> G { unreachable!() }
    fn challenge_group_elem_without_static_label<G>(&mut self, _: &[u8]) -> G { unreachable!() }
}
