//! The values of a program. Equality is handed on to the variable inside, so that a list of them
//! has ark-r1cs-std's own equality of slices.

use ark_ec_05::twisted_edwards::TECurveConfig;
use ark_ff::PrimeField;
use ark_r1cs_std_05::fields::fp::FpVar;
use ark_r1cs_std_05::groups::curves::twisted_edwards::AffineVar;
use ark_r1cs_std_05::poly::domain::Radix2DomainVar;
use ark_r1cs_std_05::prelude::*;
use ark_relations_05::r1cs::{ConstraintSystemRef, Result};

/// A twisted Edwards curve over a prime field.
pub trait Curve<F>: TECurveConfig<BaseField = F> + Clone {}
impl<F, P: TECurveConfig<BaseField = F> + Clone> Curve<F> for P {}

pub type PointVar<F, P> = AffineVar<P, FpVar<F>>;

#[derive(Clone)]
pub enum Value<F: PrimeField, P: Curve<F>> {
    Number(usize),
    /// A native field element, which Rust's operators tell from a constant variable.
    Plain(F),
    Element(FpVar<F>),
    Bit(Boolean<F>),
    Byte(UInt8<F>),
    Point(PointVar<F, P>),
    Domain(Radix2DomainVar<F>),
    List(Vec<Self>),
}

use Value::*;

/// Defines a method that gives what is in a variant.
macro_rules! accessor {
    ($name:ident, $variant:ident, $type:ty) => {
        pub fn $name(&self) -> $type {
            let $variant(inner) = self else { mistyped() };
            inner.clone()
        }
    };
}

/// A panic would pass for one of the gadgets'.
pub fn mistyped() -> ! {
    eprintln!("a program is malformed");
    std::process::exit(1)
}

impl<F: PrimeField, P: Curve<F>> Value<F, P> {
    accessor!(number, Number, usize);
    accessor!(bit, Bit, Boolean<F>);
    accessor!(byte, Byte, UInt8<F>);
    accessor!(point, Point, PointVar<F, P>);
    accessor!(domain, Domain, Radix2DomainVar<F>);
    accessor!(list, List, Vec<Self>);

    pub fn element(&self) -> FpVar<F> {
        match self {
            Plain(value) => FpVar::Constant(*value),
            Element(element) => element.clone(),
            _ => mistyped(),
        }
    }

    pub fn each<T>(&self, item: fn(&Self) -> T) -> Vec<T> {
        self.list().iter().map(item).collect()
    }

    /// The field elements that it is made of.
    pub fn wires(&self) -> Vec<FpVar<F>> {
        match self {
            Bit(bit) => vec![bit.clone().into()],
            Byte(byte) => byte.bits.iter().cloned().map(FpVar::from).collect(),
            Point(point) => vec![point.x.clone(), point.y.clone()],
            Domain(domain) => vec![domain.offset().clone()],
            List(items) => items.iter().flat_map(Self::wires).collect(),
            _ => vec![self.element()],
        }
    }
}

impl<F: PrimeField, P: Curve<F>> R1CSVar<F> for Value<F, P> {
    type Value = Vec<F>;

    fn cs(&self) -> ConstraintSystemRef<F> {
        self.wires().cs()
    }

    fn value(&self) -> Result<Vec<F>> {
        self.wires().value()
    }
}

/// Defines a method of `EqGadget` as that of the variables inside.
macro_rules! forward {
    ($name:ident($($condition:ident)?) -> $result:ty) => {
        fn $name(&self, other: &Self $(, $condition: &Boolean<F>)?) -> Result<$result> {
            match self {
                Bit(bit) => bit.$name(&other.bit() $(, $condition)?),
                Byte(byte) => byte.$name(&other.byte() $(, $condition)?),
                Point(point) => point.$name(&other.point() $(, $condition)?),
                Domain(domain) => domain.$name(&other.domain() $(, $condition)?),
                List(items) => items.$name(&other.list() $(, $condition)?),
                _ => self.element().$name(&other.element() $(, $condition)?),
            }
        }
    };
}

impl<F: PrimeField, P: Curve<F>> EqGadget<F> for Value<F, P> {
    forward!(is_eq() -> Boolean<F>);
    forward!(is_neq() -> Boolean<F>);
    forward!(enforce_equal() -> ());
    forward!(enforce_not_equal() -> ());
    forward!(conditional_enforce_equal(condition) -> ());
    forward!(conditional_enforce_not_equal(condition) -> ());
}
