use super::{header::{self, Header as Head}, *};
use ark_ec::pairing::PairingOutput;
use ark_poly::{univariate::DensePolynomial, Evaluations, Radix2EvaluationDomain};

/// A block with `N` signers.
///
/// It ends a comment */ and has a @ts-ignore.
#[derive(CanonicalSerialize, CanonicalDeserialize)]
pub struct Block<E, const N: usize>
where
    E: Pairing,
{
    /// What the signers sign.
    pub header: Head,
    pub signers: [shared::PublicKey<E::G2Affine>; N],
    pub challenges: Many<Scalar<E>>,
    pub opening: super::Proof<E::ScalarField>,
    pub proof: ark_groth16::Proof<E>,
    #[cfg(feature = "checksum")]
    pub checksum: [u8; shared::TAG_LEN],
    #[cfg(not(feature = "checksum"))]
    pub padding: u8,
    pub _curve: PhantomData<fn() -> E>,
}

#[derive(CanonicalSerialize, CanonicalDeserialize)]
pub struct Proof<E: Pairing> {
    pub gt: Vec<PairingOutput<E>>,
    pub target: E::TargetField,
    pub prepared: E::G2Prepared,
    pub projective: Vec<E::G1>,
    pub tower: super::Proof<<E::G2Affine as AffineRepr>::BaseField>,
    pub limbs: <E::ScalarField as PrimeField>::BigInt,
    pub quotient: DensePolynomial<E::ScalarField>,
    pub values: Evaluations<E::ScalarField, Radix2EvaluationDomain<E::ScalarField>>,
}

#[derive(Clone, CanonicalSerialize, CanonicalDeserialize)]
pub struct Stamp(pub u64);

#[cfg_attr(feature = "extra", derive(CanonicalSerialize, CanonicalDeserialize))]
pub struct Extra<'data> {
    pub block: Block<bls::Bls12_381, { 1 + 1 }>,
    pub borrowed: std::borrow::Cow<'data, [bls::Fr; 2]>,
    pub shared: std::sync::Arc<Stamp>,
}
