//! ark-poly-commit 0.5: streaming KZG and kzg10. jf-pcs is not published, so its layouts are derived
//! structs of the same fields, and its results are ark-poly-commit's single openings.

extern crate ark_ec_05 as ark_ec;
extern crate ark_ff_05 as ark_ff;
extern crate ark_poly_05 as ark_poly;
extern crate ark_poly_commit_05 as ark_poly_commit;
extern crate ark_serialize_05 as ark_serialize;
extern crate ark_std_05 as ark_std;

mod jellyfish;
mod kzg10;
mod streaming;

use ark_bls12_381_05::Bls12_381;
use ark_bn254_05::Bn254;
use ark_bw6_761_05::BW6_761;
use ark_ec::pairing::Pairing;
use ark_serialize::{CanonicalDeserialize, CanonicalSerialize};
use ark_std::{UniformRand, rand::Rng};
use harness::{Answer, Out, Request, Value, json};

fn hex(value: &impl CanonicalSerialize) -> String {
    let mut out = vec![];
    value.serialize_compressed(&mut out).unwrap();
    harness::hex(out)
}

fn draw<T: UniformRand>(count: usize, rng: &mut impl Rng) -> Vec<T> {
    (0..count).map(|_| T::rand(rng)).collect()
}

/// A validated read of all the compressed bytes under `key`.
fn get<T: CanonicalDeserialize>(request: &Request, key: &str) -> T {
    let bytes = request.bytes(key);
    let mut rest = &bytes[..];
    let value = T::deserialize_compressed(&mut rest).unwrap();
    assert!(rest.is_empty(), "bytes are left after {key}");
    value
}

fn vectors<E: Pairing>() -> Value {
    json!({
        "streaming": streaming::vectors::<E>(),
        "jellyfish": jellyfish::vectors::<E>(),
        "kzg10": kzg10::vectors::<E>(),
    })
}

fn write(out: &Out) {
    out.json("bls12_381.json", &vectors::<Bls12_381>());
    out.json("bn254.json", &vectors::<Bn254>());
    let folding = json!({
        "bls12_381": streaming::folding::<Bls12_381>(),
        "bn254": streaming::folding::<Bn254>(),
    });
    out.json("folding.json", &folding);
    out.json("bw6_761.json", &json!({ "kzg10": kzg10::vectors::<BW6_761>() }));
}

fn answer_on<E: Pairing>(request: &Request) -> Answer {
    Ok(match request.op() {
        "verify" => json!(streaming::verify::<E>(request)),
        "verifyMultiPoints" => json!(streaming::verify_multi_points::<E>(request)),
        "jellyfishTrim" => jellyfish::trim::<E>(request),
        "kzg10Check" => json!(kzg10::check::<E>(request)),
        "kzg10BatchCheck" => json!(kzg10::batch_check::<E>(request)),
        "kzg10Open" => kzg10::open::<E>(request),
        _ => return request.unknown(),
    })
}

fn answer(request: &Request) -> Answer {
    match request.str("curve") {
        "bls12_381" => answer_on::<Bls12_381>(request),
        "bn254" => answer_on::<Bn254>(request),
        "bw6_761" if request.op() == "kzg10Check" => Ok(json!(kzg10::check::<BW6_761>(request))),
        other => Err(format!("unknown curve {other}").into()),
    }
}

fn main() {
    harness::main(write, answer)
}
