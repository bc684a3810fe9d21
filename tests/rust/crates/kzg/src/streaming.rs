use crate::{draw, get, hex};
use ark_ec::pairing::Pairing;
use ark_ff::One;
use ark_poly_commit::streaming_kzg::*;
use ark_serialize::{CanonicalDeserialize, CanonicalSerialize};
use ark_std::iterable::{Iterable, Reverse};
use ark_std::test_rng;
use harness::{Request, Value, json};

/// What derive would give for `CommitterKey` and `VerifierKey`, whose fields are private.
#[derive(CanonicalSerialize, CanonicalDeserialize)]
pub struct Key<E: Pairing> {
    pub powers_of_g: Vec<E::G1Affine>,
    pub powers_of_g2: Vec<E::G2Affine>,
}

impl<E: Pairing> Key<E> {
    pub fn of(key: &CommitterKey<E>) -> Self {
        let stream = CommitterKeyStream::from(key);
        let mut powers_of_g: Vec<_> = stream.powers_of_g.iter().copied().collect();
        powers_of_g.reverse();
        Key { powers_of_g, powers_of_g2: stream.powers_of_g2 }
    }

    fn committer_key(&self) -> CommitterKey<E> {
        let powers_of_g = Reverse(&self.powers_of_g[..]);
        CommitterKeyStream { powers_of_g, powers_of_g2: self.powers_of_g2.clone() }
            .as_committer_key(self.powers_of_g.len())
    }
}

/// A `Commitment` hides its point, but the polynomial 1 commits to the only base of a key.
fn commitment<E: Pairing>(point: E::G1Affine) -> Commitment<E> {
    let key = Key::<E> { powers_of_g: vec![point], powers_of_g2: vec![] };
    key.committer_key().commit(&[E::ScalarField::one()])
}

/// The point of `key.commit(polynomial)`, which is also the public proof for no points.
pub fn commit<E: Pairing>(key: &CommitterKey<E>, polynomial: &[E::ScalarField]) -> E::G1Affine {
    let point = key.open_multi_points(polynomial, &[]).0;
    assert_eq!(commitment::<E>(point), key.commit(polynomial));
    point
}

pub fn vectors<E: Pairing>() -> Value {
    let rng = &mut test_rng();
    let key = CommitterKey::<E>::new(12, 3, rng);
    let stream = CommitterKeyStream::from(&key);
    let points: Vec<E::ScalarField> = draw(3, rng);
    let challenge = draw(1, rng)[0];
    let polynomials = [0, 1, 2, 7, 13].map(|length| draw::<E::ScalarField>(length, rng));

    let case = |polynomial: &Vec<E::ScalarField>| {
        let (evaluation, proof) = key.open(polynomial, &points[0]);
        VerifierKey::from(&key)
            .verify(&key.commit(polynomial), &points[0], &evaluation, &proof)
            .unwrap();
        let reversed = Reverse(&polynomial[..]);
        assert_eq!(stream.commit(&reversed), key.commit(polynomial));
        assert_eq!(stream.open(&reversed, &points[0], 4), (evaluation, proof.clone()));
        // The stream panics with fewer coefficients than points.
        let remainder =
            (polynomial.len() >= 3).then(|| stream.open_multi_points(&reversed, &points, 4).0);
        json!({
            "polynomial": hex(polynomial),
            "commitment": hex(&commit(&key, polynomial)),
            "evaluation": hex(&evaluation),
            "proof": hex(&proof.0),
            "multiProof": hex(&key.open_multi_points(polynomial, &points).0),
            "remainder": remainder.map(|remainder| hex(&remainder)),
        })
    };
    let indices = [3, 0, 3, 12, 3, 5, 0, 3, 3, 1];
    let mut verifier_key = Key::of(&key);
    verifier_key.powers_of_g.truncate(3);
    assert_eq!(Key::of(&key).powers_of_g2.len(), key.max_eval_points() + 1);
    json!({
        "key": hex(&Key::of(&key)),
        "verifierKey": hex(&verifier_key),
        "shortKey": hex(&Key::of(&CommitterKey::<E>::new(1, 5, &mut test_rng()))),
        "points": hex(&points),
        "challenge": hex(&challenge),
        "cases": polynomials.iter().map(case).collect::<Vec<_>>(),
        "batchProof": hex(&key.batch_open_multi_points(&polynomials.each_ref(), &points, &challenge).0),
        "indices": indices,
        "indexed": hex(&Key::of(&key.index_by(&indices))),
    })
}

/// Foldings under the key of `vectors`, for lengths that are odd at each level in turn.
pub fn folding<E: Pairing>() -> Value {
    let rng = &mut test_rng();
    let key = CommitterKey::<E>::new(12, 3, rng);
    let stream = CommitterKeyStream::from(&key);
    let cases = [(0, 2, 1), (1, 2, 3), (5, 0, 2), (11, 2, 2), (16, 4, 3), (22, 3, 1), (25, 6, 3)];
    let cases = cases.map(|(length, depth, points)| {
        let [polynomial, challenges, points, etas] =
            [length, depth, points, depth].map(|count| draw::<E::ScalarField>(count, rng));
        let highest_first = Reverse(&polynomial[..]);
        let tree = FoldedPolynomialTree::new(&highest_first, &challenges);
        // A `Commitment` hides its point, so each is compared with that of a fold that Rust's tree yields.
        let commitments =
            stream.commit_folding(&tree, 64).into_iter().zip(1..).map(|(found, i)| {
                let mut fold: Vec<_> = tree.iter().filter(|c| c.0 == i).map(|c| c.1).collect();
                fold.reverse();
                let point = commit(&key, &fold);
                assert_eq!(found, commitment(point));
                point
            });
        let commitments: Vec<_> = commitments.collect();
        let (remainders, proof) = stream.open_folding(tree, &points, &etas, 64);
        json!({
            "polynomial": hex(&polynomial),
            "challenges": hex(&challenges),
            "points": hex(&points),
            "etas": hex(&etas),
            "commitments": hex(&commitments),
            "remainders": hex(&remainders),
            "proof": hex(&proof.0),
        })
    });
    json!(cases)
}

fn verifier_key<E: Pairing>(request: &Request) -> VerifierKey<E> {
    VerifierKey::from(&get::<Key<E>>(request, "key").committer_key())
}

/// Whether each of the proofs opens the commitment at its point.
pub fn verify<E: Pairing>(request: &Request) -> Vec<bool> {
    let key = verifier_key::<E>(request);
    let commitment = commitment(get(request, "commitment"));
    let points: Vec<E::ScalarField> = get(request, "points");
    let values: Vec<E::ScalarField> = get(request, "evaluations");
    let proofs: Vec<E::G1Affine> = get(request, "proofs");
    let holds = |i: usize| {
        key.verify(&commitment, &points[i], &values[i], &EvaluationProof(proofs[i])).is_ok()
    };
    (0..points.len()).map(holds).collect()
}

pub fn verify_multi_points<E: Pairing>(request: &Request) -> bool {
    let commitments: Vec<E::G1Affine> = get(request, "commitments");
    verifier_key::<E>(request)
        .verify_multi_points(
            &commitments.into_iter().map(commitment).collect::<Vec<_>>(),
            &get::<Vec<_>>(request, "points"),
            &get::<Vec<_>>(request, "evaluations"),
            &EvaluationProof(get(request, "proof")),
            &get(request, "challenge"),
        )
        .is_ok()
}
