//! Proves and verifies constraint systems that are given as JSON. tests/schemes/bulletproofs/programs.ts
//! reads the same programs, and describes them.

use crate::bytes;
use ark_bulletproofs::r1cs::{
    ConstraintSystem, LinearCombination, Prover, R1CSProof, RandomizableConstraintSystem,
    RandomizedConstraintSystem, Variable, Verifier, batch_verify,
};
use ark_bulletproofs::{BulletproofGens, PedersenGens};
use ark_ec::AffineRepr;
use ark_ff::PrimeField;
use ark_serialize::{CanonicalDeserialize, Compress};
use ark_std::UniformRand;
use ark_std::rand::{SeedableRng, rngs::StdRng};
use harness::{Value, hex, json, unhex};
use merlin::Transcript;

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn scalar<F: PrimeField>(value: &Value) -> F {
    let integer = value.as_i64().unwrap();
    if integer < 0 { -F::from(integer.unsigned_abs()) } else { F::from(integer as u64) }
}

/// Runs one phase's steps. `known` has the constant one and every variable so far, `c` the challenge.
fn run<F: PrimeField>(
    cs: &mut dyn ConstraintSystem<F>,
    steps: &Value,
    known: &mut Vec<Variable<F>>,
    c: F,
) {
    for step in list(steps) {
        let sum = |terms: &Value| -> LinearCombination<F> {
            let factor = |value: &Value| if value == "c" { c } else { scalar(value) };
            let term = |term: &Value| (known[term[1].as_u64().unwrap() as usize], factor(&term[0]));
            list(terms).iter().map(term).collect()
        };
        let new: Vec<_> = match step[0].as_str().unwrap() {
            "multiply" => <[_; 3]>::from(cs.multiply(sum(&step[1]), sum(&step[2]))).into(),
            "allocate" => vec![cs.allocate(Some(scalar(&step[1]))).unwrap()],
            "allocateMultiplier" => {
                let inputs = (scalar(&step[1]), scalar(&step[2]));
                <[_; 3]>::from(cs.allocate_multiplier(Some(inputs)).unwrap()).into()
            }
            "constrain" => {
                cs.constrain(sum(&step[1]));
                vec![]
            }
            other => panic!("unknown step {other}"),
        };
        known.extend(new);
    }
}

/// The range proof of docs/bulletproofs.md.
fn constrain_range<F: PrimeField>(
    cs: &mut dyn ConstraintSystem<F>,
    v: Variable<F>,
    value: u64,
    bits: u64,
) {
    let mut rest = LinearCombination::from(v);
    for i in 0..bits {
        let bit = (value >> i) & 1;
        let (left, right, output) =
            cs.allocate_multiplier(Some(((1 - bit).into(), bit.into()))).unwrap();
        cs.constrain(output.into());
        cs.constrain(left + right - F::one());
        rest = rest - right * F::from(1u64 << i);
    }
    cs.constrain(rest);
}

fn constrain<F: PrimeField>(
    cs: &mut impl RandomizableConstraintSystem<F>,
    program: &Value,
    committed: Vec<Variable<F>>,
) {
    if let Some(bits) = program["bits"].as_u64() {
        for (v, value) in committed.iter().zip(list(&program["values"])) {
            constrain_range(cs, *v, value.as_u64().unwrap(), bits);
        }
    }
    let mut known = [vec![Variable::One()], committed].concat();
    run(cs, &program["first"], &mut known, F::zero());
    for steps in list(&program["second"]) {
        let (steps, known) = (steps.clone(), known.clone());
        let callback = cs.specify_randomized_constraints(move |cs| {
            let c = cs.challenge_scalar(b"c");
            run(cs, &steps, &mut known.clone(), c);
            Ok(())
        });
        callback.unwrap();
    }
}

pub struct Scheme<G: AffineRepr> {
    pedersen: PedersenGens<G>,
    gens: BulletproofGens<G>,
}

impl<G: AffineRepr> Scheme<G> {
    pub fn new() -> Self {
        Self { pedersen: PedersenGens::default(), gens: BulletproofGens::new(128, 1) }
    }

    fn transcript(&self, program: &Value) -> Transcript {
        let mut transcript = Transcript::new(b"test");
        if let Some(bits) = program["bits"].as_u64() {
            let count = list(&program["values"]).len() as u64;
            let n = (bits * count).next_power_of_two() as usize;
            let g: Vec<G> = self.gens.G(n, 1).copied().collect();
            let h: Vec<G> = self.gens.H(n, 1).copied().collect();
            transcript.append_message(b"dom-sep", b"arkwire range proof v1");
            transcript.append_u64(b"bits", bits);
            transcript.append_u64(b"count", count);
            transcript.append_message(b"B", &bytes(&self.pedersen.B, Compress::No));
            transcript
                .append_message(b"B_blinding", &bytes(&self.pedersen.B_blinding, Compress::No));
            transcript.append_message(b"G", &bytes(&g, Compress::No));
            transcript.append_message(b"H", &bytes(&h, Compress::No));
        }
        transcript
    }

    /// The commitments, the proof, and a challenge that shows the transcript's last state.
    pub fn prove(&self, program: &Value) -> Value {
        let mut transcript = self.transcript(program);
        let rng = &mut StdRng::seed_from_u64(1);
        let mut prover = Prover::new(&self.pedersen, &mut transcript);
        let commit = |value| prover.commit(scalar(value), G::ScalarField::rand(rng));
        let (commitments, variables): (Vec<G>, _) =
            list(&program["values"]).iter().map(commit).unzip();
        constrain(&mut prover, program, variables);
        let proof = prover.prove(rng, &self.gens).unwrap();
        let mut after = [0; 8];
        transcript.challenge_bytes(b"after", &mut after);
        json!({
            "commitments": hex(bytes(&commitments, Compress::Yes)),
            "proof": hex(proof.to_bytes().unwrap()),
            "after": hex(after),
        })
    }

    /// Whether each of the `{ program, commitments, proof }` holds, and whether they do as a batch.
    pub fn verify(&self, instances: &Value) -> Value {
        let instances = list(instances);
        let field = |instance: &Value, key| unhex(instance[key].as_str().unwrap());
        let read = |instance| R1CSProof::<G>::from_bytes(&field(instance, "proof")).unwrap();
        let proofs: Vec<_> = instances.iter().map(read).collect();
        let verdict = |start: usize, end: usize| {
            let instances = &instances[start..end];
            let mut transcripts: Vec<_> =
                instances.iter().map(|each| self.transcript(&each["program"])).collect();
            let verifiers = instances.iter().zip(&mut transcripts).map(|(instance, transcript)| {
                let commitments =
                    Vec::<G>::deserialize_compressed(&field(instance, "commitments")[..]).unwrap();
                let mut verifier = Verifier::new(transcript);
                let variables =
                    commitments.into_iter().map(|point| verifier.commit(point)).collect();
                constrain(&mut verifier, &instance["program"], variables);
                verifier
            });
            let mut pairs: Vec<_> = verifiers.zip(&proofs[start..end]).collect();
            if pairs.len() == 1 {
                let (verifier, proof) = pairs.remove(0);
                return verifier.verify(proof, &self.pedersen, &self.gens).is_ok();
            }
            batch_verify(&mut StdRng::seed_from_u64(2), pairs, &self.pedersen, &self.gens).is_ok()
        };
        let each: Vec<_> = (0..proofs.len()).map(|i| verdict(i, i + 1)).collect();
        json!({ "each": each, "batch": verdict(0, proofs.len()) })
    }
}

/// The programs of the committed vectors.
pub fn samples() -> Value {
    let squarings: Vec<_> =
        (0..9).map(|i| json!(["multiply", [[1, 1 + 3 * i]], [[1, 1 + 3 * i]]])).collect();
    json!({
        "nothing": { "values": [] },
        "no multipliers": { "values": [3, 4], "first": [["constrain", [[4, 1], [-3, 2]]]] },
        "one product": {
            "values": [3, 5],
            "first": [["multiply", [[1, 1]], [[1, 2], [2, 0]]], ["constrain", [[1, 5], [-21, 0]]]],
        },
        "padding": { "values": [-2], "first": squarings },
        "a shuffle": {
            "values": [3, 5, 5, 3],
            "second": [[
                ["multiply", [[1, 1], ["c", 0]], [[1, 2], ["c", 0]]],
                ["multiply", [[1, 3], ["c", 0]], [[1, 4], ["c", 0]]],
                ["constrain", [[1, 7], [-1, 10]]],
            ]],
        },
        "a second phase without multipliers": {
            "values": [0],
            "first": [["allocate", 0]],
            "second": [[["constrain", [["c", 1], [1, 2]]]]],
        },
        "both phases": {
            "values": [6, 7],
            "first": [
                ["allocate", 2],
                ["allocateMultiplier", 2, 3],
                ["allocate", 9],
                ["allocate", 7],
                ["constrain", [[1, 6], [-1, 1]]],
                ["constrain", [[1, 3], [1, 8], [-1, 7]]],
            ],
            "second": [
                [["allocate", 7], ["constrain", [[1, 9], [-1, 2]]]],
                [["multiply", [["c", 1]], [[1, 8]]], ["allocate", 1], ["constrain", [[1, 12], [-1, 0]]]],
            ],
        },
        "a range of 1 bit": { "values": [1], "bits": 1 },
        "three ranges of 7 bits": { "values": [0, 127, 42], "bits": 7 },
    })
}
