//! halo2's `ParamsKZG` on BN254. halo2-axiom keeps the sign of a compressed point in bit 6 of its
//! last byte, and halo2curves, from 0.7 on, in bit 7.

use halo2_axiom::SerdeFormat;
use halo2_axiom::halo2curves::bn256::{Bn256, Fr};
use halo2_axiom::poly::EvaluationDomain;
use halo2_axiom::poly::commitment::{Blind, Params, ParamsProver};
use halo2_axiom::poly::kzg::commitment::ParamsKZG;
use halo2curves::bn256::{G1Affine, G2Affine};
use halo2curves::group::GroupEncoding;
use halo2curves::serde::SerdeObject;
use harness::{Answer, Out, Request, hex, json};
use rand_chacha::{ChaCha20Rng, rand_core::SeedableRng};

fn bytes_of(params: &ParamsKZG<Bn256>, format: SerdeFormat) -> Vec<u8> {
    let mut bytes = vec![];
    params.write_custom(&mut bytes, format).unwrap();
    bytes
}

/// A raw file with its points compressed by the newer halo2curves. The halo2 that uses it is not published.
fn with_newer_points(raw: &[u8]) -> Vec<u8> {
    let (g1, g2) = raw[4..].split_at(raw.len() - 260);
    let mut bytes = raw[..4].to_vec();
    for point in g1.chunks(64) {
        bytes.extend(G1Affine::from_raw_bytes(point).unwrap().to_bytes().as_ref());
    }
    for point in g2.chunks(128) {
        bytes.extend(G2Affine::from_raw_bytes(point).unwrap().to_bytes().as_ref());
    }
    bytes
}

pub fn write(out: &Out) {
    let params = ParamsKZG::<Bn256>::setup(3, ChaCha20Rng::seed_from_u64(1));
    let raw = bytes_of(&params, SerdeFormat::RawBytes);
    out.bytes("halo2.raw", &raw);
    out.bytes("halo2.bit6", &bytes_of(&params, SerdeFormat::Processed));
    out.bytes("halo2.bit7", &with_newer_points(&raw));
}

/// Reads parameters, and tells whether the powers and the Lagrange points give one commitment.
pub fn judge(request: &Request) -> Answer {
    let format = if request.bool("compressed") { SerdeFormat::Processed } else { SerdeFormat::RawBytes };
    let params = ParamsKZG::<Bn256>::read_custom(&mut &request.bytes("bytes")[..], format)?;
    let domain = EvaluationDomain::<Fr>::new(1, params.k());
    let values = domain.lagrange_from_vec((0..params.n()).map(|i| Fr::from(i * i * i + 3)).collect());
    let by_values = params.commit_lagrange(&values, Blind::default());
    let agrees = by_values == params.commit(&domain.lagrange_to_coeff(values), Blind::default());
    let raw = bytes_of(&params, SerdeFormat::RawBytes);
    Ok(json!({ "agrees": agrees, "bit7": hex(with_newer_points(&raw)), "raw": hex(raw) }))
}
