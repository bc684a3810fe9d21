//! A curve of 60 points over the field of 53 elements. A byte does not fit in that field, and its
//! cofactor of 12 takes the other way through the allocation of a point.

use ark_ec_05::CurveConfig;
use ark_ec_05::twisted_edwards::{Affine, MontCurveConfig, TECurveConfig};
use ark_ff::{Fp64, MontBackend, MontConfig, MontFp};

#[derive(MontConfig)]
#[modulus = "53"]
#[generator = "2"]
pub struct FqConfig;
type Fq = Fp64<MontBackend<FqConfig, 1>>;

#[derive(MontConfig)]
#[modulus = "5"]
#[generator = "2"]
pub struct FrConfig;
type Fr = Fp64<MontBackend<FrConfig, 1>>;

#[derive(Clone)]
pub struct Curve;

impl CurveConfig for Curve {
    type BaseField = Fq;
    type ScalarField = Fr;
    const COFACTOR: &[u64] = &[12];
    const COFACTOR_INV: Fr = MontFp!("3");
}

impl TECurveConfig for Curve {
    type MontCurveConfig = Self;
    const COEFF_A: Fq = MontFp!("2");
    const COEFF_D: Fq = MontFp!("5");
    const GENERATOR: Affine<Self> = Affine::new_unchecked(MontFp!("1"), MontFp!("27"));
}

/// 2(a + d)/(a - d) and 4/(a - d).
impl MontCurveConfig for Curve {
    type TECurveConfig = Self;
    const COEFF_A: Fq = MontFp!("13");
    const COEFF_B: Fq = MontFp!("34");
}
