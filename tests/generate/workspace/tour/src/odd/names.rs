use crate::prelude::{CanonicalDeserialize as De, CanonicalSerialize, PrimeField};
use ark_serialize::CanonicalDeserialize;

#[derive(CanonicalSerialize, De)]
pub struct Point<Struct: PrimeField> {
    pub W_i: Struct,
    pub w_i: Struct,
    pub x_1: u8,
    pub x1: u8,
    pub r#type: u8,
    pub check: bool,
    pub constructor: u8,
    pub __proto__: u8,
    pub größe: u16,
}

#[derive(CanonicalSerialize, CanonicalDeserialize)]
pub struct Map {
    pub inner: std::collections::BTreeMap<u8, Option>,
    pub point: bls::G1Affine,
}

#[derive(CanonicalSerialize, CanonicalDeserialize)]
pub struct Option(pub core::option::Option<u8>);
