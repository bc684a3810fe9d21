use crate::prelude::*;

pub trait Bytes: CanonicalSerialize + CanonicalDeserialize {}
impl<T: CanonicalSerialize + CanonicalDeserialize> Bytes for T {}

pub trait Suite {
    type Curve: CurveGroup;
}

pub trait Config: Suite {
    type Leaf: Bytes;
    type Digest: Bytes;
}

#[derive(CanonicalSerialize, CanonicalDeserialize)]
pub struct Opening<C: Config> {
    pub leaf: C::Leaf,
    pub siblings: Vec<C::Digest>,
    pub hint: Option<C::Leaf>,
    pub key: <C::Curve as CurveGroup>::Affine,
    pub nonce: <<C::Curve as CurveGroup>::Affine as AffineRepr>::ScalarField,
}

pub struct Tree<E>(PhantomData<E>);

impl<E: Pairing> Suite for Tree<E> {
    type Curve = E::G2;
}

impl<E: Pairing> Config for Tree<E> {
    type Leaf = Vec<Self::Digest>;
    type Digest = E::ScalarField;
}

#[derive(CanonicalSerialize, CanonicalDeserialize)]
pub struct Batch<E: Pairing, T: Bytes = u8> {
    pub openings: Vec<Opening<Tree<E>>>,
    pub label: T,
}

#[derive(CanonicalSerialize, CanonicalDeserialize)]
pub struct Cycle<F: PrimeField, G: AffineRepr<BaseField = F>> {
    pub x: F,
    pub point: G,
    pub scalar: G::ScalarField,
}
