//! The proof of bench/rows/bulletproofs.js, from the same seed.

use crate::{reply, timed};
use ark_bulletproofs::r1cs::{ConstraintSystem, Prover};
use ark_bulletproofs::{BulletproofGens, PedersenGens};
use ark_secq256k1::{Affine, Fr};
use ark_serialize_04::CanonicalSerialize;
use harness::{Answer, Request};
use merlin::Transcript;
use rand_chacha::{ChaCha20Rng, rand_core::SeedableRng};

pub fn prove(request: &Request) -> Answer {
    let multipliers = request.usize("multipliers");
    let (pedersen, gens) =
        (PedersenGens::<Affine>::default(), BulletproofGens::new(multipliers, 1));
    let (proof, ms) = timed(|| {
        let mut prover = Prover::new(&pedersen, Transcript::new(b"squarings"));
        let (_, root) = prover.commit(Fr::from(3u8), Fr::from(5u8));
        (0..multipliers).fold(root, |x, _| prover.multiply(x.into(), x.into()).2);
        prover.prove(&mut ChaCha20Rng::seed_from_u64(1), &gens)
    });
    let mut bytes = Vec::new();
    let proof = proof.map_err(|error| format!("{error:?}"))?;
    proof.serialize_uncompressed(&mut bytes).map_err(|error| error.to_string())?;
    reply(&bytes, ms)
}
