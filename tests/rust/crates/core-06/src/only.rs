//! What 0.6 added: signed integers, hash collections, boxed slices, mode wrappers, serde.

use crate::judge::Type;
use crate::show::{Show, show_all};
use crate::wire::random;
use ark_bn254::{G1Affine as BnG1, G2Affine as BnG2};
use ark_serialize::{
    CompressedChecked, CompressedUnchecked, UncompressedChecked, UncompressedUnchecked,
};
use harness::{Answer, Request, Value, json, serde_json};
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

show!([T: Show] Box<[T]>, |items| show_all(items.iter()));
show!([T: Show] CompressedChecked<T>, |wrapper| wrapper.0.show());
show!([T: Show] CompressedUnchecked<T>, |wrapper| wrapper.0.show());
show!([T: Show] UncompressedChecked<T>, |wrapper| wrapper.0.show());
show!([T: Show] UncompressedUnchecked<T>, |wrapper| wrapper.0.show());
show!([] HashSet<u16>, |set| set.iter().copied().collect::<BTreeSet<_>>().show());
show!([] HashMap<u16, String>, |map| map.clone().into_iter().collect::<BTreeMap<_, _>>().show());

pub fn types() -> Vec<Type> {
    vec![
        ty!(i8, [0, -1, i8::MIN, i8::MAX]),
        ty!(i16, [-0x0102, i16::MIN, i16::MAX]),
        ty!(i32, [-0x0102_0304, i32::MIN, i32::MAX]),
        ty!(i64, [-1, i64::MIN, i64::MAX]),
        ty!(isize, [-1, 1 - (1 << 53), (1 << 53) - 1]),
        ty!(BTreeSet<i16>, [[1, -1, 256, -256].into()]),
        ty!(Box<[u16]>, [[1, 2].into()]),
        // With two entries the order of the bytes would change from run to run.
        ty!(HashSet<u16>, [[].into(), [258].into()]),
        ty!(HashMap<u16, String>, [[].into(), [(258, "x".into())].into()]),
        ty!(CompressedChecked<BnG2>, random::<_, 1>().map(CompressedChecked)),
        ty!(CompressedUnchecked<BnG2>, random::<_, 1>().map(CompressedUnchecked)),
        ty!(UncompressedChecked<BnG2>, random::<_, 1>().map(UncompressedChecked)),
        ty!(UncompressedUnchecked<BnG2>, random::<_, 1>().map(UncompressedUnchecked)),
        ty!(Vec<UncompressedUnchecked<BnG1>>, [random::<_, 2>().map(UncompressedUnchecked).into()]),
        ty!(Vec<CompressedChecked<BnG1>>, [random::<_, 2>().map(CompressedChecked).into()]),
        ty!("starkcurve.Fq", ark_starkcurve::Fq, random::<_, 2>()),
        ty!("starkcurve.Fr", ark_starkcurve::Fr, random::<_, 2>()),
        ty!("bw6_761.Fq", ark_bw6_761::Fq, random::<_, 1>()),
        ty!("bw6_761.Fq3", ark_bw6_761::Fq3, random::<_, 1>()),
        ty!("bw6_761.Fq6", ark_bw6_761::Fq6, random::<_, 1>()),
    ]
}

/// Vectors of 0 to 2 points: their sizes leave every remainder that base64 would pad.
pub fn serde_texts() -> Value {
    let text = |points: Vec<BnG1>| {
        json!({
            "value": points.show(),
            "compressed": CompressedChecked(&points),
            "uncompressed": UncompressedChecked(&points),
        })
    };
    (0..3).map(|count| text(random::<BnG1, 2>()[..count].to_vec())).collect()
}

/// Answers `{ op: "serde", text }` with the compressed `Vec<G1>` that serde reads from the text.
pub fn read_serde_text(request: &Request) -> Answer {
    let points: CompressedChecked<Vec<BnG1>> = serde_json::from_value(request.0["text"].clone())?;
    Ok(points.show())
}
