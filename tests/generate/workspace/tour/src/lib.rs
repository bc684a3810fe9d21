#![allow(dead_code, non_snake_case, non_camel_case_types, type_alias_bounds, unused_imports, uncommon_codepoints)]

#[macro_use]
mod macros;
pub mod by_hand;
pub mod fields;
pub mod ledger;
pub mod made;
#[path = "odd/names.rs"]
pub mod naming;
pub mod traits;

pub use ledger::block::Block;

pub type Engine = bls::Bls12_381;

pub(crate) mod prelude {
    pub use ark_ec::{pairing::Pairing, AffineRepr, CurveGroup};
    pub use ark_ff::{Field, PrimeField};
    pub use ark_serialize::{CanonicalDeserialize, CanonicalSerialize};
    pub use std::{collections::*, marker::PhantomData};
}

#[cfg(test)]
mod tests {
    #[derive(crate::prelude::CanonicalSerialize)]
    struct OnlyInTests(u8);
}
