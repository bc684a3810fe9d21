use crate::prelude::*;
use ark_ff::{define_field, Fp64, MontBackend, MontConfig};

#[derive(MontConfig)]
#[modulus = "18446744069414584321"]
#[generator = "7"]
pub struct GoldilocksConfig;
pub type Goldilocks = Fp64<MontBackend<GoldilocksConfig, 1>>;

define_field!(modulus = "2013265921", generator = "31", name = BabyBear);

#[derive(CanonicalSerialize, CanonicalDeserialize)]
pub struct Trace {
    pub wide: Vec<Goldilocks>,
    pub small: crate::ledger::Proof<BabyBear>,
}
