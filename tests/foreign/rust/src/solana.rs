//! groth16-solana's verifier, and its generator of Rust source for a key.

use ark_bn254::{Fr, G1Affine, G2Affine};
use ark_ec::{AffineRepr, CurveGroup};
use groth16_solana::groth16::{Groth16Verifier, Groth16Verifyingkey};
use groth16_solana::vk::{circom::parse_vk_json_to_rust_string, setup::SetupKind};
use harness::{Answer, Out, Request, json};

/// The source for a key whose points are the generators times 2, 3, 4 and so on.
pub fn write(out: &Out) {
    let g1 = |n: u64| {
        let point = (G1Affine::generator() * Fr::from(n)).into_affine();
        json!([point.x.to_string(), point.y.to_string(), "1"])
    };
    let g2 = |n: u64| {
        let point = (G2Affine::generator() * Fr::from(n)).into_affine();
        let [x, y] = [point.x, point.y].map(|each| [each.c0.to_string(), each.c1.to_string()]);
        json!([x, y, ["1", "0"]])
    };
    let key = json!({
        "nPublic": 1, "vk_alpha_1": g1(2), "vk_beta_2": g2(3), "vk_gamma_2": g2(4), "vk_delta_2": g2(5),
        "IC": [g1(6), g1(7)],
    });
    let source = parse_vk_json_to_rust_string(&key.to_string(), SetupKind::Production, &[0; 32]).unwrap();
    // What follows the key is the generator's own text about its setup.
    let start = source.find("pub const VERIFYINGKEY").unwrap();
    let end = start + source[start..].find("};").unwrap() + 2;
    out.bytes("solana-key.txt", source[start..end].as_bytes());
}

fn array<const N: usize>(bytes: &[u8]) -> [u8; N] {
    bytes.try_into().unwrap()
}

/// Verifies a proof with one public input.
pub fn verify(request: &Request) -> Answer {
    let points: Vec<[u8; 64]> = request.bytes_list("vkIc").iter().map(|point| array(point)).collect();
    let key = Groth16Verifyingkey {
        nr_pubinputs: request.usize("nrPubinputs"),
        vk_alpha_g1: array(&request.bytes("vkAlphaG1")),
        vk_beta_g2: array(&request.bytes("vkBetaG2")),
        vk_gamma_g2: array(&request.bytes("vkGammaG2")),
        vk_delta_g2: array(&request.bytes("vkDeltaG2")),
        vk_ic: &points,
        vk_commitment: None,
    };
    let proof = request.bytes("proof");
    let (a, b, c) = (array(&proof[..64]), array(&proof[64..192]), array(&proof[192..]));
    let inputs = [array(&request.bytes("inputs"))];
    Ok(json!(Groth16Verifier::new(&a, &b, &c, &inputs, &key).and_then(|mut each| each.verify()).is_ok()))
}
