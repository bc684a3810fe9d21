//! Runs circuits that are written as text. tests/r1cs/programs.ts is its twin, and describes the
//! language.

use std::cmp::Ordering;
use std::str::Split;

use ark_crypto_primitives::crh::CRHSchemeGadget;
use ark_crypto_primitives::crh::pedersen::constraints::{CRHGadget, CRHParametersVar};
use ark_crypto_primitives::crh::pedersen::{Parameters, Window};
use ark_ec_05::twisted_edwards::{Affine, Projective, TECurveConfig};
use ark_ec_05::{CurveGroup, PrimeGroup};
use ark_ff::PrimeField;
use ark_r1cs_std_05::cmp::CmpGadget;
use ark_r1cs_std_05::fields::fp::FpVar;
use ark_r1cs_std_05::poly::domain::Radix2DomainVar;
use ark_r1cs_std_05::prelude::*;
use ark_relations_05::lc;
use ark_relations_05::r1cs::{ConstraintSystemRef, Result, Variable};

use crate::value::Value::{self, *};
use crate::value::{Curve, PointVar, mistyped};

/// Every program of a template.
pub fn expand(template: &str) -> Vec<String> {
    let text = template.replace('*', "{c,i,w}").replace('?', "{c,i,w,p}");
    let Some((front, after)) = text.split_once('}') else { return vec![text] };
    let (before, choices) = front.rsplit_once('{').unwrap();
    let mut programs = Vec::new();
    for program in choices.split(',').flat_map(|choice| expand(&[before, choice, after].concat())) {
        if !programs.contains(&program) {
            programs.push(program);
        }
    }
    programs
}

/// Runs a program, and gives every result a row result·0 = 0. Returns which results are constants.
pub fn run<P>(cs: ConstraintSystemRef<P::BaseField>, program: &str) -> Result<String>
where
    P: TECurveConfig<BaseField: PrimeField> + Clone,
{
    let mut machine = Machine::<_, P> { cs, tokens: program.split(' '), results: Vec::new() };
    while let Some(token) = machine.tokens.next() {
        let result = machine.evaluate(token)?;
        machine.results.push(result);
    }
    let mut constants = String::new();
    for wire in List(machine.results).wires() {
        constants.push(if wire.is_constant() { 'c' } else { 'v' });
        let combination = match wire {
            FpVar::Constant(value) => lc!() + (value, Variable::One),
            FpVar::Var(element) => lc!() + element.variable,
        };
        machine.cs.enforce_constraint(combination, lc!(), lc!())?;
    }
    Ok(constants)
}

pub fn multiple<P: TECurveConfig>(k: u64) -> Projective<P> {
    Projective::generator().mul_bigint([k])
}

#[derive(Clone)]
struct ThreeWindows<const SIZE: usize>;

impl<const SIZE: usize> Window for ThreeWindows<SIZE> {
    const WINDOW_SIZE: usize = SIZE;
    const NUM_WINDOWS: usize = 3;
}

/// The Pedersen hash whose windows start at one, two and three times the generator.
pub fn hash<F: PrimeField, P: Curve<F>, const SIZE: usize>(
    input: &[UInt8<F>],
) -> Result<PointVar<F, P>> {
    let window = |k: u64| (0..SIZE).map(|i| multiple::<P>(k << i)).collect();
    let parameters = Parameters { generators: (1..=3).map(window).collect() };
    let parameters = CRHParametersVar::new_constant(input.cs(), parameters)?;
    CRHGadget::<Projective<P>, PointVar<F, P>, ThreeWindows<SIZE>>::evaluate(&parameters, input)
}

struct Machine<'a, F: PrimeField, P: Curve<F>> {
    cs: ConstraintSystemRef<F>,
    tokens: Split<'a, char>,
    results: Vec<Value<F, P>>,
}

impl<F: PrimeField, P: Curve<F>> Machine<'_, F, P> {
    fn token(&mut self) -> String {
        self.tokens.next().unwrap_or_else(|| mistyped()).into()
    }

    fn until(&mut self, end: &str) -> Result<Vec<Value<F, P>>> {
        let mut items = Vec::new();
        loop {
            match self.token() {
                token if token == end => return Ok(items),
                token => items.push(self.evaluate(&token)?),
            }
        }
    }

    fn evaluate(&mut self, token: &str) -> Result<Value<F, P>> {
        Ok(match (token, token.trim_start_matches('$').parse::<usize>()) {
            ("[", _) => List(self.until("]")?),
            ("(", _) => {
                let name = self.token();
                let arguments = self.until(")")?;
                self.call(&name, &arguments)?
            }
            ("less", _) => Number(0),
            ("greater", _) => Number(1),
            (_, Ok(index)) if token.starts_with('$') => self.results[index].clone(),
            (_, Ok(number)) => Number(number),
            _ => self.allocate(token)?,
        })
    }

    fn allocate(&self, token: &str) -> Result<Value<F, P>> {
        let (numerator, denominator) = token[2..].split_once('/').unwrap_or((&token[2..], "1"));
        let [n, d] =
            [numerator, denominator].map(|n| n.parse::<i64>().unwrap_or_else(|_| mistyped()));
        let mode = match &token[1..2] {
            "i" => AllocationMode::Input,
            "w" => AllocationMode::Witness,
            _ => AllocationMode::Constant,
        };
        let cs = self.cs.clone();
        Ok(match &token[..1] {
            "f" if token.starts_with("fp") => Plain(F::from(n) / F::from(d)),
            "f" => Element(FpVar::new_variable(cs, || Ok(F::from(n) / F::from(d)), mode)?),
            "b" => Bit(Boolean::new_variable(cs, || Ok(n == 1), mode)?),
            "u" => Byte(UInt8::new_variable(cs, || Ok(n as u8), mode)?),
            kind => {
                let mut point = multiple::<P>(n as u64).into_affine();
                if kind == "q" {
                    point = Affine::new_unchecked(-point.x, -point.y);
                }
                Point(PointVar::new_variable(cs, || Ok(point), mode)?)
            }
        })
    }

    fn call(&self, name: &str, arguments: &[Value<F, P>]) -> Result<Value<F, P>> {
        let bits = |bits: Vec<_>| List(bits.into_iter().map(Bit).collect());
        let bytes = |bytes: Vec<_>| List(bytes.into_iter().map(Byte).collect());
        let elements = |elements: Vec<_>| List(elements.into_iter().map(Element).collect());
        let nothing = |()| List(Vec::new());
        let native_bytes = |list: &Value<F, P>| list.each(|byte| byte.number() as u8);
        let ordering = |which: usize| [Ordering::Less, Ordering::Greater][which];
        let cs = self.cs.clone();
        Ok(match (name, arguments) {
            ("at", [List(items), Number(i)]) => items[*i].clone(),
            ("join", [a, b]) => List([a.list(), b.list()].concat()),

            ("isEq", [a, b]) => Bit(a.is_eq(b)?),
            ("isNeq", [a, b]) => Bit(a.is_neq(b)?),
            ("enforceEqual", [a, b]) => nothing(a.enforce_equal(b)?),
            ("enforceNotEqual", [a, b]) => nothing(a.enforce_not_equal(b)?),
            ("conditionalEnforceEqual", [a, b, Bit(c)]) => {
                nothing(a.conditional_enforce_equal(b, c)?)
            }
            ("conditionalEnforceNotEqual", [a, b, Bit(c)]) => {
                nothing(a.conditional_enforce_not_equal(b, c)?)
            }

            ("add", [Element(a), Plain(b)]) => Element(a + *b),
            ("sub", [Element(a), Plain(b)]) => Element(a - *b),
            ("mul", [Element(a), Plain(b)]) => Element(a * *b),
            ("add", [Element(a), Element(b)]) => Element(a + b),
            ("sub", [Element(a), Element(b)]) => Element(a - b),
            ("mul", [Element(a), Element(b)]) => Element(a * b),
            ("negate", [Element(a)]) => Element(a.negate()?),
            ("double", [Element(a)]) => Element(a.double()?),
            ("square", [Element(a)]) => Element(a.square()?),
            ("inverse", [Element(a)]) => Element(a.inverse()?),
            ("mulByInverse", [Element(a), b]) => Element(a.mul_by_inverse(&b.element())?),
            ("mulEquals", [Element(a), b, c]) => nothing(a.mul_equals(&b.element(), &c.element())?),
            ("squareEquals", [Element(a), b]) => nothing(a.square_equals(&b.element())?),
            ("powLe", [Element(a), b]) => Element(a.pow_le(&b.each(Value::bit))?),
            ("select", [Bit(c), Element(a), b]) => Element(c.select(a, &b.element())?),
            ("twoBitLookup", [b, table]) => {
                let table = table.each(|entry| F::from(entry.number() as u64));
                Element(FpVar::two_bit_lookup(&b.each(Value::bit), &table)?)
            }
            ("fromBit", [Bit(a)]) => Element(a.clone().into()),
            ("fromBitsLe", [b]) => Element(Boolean::le_bits_to_fp(&b.each(Value::bit))?),
            ("toBitsLe", [Element(a)]) => bits(a.to_bits_le()?),
            ("toNonUniqueBitsLe", [Element(a)]) => bits(a.to_non_unique_bits_le()?),
            ("toBytesLe", [Element(a)]) => bytes(a.to_bytes_le()?),
            ("isCmp", [Element(a), b, Number(which), Bit(or_equal)]) => {
                Bit(a.is_cmp(&b.element(), ordering(*which), or_equal.value()?)?)
            }
            ("enforceCmp", [Element(a), b, Number(which), Bit(or_equal)]) => {
                nothing(a.enforce_cmp(&b.element(), ordering(*which), or_equal.value()?)?)
            }

            ("not", [Bit(a)]) => Bit(!a),
            ("and", [Bit(a), Bit(b)]) => Bit(a & b),
            ("or", [Bit(a), Bit(b)]) => Bit(a | b),
            ("xor", [Bit(a), Bit(b)]) => Bit(a ^ b),
            ("select", [Bit(c), Bit(a), Bit(b)]) => Bit(c.select(a, b)?),
            ("karyAnd", [b]) => Bit(Boolean::kary_and(&b.each(Value::bit))?),
            ("karyOr", [b]) => Bit(Boolean::kary_or(&b.each(Value::bit))?),

            ("not", [Byte(a)]) => Byte(!a),
            ("and", [Byte(a), Byte(b)]) => Byte(a & b),
            ("or", [Byte(a), Byte(b)]) => Byte(a | b),
            ("xor", [Byte(a), Byte(b)]) => Byte(a ^ b),
            ("select", [Bit(c), Byte(a), Byte(b)]) => Byte(c.select(a, b)?),
            ("isGe", [Byte(a), Byte(b)]) => Bit(a.is_ge(b)?),
            ("isGt", [Byte(a), Byte(b)]) => Bit(a.is_gt(b)?),
            ("isLe", [Byte(a), Byte(b)]) => Bit(a.is_le(b)?),
            ("isLt", [Byte(a), Byte(b)]) => Bit(a.is_lt(b)?),
            ("toBitsLe", [Byte(a)]) => bits(a.to_bits_le()?),
            ("byteFromBitsLe", [b]) => Byte(UInt8::from_bits_le(&b.each(Value::bit))),
            ("newInputVec", [b]) => bytes(UInt8::new_input_vec(cs, &native_bytes(b))?),
            ("newWitnessVec", [b]) => bytes(UInt8::new_witness_vec(cs, &native_bytes(b))?),

            ("x", [Point(p)]) => Element(p.x.clone()),
            ("y", [Point(p)]) => Element(p.y.clone()),
            ("add", [Point(p), Point(q)]) => Point(p + q),
            ("sub", [Point(p), Point(q)]) => Point(p - q),
            ("negate", [Point(p)]) => Point(p.negate()?),
            ("double", [Point(p)]) => Point(p.double()?),
            ("select", [Bit(c), Point(p), Point(q)]) => Point(c.select(p, q)?),
            ("scalarMulLe", [Point(p), b]) => Point(p.scalar_mul_le(b.each(Value::bit).iter())?),
            ("hash", [Number(5), input]) => Point(hash::<F, P, 5>(&input.each(Value::byte))?),
            ("hash", [Number(8), input]) => Point(hash::<F, P, 8>(&input.each(Value::byte))?),

            ("domain", [Number(dim), Element(offset)]) => {
                let generator = F::get_root_of_unity(1 << dim).unwrap_or_else(|| mistyped());
                Domain(Radix2DomainVar::new(generator, *dim as u64, offset.clone())?)
            }
            ("elements", [Domain(d)]) => elements(d.elements()),
            ("queryPositionToCoset", [Domain(d), b, Number(dim)]) => {
                Domain(d.query_position_to_coset(&b.each(Value::bit), *dim as u64)?)
            }
            ("queryPositionToCosetElements", [Domain(d), b, Number(dim)]) => {
                elements(d.query_position_to_coset_elements(&b.each(Value::bit), *dim as u64)?)
            }
            _ => mistyped(),
        })
    }
}
