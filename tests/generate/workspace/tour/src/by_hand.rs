use crate::prelude::*;
use ark_serialize::{Compress, Read, SerializationError, Valid, Validate, Write};

/// Writes the three impls from a function to what is written, and one back.
macro_rules! as_if {
    ([$($generics:tt)*] $type:ty, $wire:ty, $to:expr, $from:expr) => {
        impl<$($generics)*> CanonicalSerialize for $type {
            fn serialize_with_mode<W: Write>(&self, writer: W, mode: Compress) -> Result<(), SerializationError> {
                let to: fn(&Self) -> $wire = $to;
                to(self).serialize_with_mode(writer, mode)
            }
            fn serialized_size(&self, mode: Compress) -> usize {
                let to: fn(&Self) -> $wire = $to;
                to(self).serialized_size(mode)
            }
        }
        impl<$($generics)*> Valid for $type {
            fn check(&self) -> Result<(), SerializationError> {
                Ok(())
            }
        }
        impl<$($generics)*> CanonicalDeserialize for $type {
            fn deserialize_with_mode<R: Read>(reader: R, mode: Compress, validate: Validate) -> Result<Self, SerializationError> {
                <$wire>::deserialize_with_mode(reader, mode, validate).map($from)
            }
        }
    };
}

pub struct Cached<E: Pairing> {
    pub base: E::G1Affine,
    pub twice: E::G1,
}

as_if!([E: Pairing] Cached<E>, E::G1Affine, |it| it.base, |base| Cached { base, twice: base + base });

pub enum Level {
    Low,
    High,
}

as_if!([] Level, bool, |it| matches!(it, Level::High), |high| if high { Level::High } else { Level::Low });

pub enum Choice<E: Pairing> {
    Point(E::G1Affine),
    Scalar(E::ScalarField),
}

impl<E: Pairing> CanonicalSerialize for Choice<E> {
    fn serialize_with_mode<W: Write>(&self, writer: W, mode: Compress) -> Result<(), SerializationError> {
        match self {
            Self::Point(point) => (0u8, *point).serialize_with_mode(writer, mode),
            Self::Scalar(scalar) => (1u8, *scalar).serialize_with_mode(writer, mode),
        }
    }
    fn serialized_size(&self, mode: Compress) -> usize {
        match self {
            Self::Point(point) => 1 + point.serialized_size(mode),
            Self::Scalar(scalar) => 1 + scalar.serialized_size(mode),
        }
    }
}

impl<E: Pairing> Valid for Choice<E> {
    fn check(&self) -> Result<(), SerializationError> {
        Ok(())
    }
}

impl<E: Pairing> CanonicalDeserialize for Choice<E> {
    fn deserialize_with_mode<R: Read>(mut reader: R, mode: Compress, validate: Validate) -> Result<Self, SerializationError> {
        match bool::deserialize_compressed(&mut reader)? {
            false => CanonicalDeserialize::deserialize_with_mode(reader, mode, validate).map(Self::Point),
            true => CanonicalDeserialize::deserialize_with_mode(reader, mode, validate).map(Self::Scalar),
        }
    }
}

#[derive(CanonicalSerialize, CanonicalDeserialize)]
pub struct Vote<E: Pairing> {
    pub key: Cached<E>,
    pub choices: Vec<Choice<E>>,
    pub level: Level,
}

#[derive(CanonicalSerialize, CanonicalDeserialize)]
pub struct Alarm {
    pub level: Level,
    pub earlier: Option<Level>,
}
