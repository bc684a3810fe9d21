//! ark-groth16 0.5 on the four pairing curves.

extern crate ark_ec_05 as ark_ec;
extern crate ark_ff_05 as ark_ff;
extern crate ark_groth16_05 as ark_groth16;
extern crate ark_poly_05 as ark_poly;
extern crate ark_relations_05 as ark_relations;
extern crate ark_serialize_05 as ark_serialize;
extern crate ark_std_05 as ark_std;

mod circom;

use ark_bls12_377_05::Bls12_377;
use ark_bls12_381_05::Bls12_381;
use ark_bn254_05::Bn254;
use ark_bw6_761_05::BW6_761;
use ark_ec::pairing::Pairing;
use ark_ff::PrimeField;
use ark_groth16::r1cs_to_qap::{LibsnarkReduction, R1CSToQAP};
use ark_groth16::{Groth16, prepare_verifying_key};
use ark_relations::lc;
use ark_relations::r1cs::{self, ConstraintMatrices, ConstraintSynthesizer, Variable};
use ark_serialize::{CanonicalDeserialize, CanonicalSerialize, Compress};
use ark_std::{UniformRand, test_rng};
use circom::CircomReduction;
use harness::{Answer, Out, Request, Value, hex, json, sha256};

/// `steps` times x ← (x + 2)·(3x + k), from the witness 3. The result and k = 5 are public.
#[derive(Clone, Copy)]
struct Chain {
    steps: usize,
}

impl Chain {
    fn inputs<F: PrimeField>(self) -> [F; 2] {
        [F::from(5u8), (0..self.steps).fold(F::from(3u8), |x, _| step(x))]
    }
}

fn step<F: PrimeField>(x: F) -> F {
    (x + F::from(2u8)) * (F::from(3u8) * x + F::from(5u8))
}

impl<F: PrimeField> ConstraintSynthesizer<F> for Chain {
    fn generate_constraints(self, cs: r1cs::ConstraintSystemRef<F>) -> r1cs::Result<()> {
        let k = cs.new_input_variable(|| Ok(F::from(5u8)))?;
        let mut value = F::from(3u8);
        let mut x = cs.new_witness_variable(|| Ok(value))?;
        for i in 1..=self.steps {
            value = step(value);
            let next = match i == self.steps {
                true => cs.new_input_variable(|| Ok(value))?,
                false => cs.new_witness_variable(|| Ok(value))?,
            };
            let a = lc!() + x + (F::from(2u8), Variable::One);
            cs.enforce_constraint(a, lc!() + (F::from(3u8), x) + k, lc!() + next)?;
            x = next;
        }
        Ok(())
    }
}

fn bytes(value: &impl CanonicalSerialize, compress: Compress) -> Vec<u8> {
    let mut out = vec![];
    value.serialize_with_mode(&mut out, compress).unwrap();
    out
}

/// A validated read of all the compressed bytes under `key`.
fn get<T: CanonicalDeserialize>(request: &Request, key: &str) -> T {
    let bytes = request.bytes(key);
    let mut rest = &bytes[..];
    let value = T::deserialize_compressed(&mut rest).unwrap();
    assert!(rest.is_empty(), "bytes are left after {key}");
    value
}

/// Setup, a proof and its rerandomization, all from one generator.
fn case<E: Pairing, Qap: R1CSToQAP>(reduction: &str, steps: usize) -> Value {
    let (rng, circuit) = (&mut test_rng(), Chain { steps });
    let pk = Groth16::<E, Qap>::generate_random_parameters_with_reduction(circuit, rng).unwrap();
    let proof = Groth16::<E, Qap>::create_random_proof_with_reduction(circuit, &pk, rng).unwrap();
    let rerandomized = Groth16::<E, Qap>::rerandomize_proof(&pk.vk, &proof, rng);
    let pvk = prepare_verifying_key(&pk.vk);
    assert!(Groth16::<E>::verify_proof(&pvk, &rerandomized, &circuit.inputs()).unwrap());
    json!({
        "reduction": reduction,
        "steps": steps,
        "provingKey": hex(bytes(&pk, Compress::Yes)),
        "uncompressedProvingKeyHash": sha256(bytes(&pk, Compress::No)),
        "preparedHash": sha256(bytes(&pvk, Compress::Yes)),
        "uncompressedPreparedHash": sha256(bytes(&pvk, Compress::No)),
        "proof": hex(bytes(&proof, Compress::Yes)),
        "uncompressedProof": hex(bytes(&proof, Compress::No)),
        "rerandomized": hex(bytes(&rerandomized, Compress::Yes)),
    })
}

/// With the three instance variables, five steps fill a domain exactly and six need the next one.
fn vectors<E: Pairing>() -> Value {
    json!([
        case::<E, LibsnarkReduction>("libsnark", 5),
        case::<E, LibsnarkReduction>("libsnark", 6),
        case::<E, CircomReduction>("ark-circom", 5),
    ])
}

fn write(out: &Out) {
    out.json("bls12_377.json", &vectors::<Bls12_377>());
    out.json("bls12_381.json", &vectors::<Bls12_381>());
    out.json("bn254.json", &vectors::<Bn254>());
    out.json("bw6_761.json", &json!([case::<BW6_761, LibsnarkReduction>("libsnark", 2)]));
}

/// Proves with the caller's key, matrices and assignment.
fn prove<E: Pairing>(request: &Request) -> Answer {
    let z: Vec<E::ScalarField> = get(request, "assignment");
    let (a, b, c): (r1cs::Matrix<_>, _, _) = get(request, "matrices");
    let (instances, rows) = (request.usize("numInstanceVariables"), a.len());
    let matrices = ConstraintMatrices {
        num_instance_variables: instances,
        num_witness_variables: z.len() - instances,
        num_constraints: rows,
        // The prover does not look at these.
        a_num_non_zero: 0,
        b_num_non_zero: 0,
        c_num_non_zero: 0,
        a,
        b,
        c,
    };
    let (pk, rng) = (get(request, "provingKey"), &mut test_rng());
    let (r, s) = (UniformRand::rand(rng), UniformRand::rand(rng));
    let proof = Groth16::<E>::create_proof_with_reduction_and_matrices(
        &pk, r, s, &matrices, instances, rows, &z,
    )?;
    Ok(json!(hex(bytes(&proof, Compress::Yes))))
}

fn answer_on<E: Pairing>(request: &Request) -> Answer {
    let pvk = match request.op() {
        "prove" => return prove::<E>(request),
        "verify" => prepare_verifying_key(&get(request, "key")),
        "verifyPrepared" => get(request, "key"),
        _ => return request.unknown(),
    };
    let inputs: Vec<E::ScalarField> = get(request, "inputs");
    Ok(json!(Groth16::<E>::verify_proof(&pvk, &get(request, "proof"), &inputs)?))
}

fn answer(request: &Request) -> Answer {
    match request.str("curve") {
        "bls12_377" => answer_on::<Bls12_377>(request),
        "bls12_381" => answer_on::<Bls12_381>(request),
        "bn254" => answer_on::<Bn254>(request),
        "bw6_761" => answer_on::<BW6_761>(request),
        other => Err(format!("unknown curve {other}").into()),
    }
}

fn main() {
    harness::main(write, answer)
}
