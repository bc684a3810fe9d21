//! What a circuit builds, in the short form of `outcome` in tests/r1cs/programs.ts.

use std::panic::{AssertUnwindSafe, catch_unwind};

use ark_ff::{BigInteger, PrimeField};
use ark_relations_05::r1cs::{
    ConstraintSynthesizer, ConstraintSystem, ConstraintSystemRef, Result, SynthesisError,
    SynthesisMode,
};

/// Generates constraints, and says which of its results are constants.
type Generate<'a, F> = &'a dyn Fn(ConstraintSystemRef<F>) -> Result<String>;

pub struct Circuit<'a, F: PrimeField>(pub Generate<'a, F>);

impl<F: PrimeField> ConstraintSynthesizer<F> for Circuit<'_, F> {
    fn generate_constraints(self, cs: ConstraintSystemRef<F>) -> Result<()> {
        self.0(cs).map(drop)
    }
}

fn number<F: PrimeField>(element: &F) -> String {
    let digits = harness::hex(element.into_bigint().to_bytes_be());
    format!("{:0>1}", digits.trim_start_matches('0'))
}

fn digest(text: String) -> String {
    harness::sha256(text)[..8].into()
}

/// The finished system and a digest of its matrices, or the word for how Rust refuses.
fn synthesize<F: PrimeField>(
    generate: Generate<F>,
    mode: SynthesisMode,
) -> std::result::Result<(ConstraintSystemRef<F>, String), &'static str> {
    let cs = ConstraintSystem::new_ref();
    cs.set_mode(mode);
    let constants = match catch_unwind(AssertUnwindSafe(|| generate(cs.clone()))) {
        Ok(Ok(constants)) => constants,
        Ok(Err(SynthesisError::Unsatisfiable)) => return Err("unsatisfiable"),
        Ok(Err(_)) => return Err("error"),
        Err(_) => return Err("panic"),
    };
    cs.finalize();
    let matrices = cs.to_matrices().unwrap();
    let sizes = [matrices.num_instance_variables, matrices.num_witness_variables];
    let mut lines = vec![constants, sizes[0].to_string(), sizes[1].to_string()];
    for row in [matrices.a, matrices.b, matrices.c].iter().flatten() {
        let entries: Vec<_> = row.iter().map(|(k, at)| format!("{}@{at}", number(k))).collect();
        lines.push(entries.join(","));
    }
    Ok((cs, digest(lines.join("\n"))))
}

/// If only proving fails, the matrices' digest is followed by the word for that.
pub fn outcome<F: PrimeField>(generate: Generate<F>) -> String {
    let matrices = match synthesize(generate, SynthesisMode::Setup) {
        Ok((_, matrices)) => matrices,
        Err(refusal) => return refusal.into(),
    };
    let cs = match synthesize(generate, SynthesisMode::Prove { construct_matrices: true }) {
        Ok((cs, same)) if same == matrices => cs,
        Ok(_) => return "modes-disagree".into(),
        Err(refusal) => return format!("{matrices}/{refusal}"),
    };
    let cs = cs.borrow().unwrap();
    let z: Vec<F> = [&cs.instance_assignment[..], &cs.witness_assignment].concat();
    // `is_satisfied` would print a hint for each broken system.
    let system = cs.to_matrices().unwrap();
    let at = |row: &[(F, usize)]| row.iter().map(|&(k, column)| k * z[column]).sum::<F>();
    let holds =
        (0..cs.num_constraints).all(|i| at(&system.a[i]) * at(&system.b[i]) == at(&system.c[i]));
    let assignment = digest(z.iter().map(number).collect::<Vec<_>>().join(","));
    format!("{matrices}/{assignment}/{}", if holds { "holds" } else { "broken" })
}
