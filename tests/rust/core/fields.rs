//! Prime fields, towers, target groups, and fields with flags.

use crate::judge::Type;
use crate::show::Show;
use crate::wire::from_limbs;
use crate::wire::random;
use ark_ec::pairing::{Pairing, PairingOutput};
use ark_ff::{Field, Fp64, MontBackend, MontConfig};
use ark_serialize::{
    CanonicalDeserialize, CanonicalSerialize, Compress, Flags, Read, SerializationError, Valid,
    Validate, Write,
};
use harness::json;

#[derive(MontConfig)]
#[modulus = "17"]
#[generator = "3"]
pub struct F17Config;
type F17 = Fp64<MontBackend<F17Config, 1>>;

/// Its modulus fills its one limb, so any flag needs a byte of its own.
#[derive(MontConfig)]
#[modulus = "18446744069414584321"]
#[generator = "7"]
pub struct GoldilocksConfig;
type Goldilocks = Fp64<MontBackend<GoldilocksConfig, 1>>;

/// The top `BITS` bits of a byte, in any combination.
#[derive(Clone, Copy, Default)]
pub struct TopBits<const BITS: usize>(pub u8);

impl<const BITS: usize> Flags for TopBits<BITS> {
    const BIT_SIZE: usize = BITS;

    fn u8_bitmask(&self) -> u8 {
        self.0
    }

    fn from_u8(byte: u8) -> Option<Self> {
        Some(Self(byte & (0xff << (8 - BITS))))
    }
}

/// A field element that is written with `BITS` flag bits.
pub struct Flagged<F, const BITS: usize>(pub F, pub TopBits<BITS>);

show!([F: Show, const BITS: usize] Flagged<F, BITS>, |x| json!([x.0.show(), x.1.0.show()]));

impl<F: Field, const BITS: usize> CanonicalSerialize for Flagged<F, BITS> {
    fn serialize_with_mode<W: Write>(&self, to: W, _: Compress) -> Result<(), SerializationError> {
        self.0.serialize_with_flags(to, self.1)
    }

    fn serialized_size(&self, _: Compress) -> usize {
        self.0.serialized_size_with_flags::<TopBits<BITS>>()
    }
}

impl<F: Field, const BITS: usize> Valid for Flagged<F, BITS> {
    fn check(&self) -> Result<(), SerializationError> {
        self.0.check()
    }
}

impl<F: Field, const BITS: usize> CanonicalDeserialize for Flagged<F, BITS> {
    fn deserialize_with_mode<R: Read>(
        from: R,
        _: Compress,
        _: Validate,
    ) -> Result<Self, SerializationError> {
        F::deserialize_with_flags(from).map(|(value, flags)| Self(value, flags))
    }
}

fn elements<F: Field>() -> [F; 3] {
    [F::ZERO, -F::ONE, random::<F, 1>()[0]]
}

fn flagged<F: Field, const BITS: usize>() -> Vec<Flagged<F, BITS>> {
    let flags = [0x80, 0xff, 0x55].map(|byte| TopBits::from_u8(byte).unwrap());
    elements().into_iter().zip(flags).map(|(value, flags)| Flagged(value, flags)).collect()
}

/// The identity and one other element of order r, made without compiling a pairing.
fn target_group<E: Pairing>() -> [PairingOutput<E>; 2] {
    let p = from_limbs(E::TargetField::characteristic());
    let exponent = (p.pow(12) - 1u8) / from_limbs(E::ScalarField::characteristic());
    let [f] = random::<E::TargetField, 1>();
    [E::TargetField::ONE, f.pow(exponent.to_u64_digits())].map(PairingOutput)
}

macro_rules! fields {
    ($($name:literal: $type:ty,)*) => { vec![$(ty!($name, $type, elements())),*] };
}

pub fn types() -> Vec<Type> {
    let mut types = fields! {
        "F17": F17,
        "Goldilocks": Goldilocks,
        "bls12_381.Fq": ark_bls12_381::Fq,
        "bls12_381.Fr": ark_bls12_381::Fr,
        "bls12_381.Fq2": ark_bls12_381::Fq2,
        "bls12_381.Fq6": ark_bls12_381::Fq6,
        "bls12_381.Fq12": ark_bls12_381::Fq12,
        "bls12_377.Fq": ark_bls12_377::Fq,
        "bls12_377.Fr": ark_bls12_377::Fr,
        "bls12_377.Fq2": ark_bls12_377::Fq2,
        "bn254.Fq": ark_bn254::Fq,
        "bn254.Fr": ark_bn254::Fr,
        "bn254.Fq2": ark_bn254::Fq2,
        "ed_on_bls12_381.Fr": ark_ed_on_bls12_381::Fr,
        "ed_on_bls12_381_bandersnatch.Fr": ark_ed_on_bls12_381_bandersnatch::Fr,
        "ed_on_bls12_377.Fr": ark_ed_on_bls12_377::Fr,
        "ed_on_bn254.Fr": ark_ed_on_bn254::Fr,
        "pallas.Fq": ark_pallas::Fq,
        "pallas.Fr": ark_pallas::Fr,
        "secp256k1.Fq": ark_secp256k1::Fq,
        "secp256k1.Fr": ark_secp256k1::Fr,
        "secp256r1.Fq": ark_secp256r1::Fq,
        "secp256r1.Fr": ark_secp256r1::Fr,
        "curve25519.Fq": ark_curve25519::Fq,
        "curve25519.Fr": ark_curve25519::Fr,
    };
    types.extend([
        ty!("bls12_381.GT", PairingOutput<ark_bls12_381::Bls12_381>, target_group()),
        ty!("bls12_377.GT", PairingOutput<ark_bls12_377::Bls12_377>, target_group()),
        ty!("bn254.GT", PairingOutput<ark_bn254::Bn254>, target_group()),
        ty!("Flagged<F17,2>", Flagged<F17, 2>, flagged()),
        ty!("Flagged<F17,4>", Flagged<F17, 4>, flagged()),
        ty!("Flagged<Goldilocks,1>", Flagged<Goldilocks, 1>, flagged()),
        ty!("Flagged<bls12_381.Fr,1>", Flagged<ark_bls12_381::Fr, 1>, flagged()),
        ty!("Flagged<bls12_381.Fr,2>", Flagged<ark_bls12_381::Fr, 2>, flagged()),
        ty!("Flagged<bn254.Fq,8>", Flagged<ark_bn254::Fq, 8>, flagged()),
        ty!("Flagged<bn254.Fq2,2>", Flagged<ark_bn254::Fq2, 2>, flagged()),
    ]);
    types
}
