//! Pairings, their target group and prepared points, in arkworks 0.4, 0.5 and 0.6.

use harness::{Answer, Out, Request, Value, json};

/// One source for all versions, whose traits share their names and nothing else.
macro_rules! version {
    ($module:ident, $ec:ident, $ff:ident, $serialize:ident, $std:ident) => {
        mod $module {
            use harness::{Answer, Request, Value, hex, json, sha256};
            use $ec::AffineRepr;
            use $ec::pairing::{Pairing, PairingOutput};
            use $ff::UniformRand;
            use $serialize::{CanonicalDeserialize, CanonicalSerialize};

            fn bytes(value: &impl CanonicalSerialize) -> Vec<u8> {
                let mut bytes = Vec::new();
                value.serialize_compressed(&mut bytes).unwrap();
                bytes
            }

            /// Hashes of results for inputs from `test_rng`, and in full the first prepared point.
            pub fn vectors<E: Pairing>() -> (Value, Vec<u8>) {
                let rng = &mut $std::test_rng();
                let mut ps: Vec<_> = (0..5).map(|_| E::G1Affine::rand(rng)).collect();
                let mut qs: Vec<_> = (0..5).map(|_| E::G2Affine::rand(rng)).collect();
                let scalar = E::ScalarField::rand(rng);
                let random = PairingOutput::<E>::rand(rng);
                (ps[1], qs[3]) = (E::G1Affine::zero(), E::G2Affine::zero());
                let first = E::pairing(ps[0], qs[0]);
                let prepared: Vec<_> = qs.iter().map(|q| bytes(&E::G2Prepared::from(*q))).collect();
                let hash = |value: PairingOutput<E>| sha256(bytes(&value));
                let summary = json!({
                    "generator": hash(E::pairing(E::G1Affine::generator(), E::G2Affine::generator())),
                    "pairing": hex(bytes(&first)),
                    "multiPairing": hash(E::multi_pairing(ps.clone(), qs.clone())),
                    "empty": hash(E::multi_pairing(ps[..0].to_vec(), qs[..0].to_vec())),
                    "rand": hash(random),
                    "add": hash(first + random),
                    "sub": hash(first - random),
                    "neg": hash(-first),
                    "mul": hash(first * scalar),
                    "g1Prepared": hex(bytes(&E::G1Prepared::from(ps[0]))),
                    "g2Prepared": prepared.iter().map(sha256).collect::<Vec<_>>(),
                });
                (summary, prepared[0].clone())
            }

            pub fn answer<E: Pairing>(request: &Request) -> Answer {
                let input = request.bytes("bytes");
                let output = match request.op() {
                    "target" => bytes(&PairingOutput::<E>::deserialize_compressed(&input[..])?),
                    "prepare" => bytes(&E::G2Prepared::from(E::G2Affine::deserialize_compressed(&input[..])?)),
                    // The input is one G1Prepared and one G2Prepared after another.
                    "multiPairing" => {
                        let (mut ps, mut qs, mut rest) = (Vec::new(), Vec::new(), &input[..]);
                        while !rest.is_empty() {
                            ps.push(E::G1Prepared::deserialize_compressed(&mut rest)?);
                            qs.push(E::G2Prepared::deserialize_compressed(&mut rest)?);
                        }
                        bytes(&E::multi_pairing(ps, qs))
                    }
                    _ => return request.unknown(),
                };
                Ok(json!(hex(output)))
            }
        }
    };
}

version!(v04, ark_ec_04, ark_ff_04, ark_serialize_04, ark_std_04);
version!(v05, ark_ec_05, ark_ff_05, ark_serialize_05, ark_std_05);
version!(v06, ark_ec_06, ark_ff_06, ark_serialize_06, ark_std_06);

type Entry = (&'static str, &'static str, fn() -> (Value, Vec<u8>), fn(&Request) -> Answer);

macro_rules! entry {
    ($curve:literal, $version:literal, $module:ident, $engine:ty) => {
        ($curve, $version, $module::vectors::<$engine>, $module::answer::<$engine>)
    };
}

const ENTRIES: &[Entry] = &[
    entry!("bls12_381", "0.4", v04, ark_bls12_381_04::Bls12_381),
    entry!("bls12_381", "0.5", v05, ark_bls12_381_05::Bls12_381),
    entry!("bls12_381", "0.6", v06, ark_bls12_381_06::Bls12_381),
    entry!("bn254", "0.4", v04, ark_bn254_04::Bn254),
    entry!("bn254", "0.5", v05, ark_bn254_05::Bn254),
    entry!("bn254", "0.6", v06, ark_bn254_06::Bn254),
    entry!("bls12_377", "0.4", v04, ark_bls12_377_04::Bls12_377),
    entry!("bls12_377", "0.5", v05, ark_bls12_377_05::Bls12_377),
    entry!("bls12_377", "0.6", v06, ark_bls12_377_06::Bls12_377),
    entry!("bw6_761", "0.4", v04, ark_bw6_761_04::BW6_761),
    entry!("bw6_761", "0.5", v05, ark_bw6_761_05::BW6_761),
    entry!("bw6_761", "0.6", v06, ark_bw6_761_06::BW6_761),
];

fn write(out: &Out) {
    let mut all = json!({});
    for (curve, version, vectors, _) in ENTRIES {
        let (summary, prepared) = vectors();
        all[curve][version] = summary;
        // Those of BW6-761 take 60 to 90 KB, so their hashes stand for them.
        if *curve != "bw6_761" && (*version == "0.6" || (*curve, *version) == ("bn254", "0.4")) {
            out.bytes(&format!("{curve}-{version}.prepared"), &prepared);
        }
    }
    out.json("pairings.json", &all);
}

fn answer(request: &Request) -> Answer {
    let wanted = (request.str("curve"), request.str("version"));
    let entry = ENTRIES.iter().find(|entry| (entry.0, entry.1) == wanted);
    entry.ok_or("unknown curve or version")?.3(request)
}

fn main() {
    harness::main(write, answer)
}
