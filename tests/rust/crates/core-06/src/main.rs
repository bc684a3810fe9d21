//! The sources in `core/` on arkworks 0.6, and the types that are new in it.

extern crate ark_bls12_377_06 as ark_bls12_377;
extern crate ark_bls12_381_06 as ark_bls12_381;
extern crate ark_bn254_06 as ark_bn254;
extern crate ark_bw6_761_06 as ark_bw6_761;
extern crate ark_curve25519_06 as ark_curve25519;
extern crate ark_ec_06 as ark_ec;
extern crate ark_ed25519_06 as ark_ed25519;
extern crate ark_ed_on_bls12_377_06 as ark_ed_on_bls12_377;
extern crate ark_ed_on_bls12_381_06 as ark_ed_on_bls12_381;
extern crate ark_ed_on_bls12_381_bandersnatch_06 as ark_ed_on_bls12_381_bandersnatch;
extern crate ark_ed_on_bn254_06 as ark_ed_on_bn254;
extern crate ark_ff_06 as ark_ff;
extern crate ark_grumpkin_06 as ark_grumpkin;
extern crate ark_pallas_06 as ark_pallas;
extern crate ark_poly_06 as ark_poly;
extern crate ark_secp256k1_06 as ark_secp256k1;
extern crate ark_secp256r1_06 as ark_secp256r1;
extern crate ark_secq256k1_06 as ark_secq256k1;
extern crate ark_serialize_06 as ark_serialize;
extern crate ark_starkcurve_06 as ark_starkcurve;
extern crate ark_std_06 as ark_std;
extern crate ark_test_curves_06 as ark_test_curves;
extern crate ark_vesta_06 as ark_vesta;

#[macro_use]
#[path = "../../../core/show.rs"]
mod show;
#[macro_use]
#[path = "../../../core/judge.rs"]
mod judge;
#[path = "../../../core/curves.rs"]
mod curves;
#[path = "../../../core/fields.rs"]
mod fields;
#[path = "../../../core/groups.rs"]
mod groups;
mod only;
mod small;
#[path = "../../../core/types.rs"]
mod types;
#[path = "../../../core/wire.rs"]
mod wire;

use ark_ff::AdditiveGroup;
use groups::Group;
use harness::Out;

fn groups() -> Vec<Group> {
    let mut groups = curves::groups();
    groups.push(Group::of::<ark_starkcurve::Affine>("starkcurve.G"));
    groups.push(Group::of::<ark_bw6_761::G1Affine>("bw6_761.G1"));
    groups.push(Group::of::<ark_bw6_761::G2Affine>("bw6_761.G2"));
    groups.push(Group::of::<taceo_ark_babyjubjub::EdwardsAffine>("babyjubjub.G"));
    groups
}

fn write(out: &Out) {
    let (files, verdicts) = groups::files(&groups());
    for (name, vectors) in files {
        out.json(&name, &vectors);
    }
    out.json("verdicts.json", &verdicts);
    out.json("types.json", &judge::samples(&types::types()));
    out.json("fields.json", &judge::samples(&fields::types()));
    out.json("hashes.json", &types::hashes());
    out.json("new-types.json", &judge::samples(&only::types()));
    out.json("small-types.json", &judge::samples(&small::types()));
    out.json("small-fields.json", &small::vectors());
    out.json("serde.json", &only::serde_texts());
}

fn main() {
    let types = types::types().into_iter().chain(fields::types()).chain(only::types());
    let types: Vec<_> = types.chain(small::types()).chain(groups::types(groups())).collect();
    harness::main(write, |request| match request.op() {
        "serde" => only::read_serde_text(request),
        "smallProducts" => Ok(small::wrong_products()),
        _ => judge::answer(&types, request),
    })
}
