pub mod block;
pub mod header;

use crate::prelude::*;

const ROUNDS: usize = (shared::TAG_LEN + 3) / 2;
pub type Scalar<E> = <E as Pairing>::ScalarField;
pub type Many<T, const N: usize = ROUNDS> = [T; N];

#[derive(CanonicalSerialize, CanonicalDeserialize)]
pub struct Proof<F: Field> {
    pub evaluations: Vec<F>,
    pub last: Option<F>,
    pub first: F,
}
