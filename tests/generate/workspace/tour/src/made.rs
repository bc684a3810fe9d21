use crate::prelude::*;

keys!(Left => G1Affine, Right => G2Affine,);

record!(Munched { limbs * 1 + 2; table: BTreeMap<u8, Vec<bool>>; both: pair!(i32); });

shared::newtype!(
    /// Counts from one.
    pub Height(u32)
);
