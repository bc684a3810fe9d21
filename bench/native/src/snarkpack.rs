//! legogroth16's side of bench/rows/snarkpack.js.

use crate::{reply, timed};
use ark_bls12_381_04::{Bls12_381, Fr};
use ark_groth16_04::{Proof, prepare_verifying_key};
use ark_serialize_04::{CanonicalDeserialize, CanonicalSerialize, Valid};
use dock_crypto_utils::transcript::MerlinTranscript;
use harness::{Answer, Request};
use legogroth16::aggregation::groth16::{AggregateProof, aggregate_proofs};
use legogroth16::aggregation::srs::{PreparedProverSRS, ProverSRS};
use rand_chacha::{ChaCha20Rng, rand_core::SeedableRng};

mod sound {
    use {ark_ec_04 as ark_ec, ark_ff_04 as ark_ff, ark_groth16_04 as ark_groth16};
    use {ark_serialize_04 as ark_serialize, ark_std_04 as ark_std};
    include!("../../../tests/rust/crates/snarkpack/src/sound.rs");
}

fn load<T: CanonicalDeserialize>(request: &Request, key: &str) -> T {
    let bytes = std::fs::read(request.str(key)).unwrap();
    T::deserialize_uncompressed_unchecked(&bytes[..]).unwrap()
}

/// The SRS is prepared before the clock starts.
pub fn aggregate(request: &Request) -> Answer {
    let srs = PreparedProverSRS::from(load::<ProverSRS<Bls12_381>>(request, "srs"));
    let proofs: Vec<Proof<Bls12_381>> = load(request, "proofs");
    let (proof, ms) =
        timed(|| aggregate_proofs(srs, &mut MerlinTranscript::new(b"bench"), &proofs));
    let mut bytes = Vec::new();
    proof.unwrap().serialize_uncompressed(&mut bytes).unwrap();
    reply(&bytes, ms)
}

/// arkwire's `verify` tests that the elements are in their groups, so this does too.
pub fn verify(request: &Request) -> Answer {
    let (srs, key) = (load(request, "srs"), prepare_verifying_key(&load(request, "key")));
    let inputs: Vec<Vec<Fr>> = load(request, "inputs");
    let proof: AggregateProof<Bls12_381> = load(request, "aggregate");
    let rng = ChaCha20Rng::seed_from_u64(1);
    let (holds, ms) =
        timed(|| proof.check().is_ok() && sound::verify(&srs, &key, &inputs, &proof, rng));
    reply(&[holds.into()], ms)
}
