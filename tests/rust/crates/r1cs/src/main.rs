//! ark-relations and ark-r1cs-std 0.5, and the Pedersen gadget of ark-crypto-primitives 0.5.

// The derive macro for fields expects the plain name.
extern crate ark_ff_05 as ark_ff;

mod every_gadget;
mod outcome;
mod programs;
mod toy;
mod value;

use std::str::FromStr;

use ark_bls12_381_05::Fr;
use ark_bn254_05::Bn254;
use ark_ec_05::PrimeGroup;
use ark_ed_on_bls12_381_05::{EdwardsConfig, EdwardsProjective, Fr as Scalar};
use ark_ed_on_bls12_381_bandersnatch_05::BandersnatchConfig;
use ark_ed_on_bn254_05::EdwardsConfig as BabyJubjub;
use ark_ff_05::FftField;
use ark_groth16_05::Groth16;
use ark_r1cs_std_05::fields::fp::FpVar;
use ark_r1cs_std_05::groups::curves::twisted_edwards::AffineVar;
use ark_r1cs_std_05::poly::domain::Radix2DomainVar;
use ark_r1cs_std_05::prelude::*;
use ark_relations_05::r1cs::{
    ConstraintSystem, ConstraintSystemRef, LinearCombination, SynthesisError, Variable,
};
use ark_serialize_05::CanonicalSerialize;
use ark_std_05::test_rng;
use harness::{Answer, Out, Request, Value, json};
use outcome::{Circuit, outcome};
use programs::{expand, run};

type Synthesis = Result<Value, SynthesisError>;
type EdwardsVar = AffineVar<EdwardsConfig, FpVar<Fr>>;

const MODES: [(&str, AllocationMode); 3] = [
    ("constant", AllocationMode::Constant),
    ("input", AllocationMode::Input),
    ("witness", AllocationMode::Witness),
];

fn decimals(values: &[Fr]) -> Vec<String> {
    values.iter().map(Fr::to_string).collect()
}

fn instance(cs: &ConstraintSystemRef<Fr>) -> Vec<String> {
    decimals(&cs.borrow().unwrap().instance_assignment)
}

/// Inputs and witnesses in turns, with repeated and cancelling terms.
fn matrices() -> Synthesis {
    let cs = ConstraintSystem::<Fr>::new_ref();
    let x = FpVar::new_witness(cs.clone(), || Ok(Fr::from(3)))?;
    let a = FpVar::new_input(cs.clone(), || Ok(Fr::from(5)))?;
    let y = (&x + &a + &x) * (&a - Fr::from(7));
    let bit = Boolean::new_witness(cs.clone(), || Ok(true))?;
    let b = FpVar::new_input(cs.clone(), || Ok(-Fr::from(66)))?;
    (&y + &a - &a).mul_equals(&x, &b)?;
    let _ = (&b * Fr::from(2)).square()?.inverse()?;
    y.conditional_enforce_equal(&(&x - Fr::from(25)), &bit)?;
    cs.finalize();
    let matrices = cs.to_matrices().unwrap();
    let rows = |matrix: &[Vec<(Fr, usize)>]| -> Vec<Vec<Value>> {
        let entry = |(coefficient, column): &(Fr, usize)| json!([coefficient.to_string(), column]);
        matrix.iter().map(|row| row.iter().map(entry).collect()).collect()
    };
    Ok(json!({
        "a": rows(&matrices.a), "b": rows(&matrices.b), "c": rows(&matrices.c),
        "instance": instance(&cs),
        "witness": decimals(&cs.borrow().unwrap().witness_assignment),
    }))
}

/// The public inputs of each kind of variable, and the bytes of an element.
fn layouts() -> Synthesis {
    let cs = ConstraintSystem::<Fr>::new_ref();
    let _ = Boolean::new_input(cs.clone(), || Ok(true))?;
    UInt8::new_input(cs.clone(), || Ok(0xb1))?;
    UInt8::new_input_vec(cs.clone(), &(180..250).collect::<Vec<u8>>())?;
    let point = EdwardsProjective::generator() * Scalar::from(5);
    let _ = EdwardsVar::new_input(cs.clone(), || Ok(point))?;
    let element = FpVar::new_input(cs.clone(), || Ok(-Fr::from(2)))?;
    Ok(json!({ "instance": instance(&cs), "bytes": harness::hex(element.to_bytes_le()?.value()?) }))
}

fn domain(dim: u64, coset_dim: u64, position: u64, modes: [usize; 2]) -> Synthesis {
    let cs = ConstraintSystem::<Fr>::new_ref();
    let [(offset_mode, for_offset), (position_mode, for_position)] = modes.map(|i| MODES[i]);
    let offset = Fr::from(1000 + position);
    let offset_var = FpVar::new_variable(cs.clone(), || Ok(offset), for_offset)?;
    // One bit more than any query uses.
    let bits: Vec<bool> = (0..=dim).map(|i| position >> i & 1 == 1).collect();
    let bit_vars = Vec::<Boolean<Fr>>::new_variable(cs.clone(), || Ok(&bits[..]), for_position)?;
    let before = cs.num_constraints();
    let domain = Radix2DomainVar::new(Fr::get_root_of_unity(1 << dim).unwrap(), dim, offset_var)?;
    let coset = domain.query_position_to_coset(&bit_vars, coset_dim)?;
    let constraints = cs.num_constraints() - before;
    Ok(json!({
        "dim": dim, "gen": domain.r#gen.to_string(), "offset": offset.to_string(),
        "offsetMode": offset_mode, "positionMode": position_mode, "bits": bits,
        "order": domain.order(), "size": domain.size(), "constraints": constraints,
        "elements": decimals(&domain.elements().value()?),
        "coset": {
            "dim": coset.dim, "gen": coset.r#gen.to_string(),
            "offset": coset.offset().value()?.to_string(),
            "elements": decimals(&domain.query_position_to_coset_elements(&bit_vars, coset_dim)?.value()?),
            "equalsDomain": coset.is_eq(&domain)?.value()?,
        },
    }))
}

/// What a program builds on the curve of that name.
fn program_outcome(curve: &str, program: &str) -> String {
    match curve {
        "ed_on_bn254" => outcome(&|cs| run::<BabyJubjub>(cs, program)),
        "bandersnatch" => outcome(&|cs| run::<BandersnatchConfig>(cs, program)),
        "toy" => outcome(&|cs| run::<toy::Curve>(cs, program)),
        _ => panic!("unknown curve {curve}"),
    }
}

/// For each template in a file, the outcomes of its programs.
fn outcomes(curve: &str, file: &str) -> Value {
    let templates = file.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    let of = |template| {
        let each: Vec<_> = expand(template).iter().map(|p| program_outcome(curve, p)).collect();
        (template, each.join(" "))
    };
    templates.map(of).collect()
}

fn proving_key(circuit: Circuit<ark_bn254_05::Fr>) -> Vec<u8> {
    let key = Groth16::<Bn254>::generate_random_parameters_with_reduction(circuit, &mut test_rng());
    let mut bytes = Vec::new();
    key.unwrap().serialize_compressed(&mut bytes).unwrap();
    bytes
}

fn write_gadgets(out: &Out) {
    let key_program =
        "( enforceEqual ( mulByInverse fw12 fw4 ) fi3 ) ( or bw0 bi1 ) ( isEq fw7 fc7 )";
    let key = proving_key(Circuit(&|cs| run::<BabyJubjub>(cs, key_program)));
    out.json("key.json", &json!({ "program": key_program, "provingKey": harness::hex(key) }));
    out.json("every-gadget.json", &json!(outcome(&every_gadget::generate)));
    // Rust panics on many mixes of constants, and each panic is an outcome.
    std::panic::set_hook(Box::new(|_| {}));
    let programs = json!({
        "ed_on_bn254": outcomes("ed_on_bn254", include_str!("../programs/gadgets.txt")),
        "bandersnatch": outcomes("bandersnatch", include_str!("../programs/random.txt")),
        "toy": outcomes("toy", include_str!("../programs/toy.txt")),
    });
    drop(std::panic::take_hook());
    out.json("programs.json", &programs);
}

fn write(out: &Out) {
    write_gadgets(out);
    out.json("matrices.json", &matrices().unwrap());
    out.json("layouts.json", &layouts().unwrap());
    let mut domains = Vec::new();
    for (dim, coset_dim, position) in [(0, 0, 1), (1, 0, 1), (2, 2, 5), (3, 0, 6), (4, 1, 0b11011)]
    {
        for mix in 0..9 {
            domains.push(domain(dim, coset_dim, position, [mix / 3, mix % 3]).unwrap());
        }
    }
    out.json("domains.json", &json!(domains));
}

/// Loads matrices and an assignment into ark-relations, and asks whether they satisfy it.
fn is_satisfied(request: &Request) -> Synthesis {
    let list = |value: &Value| value.as_array().expect("a list").clone();
    let element = |value: &Value| Fr::from_str(value.as_str().expect("a string")).expect("decimal");
    let cs = ConstraintSystem::<Fr>::new_ref();
    let mut columns = vec![Variable::One];
    for value in &list(&request.0["instance"])[1..] {
        columns.push(cs.new_input_variable(|| Ok(element(value)))?);
    }
    for value in &list(&request.0["witness"]) {
        columns.push(cs.new_witness_variable(|| Ok(element(value)))?);
    }
    for i in 0..request.usize("numConstraints") {
        let [a, b, c] = ["a", "b", "c"].map(|matrix| {
            let term =
                |entry: &Value| (element(&entry[0]), columns[entry[1].as_u64().unwrap() as usize]);
            LinearCombination(list(&request.0[matrix][i]).iter().map(term).collect())
        });
        cs.enforce_constraint(a, b, c)?;
    }
    Ok(json!(cs.is_satisfied()?))
}

fn answer(request: &Request) -> Answer {
    match request.op() {
        "isSatisfied" => Ok(is_satisfied(request)?),
        "run" => Ok(json!(program_outcome(request.str("curve"), request.str("program")))),
        "everyGadgetKey" => Ok(json!(harness::hex(proving_key(Circuit(&every_gadget::generate))))),
        _ => request.unknown(),
    }
}

fn main() {
    harness::main(write, answer)
}
