use crate::{made::Height, prelude::*};
use ark_ec::twisted_edwards::{Affine, TECurveConfig};
use ark_ed_on_bls12_381::*;

#[derive(CanonicalSerialize, CanonicalDeserialize)]
pub struct Header {
    pub height: Height,
    pub stamp: super::block::Stamp,
    pub votes: BTreeMap<Height, Option<Option<u8>>>,
    pub names: HashSet<String>,
    pub wide: (u8, i8, u16, i16, (u32, usize), bool),
    pub author: Signed<EdwardsConfig>,
    pub salt: [u8; (Fq::MODULUS_BIT_SIZE as usize).div_ceil(8)],
    private: VecDeque<u8>,
}

#[derive(CanonicalSerialize, CanonicalDeserialize)]
pub struct Signed<P: TECurveConfig>(pub Affine<P>, pub P::ScalarField, pub P::BaseField);

#[derive(CanonicalSerialize, CanonicalDeserialize)]
pub struct Nothing(PhantomData<u8>);
