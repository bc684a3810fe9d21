//! SnarkPack's reference strings, commitment keys and aggregation, from legogroth16.

extern crate ark_bls12_381_04 as ark_bls12_381;
extern crate ark_bn254_04 as ark_bn254;
extern crate ark_ec_04 as ark_ec;
extern crate ark_ff_04 as ark_ff;
extern crate ark_groth16_04 as ark_groth16;
extern crate ark_serialize_04 as ark_serialize;
extern crate ark_std_04 as ark_std;

// docs/snarkpack.md gives this file to users, word for word.
mod sound;

use ark_bls12_381::Bls12_381;
use ark_bn254::Bn254;
use ark_ec::{AffineRepr, pairing::Pairing};
use ark_groth16::{Proof, VerifyingKey, prepare_verifying_key};
use ark_serialize::{CanonicalDeserialize, CanonicalSerialize, Compress, Validate};
use ark_std::UniformRand;
use ark_std::rand::{SeedableRng, rngs::StdRng};
use dock_crypto_utils::transcript::{MerlinTranscript, Transcript};
use harness::{Answer, Out, Request, Value, hex, json, sha256};
use legogroth16::aggregation::commitment::PairCommitment;
use legogroth16::aggregation::groth16::{AggregateProof, aggregate_proofs, verify_aggregate_proof};
use legogroth16::aggregation::srs::{
    GenericSRS, PreparedProverSRS, ProverSRS, VerifierSRS, setup_fake_srs,
};

const SEED: u64 = 2021;
const SIZE: u32 = 8;
/// The number of proofs of the file that `npm start` loads.
const EXAMPLE_SIZE: u32 = 512;

fn bytes(value: &impl CanonicalSerialize, compress: Compress) -> Vec<u8> {
    let mut bytes = Vec::new();
    value.serialize_with_mode(&mut bytes, compress).unwrap();
    bytes
}

fn digests(value: &impl CanonicalSerialize) -> Value {
    json!({
        "compressed": sha256(bytes(value, Compress::Yes)),
        "uncompressed": sha256(bytes(value, Compress::No)),
    })
}

fn write_curve<E: Pairing>(out: &Out, curve: &str) {
    let rng = &mut StdRng::seed_from_u64(SEED);
    let generic = setup_fake_srs::<E, _>(rng, SIZE);
    let mut compact = Vec::new();
    generic.write(&mut compact).unwrap();
    out.bytes(&format!("{curve}/generic-srs.compact.bin"), &compact);

    write_aggregates(out, curve, &generic);

    let specialized = [1, 2, SIZE].map(|n| {
        let (prover, verifier) = generic.specialize(n);
        json!({
            "n": n,
            "prover": digests(&prover),
            "verifier": digests(&verifier),
            "prepared": digests(&PreparedProverSRS::from(prover)),
        })
    });

    let (prover, verifier) = generic.specialize(4);
    for (mode, compress) in [("compressed", Compress::Yes), ("uncompressed", Compress::No)] {
        out.bytes(&format!("{curve}/generic-srs.{mode}.bin"), &bytes(&generic, compress));
        out.bytes(&format!("{curve}/prover-srs.{mode}.bin"), &bytes(&prover, compress));
        out.bytes(&format!("{curve}/verifier-srs.{mode}.bin"), &bytes(&verifier, compress));
    }

    let a: Vec<E::G1Affine> = (0..4).map(|_| UniformRand::rand(rng)).collect();
    let b: Vec<E::G2Affine> = (0..4).map(|_| UniformRand::rand(rng)).collect();
    let scalars: Vec<E::ScalarField> = (0..4).map(|_| UniformRand::rand(rng)).collect();
    let ProverSRS { vkey, wkey, .. } = &prover;
    let double =
        |a, b: &[E::G2Affine]| PairCommitment::<E>::double(vkey, wkey, a, b.to_vec()).unwrap();
    let (v_left, v_right) = vkey.clone().split(2);
    let (w_left, w_right) = wkey.clone().split(2);
    let keys = json!({
        "a": hex(bytes(&a, Compress::Yes)),
        "b": hex(bytes(&b, Compress::Yes)),
        "scalars": hex(bytes(&scalars, Compress::Yes)),
        "single": digests(&PairCommitment::<E>::single(vkey, &a).unwrap()),
        "double": digests(&double(&a, &b)),
        "doubleShort": digests(&double(&a[..3], &b[..1])),
        "vkey": {
            "scaled": digests(&vkey.scale(&scalars).unwrap()),
            "compressed": digests(&v_left.compress(&v_right, &scalars[0]).unwrap()),
        },
        "wkey": {
            "scaled": digests(&wkey.scale(&scalars).unwrap()),
            "compressed": digests(&w_left.compress(&w_right, &scalars[0]).unwrap()),
        },
    });
    let facts = json!({ "seed": SEED, "size": SIZE, "specialized": specialized, "keys": keys });
    out.json(&format!("{curve}/facts.json"), &facts);
}

fn write(out: &Out) {
    write_curve::<Bls12_381>(out, "bls12_381");
    write_curve::<Bn254>(out, "bn254");
    let generic = setup_fake_srs::<Bls12_381, _>(&mut StdRng::seed_from_u64(SEED), EXAMPLE_SIZE);
    let (prover, _) = generic.specialize(EXAMPLE_SIZE);
    out.bytes("example/prover-srs.compressed.bin", &bytes(&prover, Compress::Yes));
    out.json("example/sha256.json", &digests(&prover));
}

type Inputs<E> = Vec<Vec<<E as Pairing>::ScalarField>>;

/// A key with `n` valid proofs, of two inputs each. They come from Groth16's simulator, which needs no
/// circuit: C = (A·B − αβ − γ·(k₀ + k₁·x₁ + k₂·x₂)) / δ in the exponent.
fn simulate<E: Pairing>(n: u32) -> (VerifyingKey<E>, Inputs<E>, Vec<Proof<E>>) {
    let rng = &mut StdRng::seed_from_u64(SEED + 1);
    let g = |s: E::ScalarField| (E::G1Affine::generator() * s).into();
    let h = |s: E::ScalarField| (E::G2Affine::generator() * s).into();
    let [alpha, beta, gamma, delta, k0, k1, k2] =
        std::array::from_fn(|_| E::ScalarField::rand(rng));
    let key = VerifyingKey::<E> {
        alpha_g1: g(alpha),
        beta_g2: h(beta),
        gamma_g2: h(gamma),
        delta_g2: h(delta),
        gamma_abc_g1: vec![g(k0), g(k1), g(k2)],
    };
    let (inputs, proofs) = (0..n)
        .map(|_| {
            let [x1, x2, a, b] = std::array::from_fn(|_| E::ScalarField::rand(rng));
            let c = (a * b - alpha * beta - gamma * (k0 + k1 * x1 + k2 * x2)) / delta;
            (vec![x1, x2], Proof::<E> { a: g(a), b: h(b), c: g(c) })
        })
        .unzip();
    (key, inputs, proofs)
}

/// The transcript with which legogroth16's own tests start.
fn transcript<E: Pairing>(inputs: &Inputs<E>) -> MerlinTranscript {
    let mut transcript = MerlinTranscript::new(b"arkwire");
    transcript.append(b"public-inputs", inputs);
    transcript
}

fn write_aggregates<E: Pairing>(out: &Out, curve: &str, generic: &GenericSRS<E>) {
    let aggregates = [2, SIZE].map(|n| {
        let (_, inputs, proofs) = simulate::<E>(n);
        let mut transcript = transcript::<E>(&inputs);
        let prover = PreparedProverSRS::from(generic.specialize(n).0);
        let proof = aggregate_proofs(prover, &mut transcript, &proofs).unwrap();
        if n == 2 {
            out.bytes(&format!("{curve}/aggregate.compressed.bin"), &bytes(&proof, Compress::Yes));
        }
        let mut next = [0; 16];
        transcript.challenge_bytes(b"next", &mut next);
        json!({ "n": n, "digests": digests(&proof), "nextChallenge": hex(next) })
    });
    out.bytes(&format!("{curve}/statement.bin"), &bytes(&simulate::<E>(SIZE), Compress::Yes));
    out.json(&format!("{curve}/aggregates.json"), &json!(aggregates));
}

/// What legogroth16's verifier says with its own transcript.
fn accepts<E: Pairing>(
    srs: &VerifierSRS<E>,
    key: &VerifyingKey<E>,
    inputs: &Inputs<E>,
    proof: &AggregateProof<E>,
) -> Answer {
    let (key, rng) = (prepare_verifying_key(key), StdRng::seed_from_u64(SEED));
    let transcript = &mut transcript::<E>(inputs);
    Ok(json!(verify_aggregate_proof(srs, &key, inputs, proof, rng, transcript, None).is_ok()))
}

/// Aggregates valid proofs and says whether the aggregate verifies.
fn aggregate<E: Pairing>(prover: PreparedProverSRS<E>, verifier: &VerifierSRS<E>) -> Answer {
    let (key, inputs, proofs) = simulate::<E>(prover.n);
    let proof = aggregate_proofs(prover, &mut transcript::<E>(&inputs), &proofs)
        .map_err(|e| format!("{e:?}"))?;
    accepts(verifier, &key, &inputs, &proof)
}

/// Judges an aggregate of ours, with the wrapper or without.
fn verify<E: Pairing>(request: &Request) -> Answer {
    let (srs, key) = (read(request, "srs")?, read(request, "key")?);
    let (inputs, proof) = (read::<Inputs<E>>(request, "inputs")?, read(request, "aggregate")?);
    if !request.bool("wrapped") {
        return accepts::<E>(&srs, &key, &inputs, &proof);
    }
    let (key, rng) = (prepare_verifying_key(&key), StdRng::seed_from_u64(SEED));
    Ok(json!(sound::verify(&srs, &key, &inputs, &proof, rng)))
}

fn read<T: CanonicalDeserialize>(request: &Request, key: &str) -> Result<T, String> {
    let compress = if request.str("mode") == "compressed" { Compress::Yes } else { Compress::No };
    T::deserialize_with_mode(&request.bytes(key)[..], compress, Validate::Yes)
        .map_err(|e| e.to_string())
}

/// Every op but `verify` aggregates and verifies; they differ in which of our files the SRS comes from.
fn answer_on<E: Pairing>(request: &Request) -> Answer {
    let specialize = |generic: GenericSRS<E>| {
        let (prover, verifier) = generic.specialize(request.usize("n") as u32);
        (prover.into(), verifier)
    };
    let (prover, verifier): (PreparedProverSRS<E>, _) = match request.op() {
        "verify" => return verify::<E>(request),
        "generic" => specialize(read(request, "srs")?),
        "compact" => {
            specialize(GenericSRS::read(&request.bytes("srs")[..]).map_err(|e| format!("{e:?}"))?)
        }
        "prover" => (read::<ProverSRS<E>>(request, "srs")?.into(), read(request, "verifier")?),
        "prepared" => (read(request, "srs")?, read(request, "verifier")?),
        _ => return request.unknown(),
    };
    aggregate(prover, &verifier)
}

fn answer(request: &Request) -> Answer {
    match request.str("curve") {
        "bls12_381" => answer_on::<Bls12_381>(request),
        "bn254" => answer_on::<Bn254>(request),
        other => Err(format!("unknown curve {other}").into()),
    }
}

fn main() {
    harness::main(write, answer)
}
