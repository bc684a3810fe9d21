//! ark-groth16's prover on BN254, for a key of circom's reduction.

use ark_bn254::{Bn254, Fr};
use ark_ff::PrimeField;
use ark_groth16::r1cs_to_qap::{R1CSToQAP, evaluate_constraint};
use ark_groth16::{Groth16, ProvingKey};
use ark_poly::EvaluationDomain;
use ark_relations::gr1cs::{ConstraintSystemRef, Matrix, Result};
use ark_serialize::Compress;
use ark_std::{cfg_iter, cfg_iter_mut};
use harness::{Answer, Request};
#[cfg(feature = "parallel")]
use rayon::prelude::*;

use crate::{load, reply_with, timed};

/// The prover's half of circom's reduction, in six transforms. ark-circom has it too, but cannot be
/// built without a WebAssembly runtime.
struct Circom;

impl R1CSToQAP for Circom {
    /// AB - C at the odd roots of order 2m.
    fn witness_map_from_matrices<F: PrimeField, D: EvaluationDomain<F>>(
        matrices: &[Matrix<F>],
        inputs: usize,
        rows: usize,
        z: &[F],
    ) -> Result<Vec<F>> {
        let domain = D::new(rows + inputs).unwrap();
        let coset = domain.get_coset(D::new(2 * domain.size()).unwrap().element(1)).unwrap();
        let times_z = |matrix: &Matrix<F>| -> Vec<F> {
            cfg_iter!(matrix).map(|row| evaluate_constraint(row, z)).collect()
        };
        let (mut a, mut b) = (times_z(&matrices[0]), times_z(&matrices[1]));
        let mut c: Vec<F> = cfg_iter!(a).zip(&b).map(|(a, b)| *a * b).collect();
        a.extend(&z[..inputs]);
        for values in [&mut a, &mut b, &mut c] {
            domain.ifft_in_place(values);
            coset.fft_in_place(values);
        }
        cfg_iter_mut!(a).zip(b).zip(c).for_each(|((a, b), c)| *a = *a * b - c);
        Ok(a)
    }

    fn instance_map_with_evaluation<F: PrimeField, D: EvaluationDomain<F>>(
        _: ConstraintSystemRef<F>,
        _: &F,
    ) -> Result<(Vec<F>, Vec<F>, Vec<F>, F, usize, usize)> {
        unreachable!("only a setup needs this")
    }

    fn h_query_scalars<F: PrimeField, D: EvaluationDomain<F>>(
        _: usize,
        _: F,
        _: F,
        _: F,
    ) -> Result<Vec<F>> {
        unreachable!("only a setup needs this")
    }
}

pub fn prove(request: &Request) -> Answer {
    let (key, [inputs, _, rows, ..], matrices): (ProvingKey<Bn254>, [usize; 6], [Matrix<Fr>; 3]) =
        load(request.str("key"), Compress::No)?;
    let (r, s, z): (Fr, Fr, Vec<Fr>) = load(request.str("secrets"), Compress::No)?;
    let (proof, ms) = timed(|| {
        Groth16::<Bn254, Circom>::create_proof_with_reduction_and_matrices(
            &key, r, s, &matrices, inputs, rows, &z,
        )
    });
    reply_with(&proof?, ms)
}
