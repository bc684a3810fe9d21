pub use ark_serialize::{CanonicalDeserialize, CanonicalSerialize};

#[cfg(feature = "wide")]
pub type Index = u64;
#[cfg(not(feature = "wide"))]
pub type Index = u16;

pub const TAG_LEN: usize = 1 << 2;

#[macro_export]
macro_rules! newtype {
    ($(#[$meta:meta])* $vis:vis $name:ident($inner:ty)) => {
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, $crate::CanonicalSerialize, $crate::CanonicalDeserialize)]
        $vis struct $name(pub $inner);
    };
}

mod keys {
    use super::*;

    #[derive(Clone, CanonicalSerialize, CanonicalDeserialize)]
    pub struct Key<G: ark_ec::AffineRepr> {
        pub point: G,
        pub index: crate::Index,
    }
}

pub use keys::Key as PublicKey;
