//! One satisfied circuit that uses every gadget. tests/r1cs/every-gadget.ts is its port.

use std::cmp::Ordering;

use ark_ed_on_bn254_05::{EdwardsConfig, Fq as F};
use ark_ff::FftField;
use ark_r1cs_std_05::cmp::CmpGadget;
use ark_r1cs_std_05::fields::fp::FpVar;
use ark_r1cs_std_05::poly::domain::Radix2DomainVar;
use ark_r1cs_std_05::prelude::*;
use ark_relations_05::r1cs::{ConstraintSystemRef, Result};

use crate::programs::{hash, multiple};

type PointVar = crate::value::PointVar<F, EdwardsConfig>;

pub fn generate(cs: ConstraintSystemRef<F>) -> Result<String> {
    let constant = |value: u8| FpVar::Constant(F::from(value));
    let x = FpVar::new_witness(cs.clone(), || Ok(F::from(6)))?;
    let y = FpVar::new_input(cs.clone(), || Ok(F::from(42)))?;
    let yes = Boolean::new_witness(cs.clone(), || Ok(true))?;
    let no = Boolean::new_input(cs.clone(), || Ok(false))?;

    let seven = y.mul_by_inverse(&x)?;
    x.mul_equals(&seven, &y)?;
    x.mul_equals(&constant(7), &y)?;
    seven.square_equals(&(&y + &seven))?;
    (&x.square()? * &x.inverse()?).double()?.enforce_equal(&(x.negate()? + F::from(18)))?;
    x.enforce_not_equal(&(&y - &x))?;
    x.conditional_enforce_equal(&y, &no)?;
    x.conditional_enforce_not_equal(&constant(5), &yes)?;
    let bits = [&yes ^ &no, &yes & &no, &no | &yes, !&yes];
    Boolean::le_bits_to_fp(&bits)?.enforce_equal(&constant(5))?;
    x.pow_le(&bits[1..3])?.enforce_equal(&constant(36))?;
    FpVar::two_bit_lookup(&bits[..2], &[9, 6, 8, 1].map(F::from))?
        .enforce_equal(&yes.select(&x, &y)?)?;
    Boolean::kary_and(&bits)?.enforce_not_equal(&Boolean::kary_or(&bits)?)?;
    no.select(&x.is_eq(&y)?, &x.is_neq(&y)?)?.enforce_equal(&yes.is_eq(&bits[0])?)?;
    x.enforce_cmp(&y, Ordering::Less, false)?;
    x.is_cmp(&seven, Ordering::Greater, true)?.conditional_enforce_equal(&no, &yes)?;

    let public = UInt8::new_input_vec(cs.clone(), &[42, 0])?;
    let secret = UInt8::new_witness_vec(cs.clone(), &[6u8, 200])?;
    let byte = UInt8::new_input(cs.clone(), || Ok(206))?;
    y.to_bytes_le()?[..2].enforce_equal(&public)?;
    UInt8::from_bits_le(&x.to_bits_le()?[..8]).enforce_equal(&secret[0])?;
    x.to_non_unique_bits_le()?[..8].is_eq(&secret[0].to_bits_le()?)?.enforce_equal(&yes)?;
    secret.enforce_not_equal(&public)?;
    (&secret[0] | &secret[1]).is_eq(&(&secret[0] ^ &secret[1]))?.enforce_equal(&yes)?;
    yes.select(&(&byte & &secret[1]), &!&byte)?.enforce_not_equal(&byte)?;
    let (low, high) = (&secret[0], &secret[1]);
    let order = [high.is_ge(low)?, high.is_gt(&byte)?, low.is_le(low)?, byte.is_lt(low)?];
    order.enforce_equal(&bits)?;

    let p = PointVar::new_witness(cs.clone(), || Ok(multiple(2)))?;
    let q = PointVar::new_input(cs.clone(), || Ok(multiple(10)))?;
    let g = PointVar::new_constant(cs.clone(), multiple(1))?;
    p.scalar_mul_le(bits.iter())?.enforce_equal(&q)?;
    g.scalar_mul_le(bits.iter())?.enforce_equal(&(p.double()? + &g))?;
    (&q - &p).enforce_not_equal(&no.select(&q, &p.negate()?)?)?;
    hash::<F, EdwardsConfig, 8>(&secret)?.is_eq(&g)?.enforce_equal(&no)?;

    let domain = Radix2DomainVar::new(F::get_root_of_unity(8).unwrap(), 3, x)?;
    domain.query_position_to_coset_elements(&bits, 1)?[1].enforce_equal(&domain.elements()[5])?;
    domain.query_position_to_coset(&bits[1..], 3)?.enforce_equal(&domain)?;
    Ok(String::new())
}
