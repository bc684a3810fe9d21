//! bellman's parameters, key and proof on BLS12-381, for a square root of 49.

use bellman::groth16::{self, Proof, VerifyingKey};
use bellman::{Circuit, ConstraintSystem, SynthesisError};
use bls12_381::{Bls12, Scalar};
use harness::{Answer, Out, Request, json};
use rand_chacha::{ChaCha20Rng, rand_core::SeedableRng};

struct Square;

impl Circuit<Scalar> for Square {
    fn synthesize<CS: ConstraintSystem<Scalar>>(self, cs: &mut CS) -> Result<(), SynthesisError> {
        let root = cs.alloc(|| "root", || Ok(Scalar::from(7)))?;
        let square = cs.alloc_input(|| "square", || Ok(Scalar::from(49)))?;
        cs.enforce(|| "squaring", |a| a + root, |b| b + root, |c| c + square);
        Ok(())
    }
}

pub fn write(out: &Out) {
    let rng = &mut ChaCha20Rng::seed_from_u64(1);
    let parameters = groth16::generate_random_parameters::<Bls12, _, _>(Square, rng).unwrap();
    let proof = groth16::create_random_proof(Square, &parameters, rng).unwrap();
    let mut files = [vec![], vec![], vec![]];
    parameters.write(&mut files[0]).unwrap();
    parameters.vk.write(&mut files[1]).unwrap();
    proof.write(&mut files[2]).unwrap();
    for (name, bytes) in ["bellman.params", "bellman.vk", "bellman.proof"].iter().zip(files) {
        out.bytes(name, &bytes);
    }
}

pub fn verify(request: &Request) -> Answer {
    let key = VerifyingKey::<Bls12>::read(&request.bytes("key")[..])?;
    let proof = Proof::read(&request.bytes("proof")[..])?;
    let scalar = |bytes: &[u8]| Scalar::from_bytes(bytes.try_into().unwrap()).unwrap();
    let inputs: Vec<Scalar> = request.bytes("inputs").chunks(32).map(scalar).collect();
    Ok(json!(groth16::verify_proof(&groth16::prepare_verifying_key(&key), &proof, &inputs).is_ok()))
}
