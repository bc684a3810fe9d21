use ark_bls12_381::{Fr, G1Affine};
use ark_ec::AffineRepr;
use ark_serialize::{CanonicalDeserialize, CanonicalSerialize};
use std::collections::BTreeMap;

#[derive(CanonicalSerialize, CanonicalDeserialize)]
pub struct Ballot {
    pub round: u32,
    pub weight: Fr,
    pub commitments: Vec<G1Affine>,
    pub notes: Option<Vec<String>>,
}

/// A Schnorr signature, in any group.
#[derive(CanonicalSerialize, CanonicalDeserialize)]
pub struct Signature<G: AffineRepr> {
    pub nonce_commitment: G,
    pub response: G::ScalarField,
}

/// The ballots of one election, signed by `N` trustees.
#[derive(CanonicalSerialize, CanonicalDeserialize)]
pub struct Tally<G: AffineRepr, const N: usize> {
    /// In seconds since 1970.
    pub opened_at: u64,
    pub closed_at: u64,
    pub ballots: BTreeMap<String, Ballot>,
    pub signatures: [Signature<G>; N],
}
