//! `SmallFp`, which writes its Montgomery form: a field for each backing integer and multiplication.

use crate::fields::{Flagged, TopBits};
use crate::groups::field_constants;
use crate::judge::{Type, Wire};
use crate::show::Show;
use crate::wire::random;
use ark_ff::{Fp2, Fp2Config, PrimeField, SmallFp, SmallFpConfig, define_field};
use ark_poly::univariate::DensePolynomial;
use ark_poly::{DenseUVPolynomial, EvaluationDomain, GeneralEvaluationDomain};
use ark_serialize::CanonicalSerialize;
use ark_std::rand::RngCore;
use harness::{Value, hex, json};
use std::collections::BTreeSet;

define_field!(modulus = "251", generator = "6", name = F251);
define_field!(modulus = "127", generator = "3", name = M7);
define_field!(modulus = "65521", generator = "17", name = F65521);
define_field!(modulus = "8191", generator = "17", name = M13);
define_field!(modulus = "65537", generator = "3", name = F65537);
define_field!(modulus = "2013265921", generator = "31", name = BabyBear);
define_field!(modulus = "2147483647", generator = "7", name = M31);
define_field!(modulus = "1099511627689", generator = "13", name = F40);
define_field!(modulus = "2305843009213693951", generator = "37", name = M61);
define_field!(modulus = "18446744069414584321", generator = "7", name = Goldilocks);

pub struct Goldilocks2Config;
type Goldilocks2 = Fp2<Goldilocks2Config>;

impl Fp2Config for Goldilocks2Config {
    type Fp = Goldilocks;
    const NONRESIDUE: Goldilocks = GoldilocksConfig::from_u128(7);
    const FROBENIUS_COEFF_FP2_C1: &[Goldilocks] =
        &[GoldilocksConfig::ONE, GoldilocksConfig::NEG_ONE];
}

show!([P: SmallFpConfig] SmallFp<P>, |x| x.into_bigint().show());

fn values<F: PrimeField>() -> [F; 4] {
    [F::ZERO, F::ONE, -F::ONE, random::<F, 1>()[0]]
}

pub fn types() -> Vec<Type> {
    vec![
        ty!("small.F251", F251, values()),
        ty!("small.M7", M7, values()),
        ty!("small.F65521", F65521, values()),
        ty!("small.M13", M13, values()),
        ty!("small.F65537", F65537, values()),
        ty!("small.BabyBear", BabyBear, values()),
        ty!("small.M31", M31, values()),
        ty!("small.F40", F40, values()),
        ty!("small.M61", M61, values()),
        ty!("small.Goldilocks", Goldilocks, values()),
        ty!("small.Goldilocks2", Goldilocks2, random::<_, 2>()),
        ty!("Vec<small.BabyBear>", Vec<BabyBear>, [values().into()]),
        ty!("Vec<small.Goldilocks>", Vec<Goldilocks>, [values().into()]),
        ty!("BTreeSet<small.BabyBear>", BTreeSet<BabyBear>, [random::<_, 6>().into()]),
        ty!("Flagged<small.BabyBear,1>", Flagged<BabyBear, 1>, values().map(|x| Flagged(x, TopBits(0x80)))),
        ty!("Flagged<small.BabyBear,2>", Flagged<BabyBear, 2>, values().map(|x| Flagged(x, TopBits(0x40)))),
        ty!("Flagged<small.Goldilocks,2>", Flagged<Goldilocks, 2>, values().map(|x| Flagged(x, TopBits(0xc0)))),
        ty!("Flagged<small.Goldilocks2,2>", Flagged<Goldilocks2, 2>, random::<_, 1>().map(|x| Flagged(x, TopBits(0x80)))),
    ]
}

/// Constants, draws, square roots and `from_random_bytes`.
fn operations<F: PrimeField + Show>() -> Value {
    let rng = &mut ark_std::test_rng();
    let from_bytes = [1, 2, 4, 5, 8, 9, 20].map(|length| {
        let mut bytes = vec![0; length];
        rng.fill_bytes(&mut bytes);
        let flagged = F::from_random_bytes_with_flags::<TopBits<2>>(&bytes);
        json!([hex(&bytes), flagged.map(|(x, flags)| json!([x.show(), flags.0 >> 6]))])
    });
    let draws = random::<F, 400>();
    json!({
        "constants": field_constants::<F>(),
        "draws": ([draws[0], draws[1], draws.iter().sum()].show()),
        "roots": std::array::from_fn::<_, 6, _>(|i| draws[i].square().sqrt().unwrap()).show(),
        "fromRandomBytes": from_bytes,
    })
}

/// A random polynomial, and its values on a domain, which is written with them.
fn polynomial<F: PrimeField>() -> Value {
    let polynomial = DensePolynomial::<F>::rand(5, &mut ark_std::test_rng());
    let domain = GeneralEvaluationDomain::new(6).unwrap();
    let mut bytes = Vec::new();
    (&polynomial, polynomial.evaluate_over_domain_by_ref(domain))
        .serialize_compressed(&mut bytes)
        .unwrap();
    json!(hex(bytes))
}

pub fn vectors() -> Value {
    json!({
        "fields": {
            "F251": operations::<F251>(),
            "M7": operations::<M7>(),
            "F65521": operations::<F65521>(),
            "M13": operations::<M13>(),
            "F65537": operations::<F65537>(),
            "BabyBear": operations::<BabyBear>(),
            "M31": operations::<M31>(),
            "F40": operations::<F40>(),
            "M61": operations::<M61>(),
            "Goldilocks": operations::<Goldilocks>(),
        },
        "polynomials": { "BabyBear": polynomial::<BabyBear>(), "Goldilocks": polynomial::<Goldilocks>() },
    })
}

define_field!(modulus = "12289", generator = "11", name = F12289);
define_field!(modulus = "4294967291", generator = "2", name = F32);

/// How many of 1,000 products have other bytes than the right element, by modulus.
pub fn wrong_products() -> Value {
    fn count<P: SmallFpConfig>(exact: fn(u128) -> SmallFp<P>) -> (String, usize) {
        let rng = &mut ark_std::test_rng();
        let wrong = (0..1000).filter(|_| {
            let (a, b) = (rng.next_u64() as u128, rng.next_u64() as u128);
            (exact(a) * exact(b)).write(true) != exact(a * b).write(true)
        });
        (P::MODULUS_U128.to_string(), wrong.count())
    }
    Value::from_iter([
        count(F251Config::from_u128),
        count(F12289Config::from_u128),
        count(F65521Config::from_u128),
        count(BabyBearConfig::from_u128),
        count(F32Config::from_u128),
        count(GoldilocksConfig::from_u128),
    ])
}
