import { describe, expect, it } from "vitest";
import { readPastedRust } from "../../src/generate/pasted.js";
import { findCurve } from "../../src/inspect/types/curves.js";
import { derived, layoutOf, projectOf, refusals } from "./support.js";

// biome-ignore format: one case a line
const NAMES = [
  ["a rename", "mod a { pub type T = u8; } use a::T as U; @struct S(U);", "{value: u8}"],
  ["nested lists with self", "mod a { pub mod b { pub type T = u8; } } use a::{b::{self as c, T}}; @struct S(c::T, T);", "{field0: u8, field1: u8}"],
  ["a definition before a glob", "mod a { pub type T = u8; } use a::*; type T = u16; @struct S(T);", "{value: u16}"],
  ["an import before a glob", "mod a { pub type T = u8; } mod b { pub type T = u16; } use a::*; use b::T; @struct S(T);", "{value: u16}"],
  ["no private item in a glob", "mod a { type T = u8; } mod b { pub type T = u16; } use a::*; use b::*; @struct S(T);", "{value: u16}"],
  ["no private import in a glob", "mod a { use std::string::String as T; } mod b { pub(crate) type T = u16; } use a::*; use b::*; @struct S(T);", "{value: u16}"],
  ["a parent's private imports", "use ark_bn254::Fr; mod a { use super::*; @pub struct S(Fr); }", "{value: Fr}"],
  ["globs in a cycle", "mod a { pub use crate::b::*; } mod b { pub use crate::a::*; pub use crate::c::*; } mod c { pub type T = u8; } @struct S(a::T);", "{value: u8}"],
  ["a module from a glob", "use b::*; use a::*; mod a { pub mod b { pub type T = u8; } } @struct S(T);", "{value: u8}"],
  ["own names before the prelude", "type Vec<T> = Option<T>; @struct S(Vec<u8>, ::std::vec::Vec<u8>);", "{field0: Option<u8>, field1: Vec<u8>}"],
  ["an own Fr", "use ark_bn254::*; type Fr = u8; @struct S(Fr, Fq, g1::G1Affine);", "{field0: u8, field1: Fq, field2: G1}"],
  ["each curve's own names in its glob", "use ark_ec::*; use ark_bn254::*; use ark_ed_on_bls12_381::*; use ark_pallas::*; use ark_ec::pairing::*; @struct S(G1Affine, EdwardsAffine, SWAffine, Affine, PairingOutput<ark_bls12_377::Bls12_377>);", "{field0: G1, field1: ed_on_bls12_381.G, field2: ed_on_bls12_381.SW, field3: pallas.G, field4: bls12_377.GT}"],
  ["source before a known crate's glob", "use ark_poly::*; use a::*; mod a { pub type SparseTerm = u8; } @struct S(SparseTerm);", "{value: u8}"],
  ["a known crate's module from its glob", "use ark_serialize::*; use ark_poly::*; @struct S(univariate::DensePolynomial<ark_bn254::Fr>);", "{value: {coeffs: Vec<Fr>}}"],
  ["extern crate", "extern crate ark_bn254 as c; mod a { @pub struct S(c::Fr); }", "{value: Fr}"],
  ["a crate's other name", "use ark_bn254 as c; @struct S(c::G2Projective);", "{value: G2}"],
  ["a type and a const of one name", "mod a { pub const T: usize = 2; pub type U = u8; } use a::*; @struct S([U; T]);", "{value: [u8; 2]}"],
  ["a turbofish and a trailing plus", "@struct S<T: Clone + = u8>(Vec::<T>) where T: Copy +;", "{value: Vec<u8>}"],
  ["defaults that use parameters", "@struct W<A, B = Vec<A>>(A, B); @struct S(W<u16>);", "{value: {field0: u16, field1: Vec<u16>}}"],
  ["a unit struct", "@struct U; @struct S { a: U, b: (), c: (u8,) }", "{a: {}, c: (u8)}"],
  ["attributes of others", '@struct S { #[serde(with = "a, b")] #[doc(hidden)] pub(crate) a: u8, pub(in crate) b: [u8; 1] }', "{a: u8, b: [u8; 1]}"],
  ["a public tuple", "@struct S(pub (u8, u16), pub(crate) u8);", "{field0: (u8, u16), field1: u8}"],
  ["crate:: in a tuple struct", "type T = u8; @struct S(crate::T, pub crate::T);", "{field0: u8, field1: u8}"],
  ["Self", "@struct S { next: Vec<Self> }", "{next: Vec<_>}"],
  ["pointers", "use std::{borrow::Cow, rc::Rc}; @struct S<'a, 'b: 'a>(&'a str, Cow<'b, [u16]>, Rc<Box<[u8]>>);", "{field0: String, field1: Vec<u16>, field2: Vec<u8>}"],
  ["the cfgs of Linux", '@struct S(#[cfg(all(target_has_atomic = "64", target_env = "gnu", target_vendor = "unknown", target_abi = "", target_feature = "sse2"))] u8, #[cfg(target_feature = "avx2")] u16);', "{value: u8}"],
  ["cfg on a parameter", '@struct P<#[cfg(feature = "x")] A = u8, #[cfg(unix)] B = u16>(B); @struct S(P<u64>);', "{value: {value: u64}}"],
  ["cfg on the only parameter", "trait C { type X; } type A = u8; struct K; impl<#[cfg(test)] A> C for K { type X = A; } @struct S(<K as C>::X);", "{value: u8}"],
  ["a hand-written order outside the keys", "@struct R(u8); impl Ord for R {} #[derive(Ord)] @struct K<T>(Vec<K<T>>, PhantomData<T>); @struct M<A, B>(BTreeMap<A, B>); @struct S(Vec<M<K<R>, R>>);", "{value: Vec<M<K, R>>}"],
  ["one direction, with impls for other types", "#[derive(CanonicalSerialize)] struct S(u8); struct W<T>(T); impl CanonicalSerialize for W<S> {} other::log!(W); fn f(s: S) { impl CanonicalSerialize for L { fn g(s: S) {} } }", "{value: u8}"],
  ["a glob beside an import of another namespace", "mod f { pub fn m() {} #[proc_macro_derive(T)] pub fn t() {} } mod a { pub mod m { pub type U = u8; } pub type T = u16; } use f::{m, T}; use a::*; @struct S(m::U, T);", "{field0: u8, field1: u16}"],
  ["imports that a cycle cuts short", "mod a { pub use crate::Fr; } mod c { pub use crate::a::Fr; } pub use c::*; pub use ark_bn254::*; @struct S(a::Fr, c::Fr);", "{field0: Fr, field1: Fr}"],
];

// biome-ignore format: one case a line
const CONSTANTS = [
  ["precedence", "const A: usize = 2 + 3 * 4 - (8 >> 1) % 3; @struct S([u8; A]);", 13],
  ["literals and casts", "const A: u32 = 0x1_0u32 | 0b1; @struct S([u8; A as usize + 257 as u8 as usize]);", 18],
  ["sizes", "@struct S([u8; core::mem::size_of::<u64>() + u16::BITS as usize + 2usize.pow(3)]);", 32],
  ["an inherent const", "struct C; impl C { pub const N: usize = Self::M * 2; const M: usize = 3; } @struct S([u8; C::N]);", 6],
  ["a trait's default", "trait T { const A: usize; const B: usize = Self::A + 1; } struct C; impl T for C { const A: usize = 4; } @struct S([u8; <C as T>::B]);", 5],
  ["an expression as an argument", "const A: usize = 2; type B<const N: usize> = [u8; N * 2]; @struct S(B<{ A + 1 }>);", 6],
  ["a macro's expression", "macro_rules! n { ($e:expr) => { $e * 2 } } @struct S([u8; n!(1 + 2)]);", 6],
  ["a cast in a sum", "const D: u8 = 3; @struct S([u8; 4 + D as usize * 32]);", 100],
  ["a cast in a shift", "const D: u8 = 3; @struct S([u8; 1 << D as usize + 1]);", 16],
  ["two casts in a product", "@struct S([u8; 2 * 200 as u8 as usize]);", 400],
  ["operators from the left", "@struct S([u8; 100 - 8 / 2 as usize / 2 - 3 | 1 ^ 33 & 62]);", 127],
  ["a shift in a const's type", "const M: u8 = 0xF0 << 1; @struct S([u8; M as usize]);", 224],
  ["a shift before another", "type B = u8; const M: B = (0xF0 << 1) >> 1; @struct S([u8; M as usize]);", 112],
  ["a shift in its operand's type", "const M: u8 = 0xF0; @struct S([u8; (M << 1) as usize + (0xF0u8 << 1) as usize + (M - M + (0xF0 << 1)) as usize]);", 672],
  ["a shift of literals", "@struct S([u8; (1 << 31 >> 31) as u8 as usize + (1 << 40 >> 32) + 4096usize.div_ceil(1 << 10)]);", 515],
  ["a shift and a cast of parameters", "struct C<const N: u8, const W: usize>; impl<const N: u8, const W: usize> C<N, W> { const M: u8 = N << 1; const L: usize = Self::M as usize + W as u8 as usize; } @struct S([u8; <C<{ 0xF0 << 1 >> 1 }, 257>>::L]);", 225],
];

// biome-ignore format: one case a line
const ARKWORKS = [
  ["0.3's names", "@struct S<E: PairingEngine>(E::Fr, E::Fqe, E::Fqk, E::G1Projective, <E::G2Affine as AffineCurve>::ScalarField);", "S<Bn254>", "{field0: Fr, field1: Fq2, field2: Fq12, field3: G1, field4: Fr}"],
  ["a supertrait", "trait C: ark_ec::pairing::Pairing {} @struct S<E>(E::G2) where E: C;", "S<Bn254>", "{value: G2}"],
  ["a renamed trait", "use ark_ec::AffineRepr as A; @struct S<G: A>(G::BaseField);", "S<ark_bn254::G2Affine>", "{value: Fq2}"],
  ["an own type of arkworks' name", "trait C: Pairing { type Fr; } impl C for ark_bn254::Bn254 { type Fr = u8; } @struct S<E: C>(E::Fr);", "S<Bn254>", "{value: u8}"],
  ["an equality", "trait C { type X; } @struct S<T: C<X = u16>>(T::X);", "S<u8>", "{value: u16}"],
  ["one trait twice", "trait C<A> { type X; } struct K; impl C<u8> for K { type X = u8; } impl C<u16> for K { type X = u16; } @struct S<T: C<u8> + C<u16>>(<T as C<u16>>::X, <T as C<u8>>::X);", "S<K>", "{field0: u16, field1: u8}"],
  ["a blanket impl", "trait C { type X; } impl<E: Pairing> C for E { type X = Vec<E::G1>; } @struct S<T: C>(T::X);", "S<Bn254>", "{value: Vec<G1>}"],
  ["an impl for one curve", "trait C { type X; } impl C for ark_bls12_381::Fr { type X = u8; } impl C for ark_bn254::Fr { type X = u16; } @struct S<T: C>(T::X);", "S<ark_bn254::Fr>", "{value: u16}"],
  ["bounds in a trait's where", "trait C where Self::G: CurveGroup { type G; } struct K; impl C for K { type G = ark_bn254::G1Projective; } @struct S<T: C>(<T::G as CurveGroup>::Affine);", "S<K>", "{value: G1}"],
  ["both models of a config", "use ark_ec::{short_weierstrass as sw, twisted_edwards as te}; @struct S<P: te::TECurveConfig + sw::SWCurveConfig>(sw::Affine<P>, te::Affine<P>);", "S<ark_ed_on_bls12_381::JubjubConfig>", "{field0: ed_on_bls12_381.SW, field1: ed_on_bls12_381.G}"],
  ["the model that a bound asks for", "use ark_ec::short_weierstrass::*; @struct W<P: SWCurveConfig>(Projective<P>); @struct S(W<ark_ed_on_bls12_381::EdwardsConfig>);", "S", "{value: {value: ed_on_bls12_381.SW}}"],
  ["ark-ec's generic types", "use ark_ec::bn::*; @struct S<P: BnConfig>(G2Affine<P>, ark_ec::pairing::PairingOutput<Bn<P>>);", "S<ark_bn254::Config>", "{field0: G2, field1: GT}"],
  ["ark-test-curves", "@struct S(ark_test_curves::bls12_381::G1Affine);", "S", "{value: bls12_381_generic.G1}"],
  ["BW6-761", "@struct S<E: Pairing>(E::TargetField, <E::G2 as CurveGroup>::BaseField);", "S<ark_bw6_761::BW6_761>", "{field0: bw6_761.Fq6, field1: bw6_761.Fq}"],
  ["Baby Jubjub", "@struct S(ark_babyjubjub::EdwardsAffine, ark_ed_on_bn254::EdwardsAffine);", "S", "{field0: babyjubjub.G, field1: ed_on_G}"],
  ["a curve for a field", "@struct S<F: PrimeField, const N: usize>([F; N]);", "S<Bn254, 2>", "{value: [Fr; 2]}"],
  ["big integers", "@struct S(ark_ff::BigInteger256, ark_ff::BigInt<6>, num_bigint::BigUint);", "S", "{field0: BigInt<4>, field1: BigInt<6>, field2: BigUint}"],
  ["a closure's bound", "@struct S<F, T: for<'a> From<&'a u8> + Field>(T, PhantomData<F>) where F: Fn(u8) -> Vec<u8>;", "S<u8, ark_bn254::Fq2>", "{value: Fq2}"],
];

// biome-ignore format: one case a line
const MACROS = [
  ["nested repetitions", "macro_rules! m { ($($n:ident { $($f:ident: $t:ty),* })*) => { $(@struct $n { $($f: $t),* })* } } m!(R { a: u8 } S { b: Vec<R>, c: u16 });", "{b: Vec<R>, c: u16}"],
  ["the second rule", "macro_rules! m { (a) => { @struct S(u8); }; (b $($x:literal)?) => { @struct S(u16); } } m![b];", "{value: u16}"],
  ["a macro that shadows another", "macro_rules! m { () => { type A = u8; } } m!(); macro_rules! m { () => { type B = u16; } } m!{} @struct S(A, B);", "{field0: u8, field1: u16}"],
  ["an exported macro that comes later", "mod a { crate::m!(S); } mod z { #[macro_export] macro_rules! m { ($n:ident) => { @pub struct $n($crate::T); } } } type T = u8;", "{value: u8}"],
  ["a macro with a path", "mod z { macro_rules! m { ($i:item) => { #[derive(CanonicalSerialize)] $i } } pub(crate) use m; } use z::m as n; n!(struct S(u8););", "{value: u8}"],
  ["a macro that a macro defines", "macro_rules! a { ($n:ident) => { macro_rules! $n { ($t:ty) => { @struct S($t); } } } } a!(b); b!(u16);", "{value: u16}"],
  ["a macro in an impl", "trait C { type X; } macro_rules! x { () => { type X = u8; } } struct K; impl C for K { x!(); } @struct S(<K as C>::X);", "{value: u8}"],
  ["cfg_if", 'cfg_if::cfg_if! { if #[cfg(test)] { type T = u8; } else if #[cfg(not(feature = "x"))] { type T = u16; } else { type T = u32; } } @struct S(T);', "{value: u16}"],
  ["paste", "macro_rules! m { ($n:ident) => { paste::paste! { @struct [<$n:camel Key>](u8); } } } m!(a_b); @struct S(ABKey);", "{value: {value: u8}}"],
  ["a forwarded type is opaque", "macro_rules! w { (u8) => { u8 }; ($i:ident) => { u16 }; ($e:expr) => { u32 }; ($t:tt) => { u64 }; ($($t:tt)*) => { bool } } macro_rules! m { ($t:ty, $u:ty, $i:ident) => { @struct S(w!($t), w!($u), w!($i)); } } m!(u8, Vec<u8>, u8);", "{field0: u64, field1: u64, field2: u8}"],
  ["a forwarded expression is opaque", "macro_rules! w { (1) => { u8 }; ($l:literal) => { u16 }; ($t:ty) => { u32 }; ($e:expr) => { u64 } } macro_rules! m { ($($e:expr),*) => { @struct S($(w!($e)),*); } } m!(1, -1, N, 1 + 1);", "{field0: u16, field1: u16, field2: u64, field3: u64}"],
];

// biome-ignore format: one case a line
const DAMAGE = [
  ["a broken function", "fn f() { let x = (1 +; }\n@struct S(u8);"],
  ["an unclosed brace", "fn f() { if x {\n}\n@struct S(u8);"],
  ["a stray brace", "fn f() {}}\n@struct S(u8);"],
  ["a missing semicolon", "const X: u8 = 1\n@struct S(u8);"],
  ["syntax of the future", 'unsafe extern "C" { safe fn f(); } gen fn g() -> impl use<> ?? {} @struct S(u8);'],
  ["brackets in literals", `const A: char = '{'; const B: &str = r#"" @struct S(u16); {"#; /* /* } */ */ fn f<'a>(x: &'a u8) {} @struct S(u8);`],
  ["a struct in a function", "fn f() { @struct S(u16); } @struct S(u8);"],
];

// biome-ignore format: one case a line
const REFUSED = [
  ["a hand-written impl", "struct H(u8);\nimpl CanonicalSerialize for H {}\n@struct S { h: Vec<H> }", /field h .*lib::H has a hand-written CanonicalSerialize at lib.rs:2/],
  ["one through an alias, in another module", "pub struct H; type A = H; mod m {\nimpl ark_serialize::CanonicalSerialize for super::A {} } @struct S(H);", /hand-written CanonicalSerialize at lib.rs:2/],
  ["a hand-written reader", "#[derive(CanonicalSerialize)] struct S(u8);\n\nimpl CanonicalDeserialize for S {}", /hand-written CanonicalDeserialize at lib.rs:3/],
  ["a hand-written order", "@struct K(u8);\nimpl Ord for K {} @struct S(BTreeSet<K>);", /hand-written Ord, at lib.rs:2/],
  ["an enum", "@enum S { A }", /is an enum/],
  ["no derive", "struct N; @struct S(N);", /lib::N \(lib.rs:1\) does not derive/],
  ["an unknown name", "@struct S { a: Fr }", /field a \(lib.rs:1\), Fr is neither defined nor imported in lib/],
  ["another crate's type", "@struct S(other::Thing);", /the source of other is not at hand/],
  ["a curve that arkwire lacks", "@struct S(ark_mnt4_298::Fr);", /ark_mnt4_298::Fr is unknown/],
  ["a curve of the crate's own", "struct C; @struct S(ark_ec::short_weierstrass::Affine<C>);", /lib::C \(lib.rs:1\) is a group that arkwire does not have/],
  ["a model that arkwire lacks", "@struct S(ark_ec::twisted_edwards::Affine<ark_bls12_377::g1::Config>);", /not have bls12_377.G1 in the edwards model/],
  ["a field that is not prime", '#[derive(MontConfig)] #[modulus = "15"] #[generator = "2"] struct C; @struct S(ark_ff::Fp64<C>);', /the field lib::C .* is not valid/],
  ["a float", "@struct S(f64);", /f64 is unknown/],
  ["a const fn", "const fn n() -> usize { 1 } @struct S([u8; n()]);", /calls n\(\)/],
  ["a division by zero", "@struct S([u8; 1 / 0]);", /1 \/ 0 has no value/],
  ["two impls that differ", "trait C { type X; } impl C for ark_bn254::G1Affine { type X = u8; } impl C for ark_bn254::G1Projective { type X = u16; } @struct S(<ark_bn254::G1Affine as C>::X);", /could each give/],
  ["its own syntax error", "@struct S { a u8 }", /lib.rs:1\) cannot be read: it has a syntax error/],
  ["a missing comma", "@struct S { a: u8 b: u8 }", /syntax error/],
  ["its own open brace", "@struct S { a: u8,\nfn f() {}", /brackets do not match/],
  ["a hand-written order in a derived one", "@struct R(u8);\nimpl Ord for R {} #[derive(Ord)] @struct K(Vec<R>); @struct S(BTreeSet<K>);", /hand-written Ord, at lib.rs:2/],
  ["a hand-written order as an argument", "@struct S(A<R>); @struct A<T>(B<(u8, T)>); @struct B<K>(BTreeMap<K, u8>); @struct R(u8);\nimpl Ord for R {}", /hand-written Ord, at lib.rs:2/],
  ["a hand-written order as an associated type", "trait C { type X; } impl C for u8 { type X = R; } #[derive(Ord)] @struct K<P: C>(P::X); @struct B<P: C>(BTreeSet<K<P>>); @struct S(B<u8>); @struct R(u8);\nimpl Ord for R {}", /hand-written Ord, at lib.rs:2/],
  ["an order that is not seen", "@struct K(u8); other::order!(K); @struct S(BTreeSet<K>);", /lib::K \(lib.rs:1\), which does not derive Ord/],
  ["an impl that may be in a const", '#[derive(CanonicalDeserialize)] struct S(u8);\nconst _: () = { impl CanonicalSerialize for S {} };', /derives only CanonicalDeserialize, .* at lib.rs:2/],
  ["an impl that may be in a function, under another name", '#[derive(CanonicalDeserialize)] struct S(u8);\nfn f() { impl ark_serialize::CanonicalSerialize for A {} } type A = B; use S as B;', /derives only CanonicalDeserialize, .* at lib.rs:2/],
  ["an impl that may be in a foreign macro", '#[derive(CanonicalDeserialize)] struct S(u8);\nother::serialize!(S);', /derives only CanonicalDeserialize, .* at lib.rs:2/],
  ["an impl that may be in what a build script makes", '#[derive(CanonicalDeserialize)] struct S(u8);\ninclude!(concat!(env!("OUT_DIR"), "/a.rs"));', /derives only CanonicalDeserialize, .* at lib.rs:2/],
  ["an impl that may be beyond the grammar", '#[derive(CanonicalDeserialize)] struct S(u8);\nimpl CanonicalSerialize for S where u8: ?? {}', /derives only CanonicalDeserialize, .* at lib.rs:2/],
  ["an import that leads nowhere, before a glob", 'mod built { use super::*; include!(env!("F")); } mod d { pub const N: usize = 1; } use d::*; use built::N; @struct S([u8; N]);', /`use built::N`, which leads to nothing/],
  ["one before the prelude", "mod built { other::make!(); } use built::Vec; @struct S(Vec<u8>);", /`use built::Vec`/],
  ["one that a glob brings in", "mod built {} mod a { pub use crate::built::BTreeSet; } use a::*; @struct S(BTreeSet<u8>);", /`use crate::built::BTreeSet`/],
  ["a shift in an unknown type", "const M: other::Int = 0xF0 << 1; @struct S([u8; M as usize]);", /240 << 1 depends on its type/],
];

describe("what the source means", () => {
  it.each([...NAMES, ...MACROS])("%s", (_, source, layout) =>
    expect(layoutOf(projectOf(source))).toBe(layout),
  );
  it.each(CONSTANTS)("in a length, %s", (_, source, length) =>
    expect(layoutOf(projectOf(source))).toBe(`{value: [u8; ${length}]}`),
  );
  it.each(ARKWORKS)("%s", (_, source, type, layout) =>
    expect(layoutOf(projectOf(source), type)).toBe(layout),
  );
  it.each(DAMAGE)("%s does no harm", (_, source) => expect(layoutOf(projectOf(source))).toBe("{value: u8}"));
  it.each(REFUSED)("refuses %s", (_, source, reason) =>
    expect(refusals(projectOf(source))["lib::S"]).toMatch(reason),
  );

  it("reports what may have held structs", () => {
    expect(
      refusals(projectOf("mod gone; other::make!(#[derive(CanonicalSerialize)] struct A;); other::log!();")),
    ).toEqual({
      "lib::gone": expect.stringContaining("gone.rs cannot be read"),
      "lib::make!": expect.stringContaining("lib.rs:1 cannot be expanded"),
    });
  });

  it("finds a type by any of its paths, and by a name that only one has", () => {
    const project = projectOf(
      "mod a { @pub struct P(u8); @pub struct Q(u8); } mod b { @pub struct P(u16); } pub use b::P as R;",
    );
    const layouts = ["lib::a::P", "crate::b::P", "b::P", "lib::R", "R", "Q", "(Q, Vec<R>)"].map((type) =>
      layoutOf(project, type),
    );
    expect(layouts).toEqual(["{value: u8}", ...Array(4).fill("{value: u16}"), "{value: u8}", "(Q, Vec<P>)"]);
    expect(() => layoutOf(project, "P")).toThrow("2 types are named P");
    expect(() => layoutOf(project, "Q<u8>")).toThrow("Q takes 0 type arguments");
    expect(() => layoutOf(project, "Z")).toThrow('unknown type "Z"');
  });
});

describe("packages", () => {
  const manifest = (name, rest = "") => `[package]\nname = "${name}"\n${rest}`;

  it("finds the files of modules as rustc does", () => {
    const project = projectOf({
      "Cargo.toml": manifest("my-crate", '[lib]\npath = "code/root.rs"'),
      "code/root.rs":
        'mod a; mod i { pub mod j; } include!("more.rs"); @struct S(a::b::B, a::c::C, a::d::e::E, i::j::J, M);',
      "code/a.rs":
        'pub mod b; #[path = "x/c.rs"] pub mod c; pub mod d { #[cfg_attr(all(), path = "f.rs")] pub mod e; }',
      "code/a/b/mod.rs": "//! Docs.\n#![allow(x)]\npub type B = u8;",
      "code/x/c.rs": "mod k; pub use k::C;",
      "code/x/k.rs": "pub type C = u16;",
      "code/a/d/f.rs": "pub type E = u32;",
      "code/i/j.rs": "pub type J = u64;",
      "code/more.rs": "type M = bool;",
    });
    expect(layoutOf(project, "my_crate::S")).toBe(
      "{field0: u8, field1: u16, field2: u32, field3: u64, field4: bool}",
    );
  });

  const FEATURED = {
    "Cargo.toml": manifest(
      "a",
      '[features]\ndefault = ["x"]\nx = []\ny = ["b?/wide"]\nz = ["dep:b"]\n[dependencies]\nb = { path = "b", optional = true, default-features = false }',
    ),
    "src/lib.rs":
      '@struct S { #[cfg(feature = "x")] x: u8, #[cfg(any(test, all(feature = "y", not(windows))))] y: u8, #[cfg(feature = "z")] z: b::T }',
    "b/Cargo.toml": manifest("b", '[features]\ndefault = ["wide"]\nwide = []'),
    "b/src/lib.rs":
      '#[cfg(feature = "wide")] pub type T = u64; #[cfg(not(feature = "wide"))] pub type T = u16;',
  };

  it.each([
    [{}, "{x: u8}"],
    [{ defaultFeatures: false }, "{}"],
    [{ features: ["z"] }, "{x: u8, z: u16}"],
    [{ features: ["y", "z"], defaultFeatures: false }, "{y: u8, z: u64}"],
    [{ features: ["a/z", "b/wide"] }, "{x: u8, z: u64}"],
    [{ allFeatures: true }, "{x: u8, y: u8, z: u64}"],
  ])("turns features on as Cargo does: %j", (options, layout) =>
    expect(layoutOf(projectOf(FEATURED, options))).toBe(layout),
  );

  const WIDE = {
    "src/lib.rs": "@struct S(b::T);",
    "b/Cargo.toml": FEATURED["b/Cargo.toml"],
    "b/src/lib.rs": FEATURED["b/src/lib.rs"],
  };

  it.each([
    ["", ", default-features = false", "u64"],
    [", default-features = false", "", "u16"],
    [", default-features = false", ", default_features = true", "u64"],
  ])("inherits default features as Cargo does: %j, then %j", (shared, own, type) => {
    const rest = `[workspace.dependencies]\nb = { path = "b"${shared} }\n[dependencies]\nb = { workspace = true${own} }`;
    expect(layoutOf(projectOf({ ...WIDE, "Cargo.toml": manifest("a", rest) }), "a::S")).toBe(
      `{value: ${type}}`,
    );
  });

  const [FIRST, SECOND] = ['edition = "2018"', 'edition = "2021"'];
  const WINDOWS = "target.'cfg(windows)'.dependencies";

  it.each([
    [SECOND, WINDOWS, "u16"],
    [SECOND, "target.aarch64-apple-darwin.dependencies", "u16"],
    [SECOND, "target.'cfg(not(windows))'.dependencies", "u64"],
    [SECOND, "target.x86_64-unknown-linux-gnu.dependencies", "u64"],
    [SECOND, "build-dependencies", "u16"],
    [`${FIRST}\n[workspace]\nresolver = "2"`, WINDOWS, "u16"],
    [`edition.workspace = true\n[workspace.package]\n${SECOND}`, WINDOWS, "u16"],
    [`${SECOND}\nresolver = "1"`, WINDOWS, "u64"],
    [FIRST, WINDOWS, "u64"],
    [FIRST, "build-dependencies", "u64"],
    [FIRST, "dev-dependencies", "u64"],
  ])("with %j, unifies the features of [%s] as Cargo does", (head, section, type) => {
    const rest = `${head}\n[dependencies]\nb = { path = "b", default-features = false }\n[${section}]\nb = { path = "b" }`;
    expect(layoutOf(projectOf({ ...WIDE, "Cargo.toml": manifest("a", rest) }), "a::S")).toBe(
      `{value: ${type}}`,
    );
  });

  it.each([
    [FIRST, "u64"],
    [SECOND, "u16"],
  ])("with %j, unifies the features of a procedural macro as Cargo does", (head, type) => {
    const project = projectOf({
      ...WIDE,
      "Cargo.toml": manifest(
        "a",
        `${head}\n[dependencies]\nb = { path = "b", default-features = false }\nm = { path = "m" }`,
      ),
      "m/Cargo.toml": manifest("m", '[lib]\nproc-macro = true\n[dependencies]\nb = { path = "../b" }'),
    });
    expect(layoutOf(project, "a::S")).toBe(`{value: ${type}}`);
  });

  it("refuses a feature that the crate lacks, and a broken manifest", () => {
    expect(() => projectOf(FEATURED, { features: ["w"] })).toThrow('there is no feature "w"');
    expect(() => projectOf({ "Cargo.toml": "[package]\nname" })).toThrow("Cargo.toml:2");
  });

  it("has no list of all features for a file in no package", () => {
    expect(() => projectOf("@struct S;", { allFeatures: true })).toThrow("--all-features needs a Cargo.toml");
  });

  it("needs Cargo only for the types of a registry's crate", () => {
    const project = projectOf({
      "Cargo.toml": manifest("a", '[dependencies]\nfar = "1"\nark-groth16 = "0.5"'),
      "src/lib.rs": "use far::*; @struct S(far::T); @struct Near<E: Pairing>(Vec<ark_groth16::Proof<E>>);",
    });
    expect(refusals(project)).toEqual({ "a::S": expect.stringContaining("there is no Cargo here") });
  });

  it("takes one file of a crate, in its crate", () => {
    const files = {
      "Cargo.toml": manifest("a"),
      "src/lib.rs": "mod m; @struct R(u8); type T = u16;",
      "src/m.rs": "@struct S(crate::T);",
    };
    expect(
      projectOf(files, {}, "/p/src/m.rs")
        .all()
        .structs.map(({ origin }) => origin.path),
    ).toEqual([["a", "m", "S"]]);
  });

  it.each([
    ['ark-serialize = "0.3"', "0.3"],
    ['s = { package = "ark-serialize", version = "^0.2.0" }', "0.3"],
    ['ark-serialize = { git = "x" }', "0.3"],
    ['ark-serialize = "=0.4.2"', undefined],
  ])("takes the format from %s", (line, format) => {
    const lock = '[[package]]\nname = "ark-serialize"\nversion = "0.3.0"\n';
    const project = projectOf({
      "Cargo.toml": manifest("a", `[dependencies]\n${line}`),
      "Cargo.lock": lock,
      "src/lib.rs": "@struct S;",
    });
    expect(project.all().structs[0].format).toBe(format);
  });
});

it("knows a lone file of arkworks 0.3 by its traits", () => {
  const sources = [
    "@struct S<E: PairingEngine>(E::Fr);",
    "/// Once PairingEngine.\n@struct S<E: Pairing>(E::ScalarField);",
  ];
  expect(sources.map((source) => projectOf(source).all().structs[0].format)).toEqual(["0.3", undefined]);
});

describe("the config", () => {
  const withConfig = (config) =>
    projectOf(
      {
        "lib.rs":
          "pub use m::H; mod m { pub struct H<T> { a: T, b: u8 } impl<T> CanonicalSerialize for H<T> {} } @struct S(H<u16>);",
        "arkwire.toml": config,
      },
      {},
      "/p/lib.rs",
    );

  it.each([
    ['"lib::m::H" = "{ b: u8, a: Vec<T> }"', "{value: {b: u8, a: Vec<u16>}}"],
    ['"lib::H" = "declared"', "{value: {a: u16, b: u8}}"],
    ['H = "Option<T>"', "{value: {value: Option<u16>}}"],
  ])("gives a layout: %s", (line, layout) => expect(layoutOf(withConfig(`[layouts]\n${line}`))).toBe(layout));

  it("refuses a key whose layout has another order than its fields", () => {
    const source = "#[derive(Ord)] struct K { a: u8, b: u8 } @struct S(BTreeSet<K>);";
    const refused = (layout) =>
      refusals(
        projectOf({ "lib.rs": source, "arkwire.toml": `[layouts]\nK = "${layout}"` }, {}, "/p/lib.rs"),
      );
    expect(refused("{ a: u8, b: u8 }")).toEqual({});
    expect(refused("{ b: u8, a: u8 }")["lib::S"]).toContain("not those of its layout");
  });

  it.each([
    ['[layouts]\n"lib::G" = "u8"', "names lib::G, which the crate does not have"],
    ['[layouts]\nH = "{ a }"', "syntax error"],
    ['[codecs]\nH = "codecs.js"', "expected a module and its export"],
    ["[types]", 'unknown section "types"'],
  ])("refuses %j", (config, message) => expect(() => withConfig(config)).toThrow(message));
});

describe("pasted source", () => {
  const bn254 = findCurve("bn254");

  it("needs neither imports nor derives", () => {
    const pasted = readPastedRust(
      "struct Key<E: Pairing> { h: E::G2Affine }\npub struct All { g: Vec<G1Affine>, key: Key<Bn254>, p: groth16::Proof<Bn254> }",
    );
    expect(pasted.types).toEqual(["pasted::Key", "pasted::All"]);
    const [{ core }] = pasted.resolve("pasted::All", bn254);
    expect(core.shape.members.map((member) => member.core.name)).toEqual([
      "Vec<bn254.G1>",
      "Key<bn254>",
      "Proof<bn254>",
    ]);
    expect(pasted.resolve("Key").map(({ curve }) => curve.name)).toEqual(
      expect.arrayContaining(["bls12_381", "bn254"]),
    );
  });

  it("says what it refuses", () => {
    expect(readPastedRust(derived("@struct A(Unheard);")).refused).toEqual([
      { type: "pasted::A", reason: expect.stringContaining("Unheard") },
    ]);
  });
});
