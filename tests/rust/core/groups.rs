//! For each group: its constants, points of every kind, arithmetic, and verdicts on odd flags.

use crate::AdditiveGroup;
use crate::judge::{Type, Wire, judge, sample};
use crate::show::Show;
use crate::wire::{from_limbs, random};
use ark_ec::{AffineRepr, CurveConfig, CurveGroup, short_weierstrass as sw, twisted_edwards as te};
use ark_ff::{FftField, Field, PrimeField, Zero};
use ark_std::rand::RngCore;
use harness::{Value, hex, json, sha256};
use num_bigint::BigUint;

/// What differs between the Weierstrass and the Edwards model.
pub trait Point: AffineRepr<BaseField: Show, ScalarField: Show> + Show {
    fn coefficients() -> Value;
    /// A point of the curve, in the subgroup or not, with this as its compressed coordinate.
    fn lift(coordinate: Self::BaseField) -> Option<Self>;
    fn unchecked(x: Self::BaseField, y: Self::BaseField) -> Self;
    /// Points outside the subgroup whose order divides the cofactor.
    fn torsion() -> Vec<Self>;
}

impl<P: sw::SWCurveConfig<BaseField: Show, ScalarField: Show>> Point for sw::Affine<P> {
    fn coefficients() -> Value {
        json!({ "a": P::COEFF_A.show(), "b": P::COEFF_B.show() })
    }

    fn lift(x: P::BaseField) -> Option<Self> {
        Self::get_point_from_x_unchecked(x, true)
    }

    fn unchecked(x: P::BaseField, y: P::BaseField) -> Self {
        Self::new_unchecked(x, y)
    }

    fn torsion() -> Vec<Self> {
        let parts: Vec<Self> = outside().iter().map(torsion_part).collect();
        let smallest = parts.iter().find_map(of_smallest_order);
        smallest.into_iter().chain(parts.first().copied()).collect()
    }
}

impl<P: te::TECurveConfig<BaseField: Show, ScalarField: Show>> Point for te::Affine<P> {
    fn coefficients() -> Value {
        json!({ "a": P::COEFF_A.show(), "d": P::COEFF_D.show() })
    }

    fn lift(y: P::BaseField) -> Option<Self> {
        Self::get_point_from_y_unchecked(y, true)
    }

    fn unchecked(x: P::BaseField, y: P::BaseField) -> Self {
        Self::new_unchecked(x, y)
    }

    fn torsion() -> Vec<Self> {
        let order_two = Self::lift(-P::BaseField::ONE).unwrap();
        // A point of order 4 exists when `a` is a square. If not, as on Bandersnatch, the rest of
        // the torsion lies at infinity.
        match Self::lift(P::BaseField::ZERO) {
            Some(order_four) => vec![order_two, order_four, torsion_part(&outside()[0])],
            None => vec![order_two],
        }
    }
}

/// Plain double-and-add: the crates' own shortcuts hold only inside the subgroup.
fn times<G: Point>(point: &G, n: &BigUint) -> G {
    let mut sum = G::Group::zero();
    for bit in (0..n.bits()).rev() {
        sum.double_in_place();
        if n.bit(bit) {
            sum += point;
        }
    }
    sum.into_affine()
}

fn cofactor<G: Point>() -> BigUint {
    from_limbs(G::Config::COFACTOR)
}

fn torsion_part<G: Point>(point: &G) -> G {
    times(point, &G::ScalarField::MODULUS.into())
}

/// The multiple of a torsion point whose order is the cofactor's smallest prime, if that is small.
fn of_smallest_order<G: Point>(torsion: &G) -> Option<G> {
    let mut rest = cofactor::<G>();
    let prime = BigUint::from((2..20_000u32).find(|q| (&rest % q).is_zero())?);
    while (&rest % &prime).is_zero() {
        rest /= &prime;
    }
    std::iter::successors(Some(times(torsion, &rest)), |point| Some(times(point, &prime)))
        .take_while(|point| !point.is_zero())
        .last()
}

/// The first few points with a small coordinate that are on the curve but not in the subgroup.
fn outside<G: Point>() -> Vec<G> {
    let lifted = (2..40u64).filter_map(|n| G::lift(n.into()));
    lifted.filter(|point| point.check().is_err()).take(4).collect()
}

pub fn field_constants<F: PrimeField>() -> Value {
    let decimal = |x: F| Into::<BigUint>::into(x).show();
    json!({
        "modulus": from_limbs(F::characteristic()).show(),
        "generator": decimal(<F as FftField>::GENERATOR),
        "twoAdicRootOfUnity": decimal(F::TWO_ADIC_ROOT_OF_UNITY),
        "largeSubgroupRootOfUnity": F::LARGE_SUBGROUP_ROOT_OF_UNITY.map(decimal),
        "smallSubgroupBase": F::SMALL_SUBGROUP_BASE,
        "smallSubgroupPower": F::SMALL_SUBGROUP_BASE_ADICITY,
    })
}

/// A compressed point stands for a result: it is short, and the samples pin its meaning.
fn short<G: Point>(point: G) -> String {
    hex(point.write(true))
}

fn from_random_bytes<G: Point>() -> Vec<Value> {
    let size = G::generator().write(true).len();
    let rng = &mut ark_std::test_rng();
    let mut inputs = vec![vec![], vec![0; size], [vec![0; size - 1], vec![0x40]].concat()];
    // At each length: two inputs, and the first that gives a point if those do not.
    for length in [5, size - 1, size, size + 9] {
        let mut found = false;
        for attempt in 0..200 {
            let mut bytes = vec![0; length];
            rng.fill_bytes(&mut bytes);
            let hit = G::from_random_bytes(&bytes).is_some();
            if attempt < 2 || (hit && !found) {
                inputs.push(bytes);
            }
            found |= hit;
        }
    }
    let case = |bytes: &Vec<u8>| json!([hex(bytes), G::from_random_bytes(bytes).map(short)]);
    inputs.iter().map(case).collect()
}

fn vectors<G: Point>() -> Value {
    let all = |points: &[G]| points.iter().map(sample).collect::<Value>();
    let (generator, random_points) = (G::generator(), random::<G, 3>());
    let [p, q, _] = random_points;
    let (x, y) = generator.xy().map(|(x, y)| (x.to_owned(), y.to_owned())).unwrap();
    let torsion = G::torsion();
    let shifted = torsion.first().map(|t| (p + t).into_affine());
    let outside: Vec<G> = outside().into_iter().take(1).chain(shifted).collect();
    let [scalar] = random::<G::ScalarField, 1>();
    let multiple = |k: G::ScalarField| json!([k.show(), short(times(&p, &k.into()))]);
    json!({
        "Fq": field_constants::<<G::BaseField as Field>::BasePrimeField>(),
        "Fr": field_constants::<G::ScalarField>(),
        "coefficients": G::coefficients(),
        "cofactor": cofactor::<G>().show(),
        "generator": sample(&generator),
        "identity": sample(&G::zero()),
        "random": all(&random_points),
        "outsideSubgroup": all(&outside),
        "smallOrder": all(&torsion),
        // When a = 0 this lies on an isomorphic curve, where it still has order r.
        "offCurve": sample(&G::unchecked(x.double().double(), y.double().double().double())),
        "sum": short((p + q).into_affine()),
        "difference": short((p.into_group() - q).into_affine()),
        "negation": short((-p.into_group()).into_affine()),
        "multiples": ([0u8.into(), 2u8.into(), 3u8.into(), -G::ScalarField::ONE, scalar].map(multiple)),
        "fromRandomBytes": from_random_bytes::<G>(),
    })
}

/// Flips bits in the first or last byte, whichever holds the flags. Each verdict is a pair, checked
/// and unchecked, of a short digest of the uncompressed point, or "-" for a refusal.
fn flag_verdicts(ty: &Type, vectors: &Value) -> Value {
    let mut verdicts = json!({});
    for (mode, compress) in [("compressed", true), ("uncompressed", false)] {
        let encoding = |name: &str| harness::unhex(vectors[name][mode].as_str().unwrap());
        let zeros = vec![0; encoding("identity").len()];
        let at = if ty.name.starts_with("bls12_381.") { 0 } else { zeros.len() - 1 };
        let bases = [
            ("generator", encoding("generator")),
            ("identity", encoding("identity")),
            ("zeros", zeros),
        ];
        for (name, base) in bases {
            for mask in [0x00, 0x01, 0x20, 0x40, 0x80, 0xc0] {
                let mut bytes = base.clone();
                bytes[at] ^= mask;
                let verdict = |validate| match (ty.judge)(&bytes, compress, validate) {
                    Ok(read) => sha256(read["uncompressed"].as_str().unwrap())[..8].to_string(),
                    Err(_) => "-".into(),
                };
                verdicts[format!("{name} {mode} {at} {mask}")] =
                    json!(format!("{} {}", verdict(true), verdict(false)));
            }
        }
    }
    verdicts
}

pub struct Group {
    name: &'static str,
    vectors: fn() -> Value,
    types: [Type; 2],
}

impl Group {
    pub fn of<G: Point>(name: &'static str) -> Self {
        let point = Type { name: name.into(), samples: Vec::new, judge: judge::<G> };
        let list = Type { name: format!("Vec<{name}>"), samples: Vec::new, judge: judge::<Vec<G>> };
        Group { name, vectors: vectors::<G>, types: [point, list] }
    }
}

pub fn types(groups: Vec<Group>) -> impl Iterator<Item = Type> {
    groups.into_iter().flat_map(|group| group.types)
}

/// A file for each group, and the verdicts on flags for them all.
pub fn files(groups: &[Group]) -> (Vec<(String, Value)>, Value) {
    let (mut files, mut verdicts) = (Vec::new(), json!({}));
    for group in groups {
        let vectors = (group.vectors)();
        verdicts[group.name] = flag_verdicts(&group.types[0], &vectors);
        files.push((format!("groups/{}.json", group.name), vectors));
    }
    (files, verdicts)
}
