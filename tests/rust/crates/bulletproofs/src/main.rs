//! Generators, commitments and proofs from ark-bulletproofs.

extern crate ark_curve25519_04 as ark_curve25519;
extern crate ark_ec_04 as ark_ec;
extern crate ark_ff_04 as ark_ff;
extern crate ark_secq256k1_04 as ark_secq256k1;
extern crate ark_serialize_04 as ark_serialize;
extern crate ark_std_04 as ark_std;

mod programs;

use ark_bulletproofs::curve::zorro;
use ark_bulletproofs::r1cs::{ConstraintSystem, LinearCombination, Prover, Variable, Verifier};
use ark_bulletproofs::{BulletproofGens, PedersenGens};
use ark_ec::AffineRepr;
use ark_serialize::{CanonicalDeserialize, CanonicalSerialize, Compress, Validate};
use ark_std::UniformRand;
use ark_std::rand::{SeedableRng, rngs::StdRng};
use harness::{Answer, Out, Request, hex, json, sha256};
use merlin::Transcript;
use programs::Scheme;

/// Generators a party, and parties. The last has a party index of more than one byte.
const SIZES: [(usize, usize); 8] =
    [(0, 0), (0, 2), (3, 0), (1, 1), (8, 3), (64, 2), (4096, 1), (1, 257)];
/// The proof shows knowledge of the 2^SQUARINGS-th root of a public number.
const SQUARINGS: usize = 8;

fn bytes(value: &impl CanonicalSerialize, compress: Compress) -> Vec<u8> {
    let mut bytes = Vec::new();
    value.serialize_with_mode(&mut bytes, compress).unwrap();
    bytes
}

fn write_curve<G: AffineRepr>(out: &Out, curve: &str) {
    let sizes = SIZES.map(|(capacity, parties)| {
        let gens = BulletproofGens::<G>::new(capacity, parties);
        json!({
            "gensCapacity": capacity,
            "partyCapacity": parties,
            "compressed": sha256(bytes(&gens, Compress::Yes)),
            "uncompressed": sha256(bytes(&gens, Compress::No)),
        })
    });
    let gens = BulletproofGens::<G>::new(8, 3);
    out.bytes(&format!("{curve}/gens.compressed.bin"), &bytes(&gens, Compress::Yes));
    out.bytes(&format!("{curve}/gens.uncompressed.bin"), &bytes(&gens, Compress::No));

    let pedersen = PedersenGens::<G>::default();
    let rng = &mut StdRng::seed_from_u64(1);
    let [value, blinding] = std::array::from_fn(|_| G::ScalarField::rand(rng));
    let facts = json!({
        "sizes": sizes,
        "G(5, 2)": hex(bytes(&gens.G(5, 2).copied().collect::<Vec<_>>(), Compress::Yes)),
        "H(5, 2)": hex(bytes(&gens.H(5, 2).copied().collect::<Vec<_>>(), Compress::Yes)),
        "pedersen": hex(bytes(&(pedersen.B, pedersen.B_blinding), Compress::Yes)),
        "value": hex(bytes(&value, Compress::Yes)),
        "blinding": hex(bytes(&blinding, Compress::Yes)),
        "commitment": hex(bytes(&pedersen.commit(value, blinding), Compress::Yes)),
    });
    out.json(&format!("{curve}/facts.json"), &facts);

    let (scheme, programs) = (Scheme::<G>::new(), programs::samples());
    let proofs =
        programs.as_object().unwrap().iter().map(|(name, each)| (name, scheme.prove(each)));
    out.json(&format!("{curve}/proofs.json"), &proofs.collect());
}

fn write(out: &Out) {
    out.bytes("programs.json", format!("{}\n", programs::samples()).as_bytes());
    write_curve::<ark_secq256k1::Affine>(out, "secq256k1");
    write_curve::<ark_curve25519::EdwardsAffine>(out, "curve25519");
    write_curve::<zorro::G1Affine>(out, "zorro");
}

fn constrain<G: AffineRepr>(
    system: &mut impl ConstraintSystem<G::ScalarField>,
    root: Variable<G::ScalarField>,
    power: G::ScalarField,
) {
    let last = (0..SQUARINGS).fold(root, |x, _| system.multiply(x.into(), x.into()).2);
    system.constrain(last - LinearCombination::from(power));
}

fn read<T: CanonicalDeserialize>(request: &Request, key: &str) -> Result<T, String> {
    let compress = if request.str("mode") == "compressed" { Compress::Yes } else { Compress::No };
    T::deserialize_with_mode(&request.bytes(key)[..], compress, Validate::Yes)
        .map_err(|e| e.to_string())
}

/// Proves with the request's generators. Then verifies, against the request's commitment, both with
/// those generators and with the crate's own.
fn prove<G: AffineRepr>(request: &Request) -> Answer {
    let gens: BulletproofGens<G> = read(request, "gens")?;
    let (base, blinding_base) = read(request, "pedersen")?;
    let pedersen = PedersenGens::<G> { B: base, B_blinding: blinding_base };
    let root: G::ScalarField = read(request, "value")?;
    let power = (0..SQUARINGS).fold(root, |x, _| x * x);
    let commitment: G = read(request, "commitment")?;

    let mut transcript = Transcript::new(b"arkwire");
    let mut prover = Prover::new(&pedersen, &mut transcript);
    let (_, variable) = prover.commit(root, read(request, "blinding")?);
    constrain::<G>(&mut prover, variable, power);
    let proof = prover.prove(&mut StdRng::seed_from_u64(1), &gens).map_err(|e| format!("{e:?}"))?;

    let verify = |pedersen: &PedersenGens<G>, gens: &BulletproofGens<G>| {
        let mut transcript = Transcript::new(b"arkwire");
        let mut verifier = Verifier::new(&mut transcript);
        let variable = verifier.commit(commitment);
        constrain::<G>(&mut verifier, variable, power);
        verifier.verify(&proof, pedersen, gens).is_ok()
    };
    Ok(json!({
        "withOurs": verify(&pedersen, &gens),
        "withRusts": verify(&PedersenGens::default(), &BulletproofGens::new(SQUARINGS, 1)),
    }))
}

fn answer_on<G: AffineRepr>(request: &Request) -> Answer {
    match request.op() {
        "prove" => prove::<G>(request),
        "proveProgram" => Ok(Scheme::<G>::new().prove(&request.0["program"])),
        "verifyPrograms" => Ok(Scheme::<G>::new().verify(&request.0["instances"])),
        _ => request.unknown(),
    }
}

fn answer(request: &Request) -> Answer {
    match request.str("curve") {
        "secq256k1" => answer_on::<ark_secq256k1::Affine>(request),
        "curve25519" => answer_on::<ark_curve25519::EdwardsAffine>(request),
        "zorro" => answer_on::<zorro::G1Affine>(request),
        other => Err(format!("unknown curve {other:?}").into()),
    }
}

fn main() {
    harness::main(write, answer)
}
