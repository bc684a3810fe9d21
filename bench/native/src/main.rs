//! Times native arkworks for the benchmark. The process stays alive, so that its runs can be
//! interleaved with ours.
//!
//! Build from this folder, where `.cargo/config.toml` applies:
//!
//! ```text
//! cargo build --release                                  # target/release/native
//! cargo build --release --features parallel --target-dir target/parallel
//! ```
//!
//! Each line of standard input is one JSON request. Each gets one line back:
//! `{"ok": {"ms": 12.5, "sha256": "…"}}`, or `{"error": "…"}`, or `{"panic": "…"}`. `ms` covers the
//! operation alone, not loading its input or hashing its result. `sha256` is the digest of the
//! result's **uncompressed** serialization, except for `write`, where it is that of the bytes written.
//!
//! | `op` | Other keys | What is timed |
//! | --- | --- | --- |
//! | `read` | `type`, `path`, `compress`, `validate` | Deserializing the start of the file |
//! | `write` | `type`, `path`, `compress` | Serializing the file's value, in the mode it is stored in |
//! | `msm` | `type`; `bases`, `scalars`: paths of an uncompressed `Vec<G1>` and a `Vec<Fr>` | Their MSM |
//! | `scalarMul` | `bases`, `scalars`, likewise | Each base times its scalar |
//! | `fft` | `type`; `path` of a `Vec<Fr>` | Its FFT over the smallest radix-2 domain that holds it |
//! | `pairing` | `g1`, `g2`: compressed, in hex; `iterations` | That many pairings of the two |
//! | `mul` | `field`, `iterations` | x ← x·y that many times, from x = -2 and y = -3 |
//! | `bulletproofGens` | `capacity`, `parties` | `BulletproofGens::new` on secq256k1 |
//! | `bulletproof` | `multipliers` | Constraining and proving that many squarings on secq256k1 |
//! | `groth16` | `key`: path of an `.arkzkey`; `secrets`: of r, s and the assignment | A proof on BN254 |
//! | `aggregate` | `srs`, `proofs`: paths, uncompressed | legogroth16's aggregation on BLS12-381 |
//! | `verifyAggregate` | `srs`, `key`, `inputs`, `aggregate`, likewise | Validating and verifying it |
//!
//! `answer` lists the names that `type` and `field` take. `scalarMul` and `pairing` are on BLS12-381.
//! With `parallel`, `RAYON_NUM_THREADS` sets the number of threads.

mod bulletproof;
mod groth16;
mod snarkpack;

use ark_bls12_381::{Bls12_381, Fr, G1Affine, G1Projective, G2Affine};
use ark_ec::{CurveGroup, pairing::Pairing};
use ark_ff::{FftField, Field};
use ark_poly::{EvaluationDomain, Radix2EvaluationDomain};
use ark_serialize::{CanonicalDeserialize, CanonicalSerialize, Compress, Validate};
use harness::{Answer, Request, json, sha256};
use std::{error::Error, fs, hint::black_box, time::Instant};

/// The result of `work`, and the milliseconds it took.
fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    let result = black_box(work());
    (result, start.elapsed().as_secs_f64() * 1e3)
}

fn reply(bytes: &[u8], ms: f64) -> Answer {
    Ok(json!({ "ms": ms, "sha256": sha256(bytes) }))
}

fn reply_with(result: &impl CanonicalSerialize, ms: f64) -> Answer {
    let mut bytes = Vec::new();
    result.serialize_uncompressed(&mut bytes)?;
    reply(&bytes, ms)
}

fn load<T: CanonicalDeserialize>(path: &str, compress: Compress) -> Result<T, Box<dyn Error>> {
    Ok(T::deserialize_with_mode(&fs::read(path)?[..], compress, Validate::No)?)
}

fn read_or_write<T: CanonicalSerialize + CanonicalDeserialize>(request: &Request) -> Answer {
    let compress = if request.bool("compress") { Compress::Yes } else { Compress::No };
    if request.op() == "read" {
        let validate = if request.bool("validate") { Validate::Yes } else { Validate::No };
        let bytes = fs::read(request.str("path"))?;
        let (value, ms) = timed(|| T::deserialize_with_mode(&bytes[..], compress, validate));
        return reply_with(&value?, ms);
    }
    let value: T = load(request.str("path"), compress)?;
    let (bytes, ms) = timed(|| {
        let mut bytes = Vec::with_capacity(value.serialized_size(compress));
        value.serialize_with_mode(&mut bytes, compress).map(|()| bytes)
    });
    reply(&bytes?, ms)
}

fn msm<G: CurveGroup>(request: &Request) -> Answer {
    let bases: Vec<G::Affine> = load(request.str("bases"), Compress::No)?;
    let scalars: Vec<G::ScalarField> = load(request.str("scalars"), Compress::No)?;
    let (sum, ms) = timed(|| G::msm(&bases, &scalars).map(G::into_affine));
    reply_with(&sum.map_err(|_| "the bases and scalars differ in length")?, ms)
}

fn fft<F: FftField>(request: &Request) -> Answer {
    let mut values: Vec<F> = load(request.str("path"), Compress::No)?;
    let domain = Radix2EvaluationDomain::<F>::new(values.len()).ok_or("too many values")?;
    let ((), ms) = timed(|| domain.fft_in_place(&mut values));
    reply_with(&values, ms)
}

/// A projective point takes arkworks' path with the endomorphism, which an affine one does not.
fn scalar_mul(request: &Request) -> Answer {
    let bases: Vec<G1Affine> = load(request.str("bases"), Compress::No)?;
    let scalars: Vec<Fr> = load(request.str("scalars"), Compress::No)?;
    let product =
        |(base, scalar): (&G1Affine, &Fr)| (G1Projective::from(*base) * scalar).into_affine();
    let (products, ms) = timed(|| bases.iter().zip(&scalars).map(product).collect::<Vec<_>>());
    reply_with(&products, ms)
}

fn pairing(request: &Request) -> Answer {
    let p = G1Affine::deserialize_compressed(&request.bytes("g1")[..])?;
    let q = G2Affine::deserialize_compressed(&request.bytes("g2")[..])?;
    let iterations = request.usize("iterations");
    let once = |_, _| black_box(Bls12_381::pairing(black_box(p), black_box(q)));
    let (result, ms) = timed(|| (0..iterations).fold(Default::default(), once));
    reply_with(&result, ms)
}

/// Each product feeds the next, so this measures latency, as in an exponentiation.
fn mul<F: Field>(request: &Request) -> Answer {
    let (x, y) = black_box((-F::from(2u8), -F::from(3u8)));
    let iterations = request.usize("iterations");
    let (product, ms) = timed(|| (0..iterations).fold(x, |x, _| x * y));
    reply_with(&product, ms)
}

fn bulletproof_gens(request: &Request) -> Answer {
    type Gens = ark_bulletproofs::BulletproofGens<ark_secq256k1::Affine>;
    let (capacity, parties) = (request.usize("capacity"), request.usize("parties"));
    let (gens, ms) = timed(|| Gens::new(capacity, parties));
    let mut bytes = Vec::new();
    ark_serialize_04::CanonicalSerialize::serialize_uncompressed(&gens, &mut bytes)
        .map_err(|error| error.to_string())?;
    reply(&bytes, ms)
}

fn answer(request: &Request) -> Answer {
    match request.op() {
        "read" | "write" => match request.str("type") {
            "Vec<bls12_381.G1>" => read_or_write::<Vec<G1Affine>>(request),
            "Vec<bls12_381.G2>" => read_or_write::<Vec<G2Affine>>(request),
            "Vec<bn254.G1>" => read_or_write::<Vec<ark_bn254::G1Affine>>(request),
            "Vec<bn254.G2>" => read_or_write::<Vec<ark_bn254::G2Affine>>(request),
            "Vec<bls12_377.G1>" => read_or_write::<Vec<ark_bls12_377::G1Affine>>(request),
            "CommitterKey<bls12_381>" => read_or_write::<(Vec<G1Affine>, Vec<G2Affine>)>(request),
            "ProvingKey<bn254>" => {
                read_or_write::<ark_groth16::ProvingKey<ark_bn254::Bn254>>(request)
            }
            other => Err(format!("unknown type {other:?}").into()),
        },
        "mul" => match request.str("field") {
            "bls12_381.Fq" => mul::<ark_bls12_381::Fq>(request),
            "bn254.Fq" => mul::<ark_bn254::Fq>(request),
            other => Err(format!("unknown field {other:?}").into()),
        },
        "msm" => match request.str("type") {
            "bls12_381.G1" => msm::<G1Projective>(request),
            "bn254.G1" => msm::<ark_bn254::G1Projective>(request),
            "bn254.G2" => msm::<ark_bn254::G2Projective>(request),
            other => Err(format!("unknown group {other:?}").into()),
        },
        "fft" => match request.str("type") {
            "bls12_381.Fr" => fft::<Fr>(request),
            "bn254.Fr" => fft::<ark_bn254::Fr>(request),
            other => Err(format!("unknown field {other:?}").into()),
        },
        "scalarMul" => scalar_mul(request),
        "pairing" => pairing(request),
        "bulletproofGens" => bulletproof_gens(request),
        "bulletproof" => bulletproof::prove(request),
        "groth16" => groth16::prove(request),
        "aggregate" => snarkpack::aggregate(request),
        "verifyAggregate" => snarkpack::verify(request),
        _ => request.unknown(),
    }
}

fn main() {
    harness::serve(&answer)
}
