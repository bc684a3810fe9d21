use crate::{get, hex};
use ark_ec::pairing::Pairing;
use ark_poly::{DenseUVPolynomial, Polynomial, univariate::DensePolynomial};
use ark_poly_commit::kzg10::*;
use ark_std::rand::{SeedableRng, rngs::StdRng};
use ark_std::{UniformRand, test_rng};
use harness::{Request, Value, json};

type Scheme<E> = KZG10<E, DensePolynomial<<E as Pairing>::ScalarField>>;

pub fn vectors<E: Pairing>() -> Value {
    let rng = &mut test_rng();
    let params = Scheme::<E>::setup(6, true, rng).unwrap();
    // As MarlinKZG10::trim does for degree 5 and a hiding bound of 2.
    let powers = Powers::<E> {
        powers_of_g: params.powers_of_g[..6].into(),
        powers_of_gamma_g: params.powers_of_gamma_g.values().take(4).copied().collect(),
    };
    let key = VerifierKey::<E> {
        g: params.powers_of_g[0],
        gamma_g: params.powers_of_gamma_g[&0],
        h: params.h,
        beta_h: params.beta_h,
        prepared_h: params.prepared_h.clone(),
        prepared_beta_h: params.prepared_beta_h.clone(),
    };
    let polynomial = DensePolynomial::rand(5, rng);
    let point = E::ScalarField::rand(rng);
    let cases = [None, Some(2)].map(|bound| {
        let (commitment, randomness) =
            Scheme::<E>::commit(&powers, &polynomial, bound, Some(&mut test_rng())).unwrap();
        let proof = Scheme::<E>::open(&powers, &polynomial, point, &randomness).unwrap();
        json!({
            "hidingBound": bound,
            "commitment": hex(&commitment),
            "randomness": hex(&randomness),
            "proof": hex(&proof),
        })
    });
    let mut uncompressed = vec![];
    ark_serialize::CanonicalSerialize::serialize_uncompressed(&params, &mut uncompressed).unwrap();
    json!({
        "params": hex(&params),
        "uncompressedParamsHash": harness::sha256(uncompressed),
        "plainParams": hex(&Scheme::<E>::setup(1, false, &mut test_rng()).unwrap()),
        "powers": hex(&powers),
        "verifierKey": hex(&key),
        "polynomial": hex(&polynomial),
        "point": hex(&point),
        "value": hex(&polynomial.evaluate(&point)),
        "cases": cases,
    })
}

pub fn check<E: Pairing>(request: &Request) -> bool {
    let (key, commitment) = (get(request, "key"), get(request, "commitment"));
    let (point, value) = (get(request, "point"), get(request, "value"));
    Scheme::<E>::check(&key, &commitment, point, value, &get(request, "proof")).unwrap()
}

/// Its weights come from `StdRng` with the request's seed.
pub fn batch_check<E: Pairing>(request: &Request) -> bool {
    Scheme::<E>::batch_check(
        &get(request, "key"),
        &get::<Vec<_>>(request, "commitments"),
        &get::<Vec<_>>(request, "points"),
        &get::<Vec<_>>(request, "values"),
        &get::<Vec<_>>(request, "proofs"),
        &mut StdRng::seed_from_u64(request.usize("seed") as u64),
    )
    .unwrap()
}

/// Commits and opens with the G1 powers of our `UniversalParams`.
pub fn open<E: Pairing>(request: &Request) -> Value {
    let params: UniversalParams<E> = get(request, "params");
    let powers =
        Powers::<E> { powers_of_g: params.powers_of_g.into(), powers_of_gamma_g: vec![].into() };
    let polynomial = get(request, "polynomial");
    let (commitment, randomness) = Scheme::<E>::commit(&powers, &polynomial, None, None).unwrap();
    let proof =
        Scheme::<E>::open(&powers, &polynomial, get(request, "point"), &randomness).unwrap();
    json!({ "commitment": hex(&commitment), "proof": hex(&proof) })
}
