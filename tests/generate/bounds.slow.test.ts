import { expect, it } from "vitest";
import { layoutOf, projectOf, refusals } from "./support.js";

const times = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("\n");

// biome-ignore format: one case a line
const HOSTILE = [
  ["aliases in a cycle", "type A = Vec<B>; type B = A; @struct S(A);", /in a cycle/],
  ["consts in a cycle", "const A: usize = A + 1; @struct S([u8; A]);", /in a cycle/],
  ["imports in a cycle", "mod a { pub use crate::b::T; } mod b { pub use crate::a::T; } @struct S(a::T);", /leads to nothing/],
  ["aliases that double", `type A0 = u8; ${times(60, (i) => `type A${i + 1} = (A${i}, A${i});`)} @struct S(A60);`, /too large/],
  ["a long chain of aliases", `type A0 = u8; ${times(400, (i) => `type A${i + 1} = A${i};`)} @struct S(A400);`, /nests too deeply/],
  ["impls that grow their type", "trait T { type X; } struct K<A>(A); impl<A> T for K<A> { type X = <K<K<A>> as T>::X; } @struct S(<K<u8> as T>::X);", /cycle|too/],
  ["bounds that mention themselves", "trait T<A> { type X; } @struct S<P: T<P::X>>(P::X);", /without end/],
  ["associated types without end", "trait T { type N: T; type X; } @struct S<P: T>(P::X, Vec<S<P::N>>);", /left open/],
  ["a struct inside itself", "@struct S(u8, [R; 1]); @struct R(S);", /contains itself/],
  ["deep angle brackets", `@struct S(${"Vec<".repeat(500)}u8${">".repeat(500)});`, /nests too deeply/],
  ["deep parentheses", `@struct S(${"(".repeat(20_000)}u8${")".repeat(20_000)});`, /syntax error/],
  ["a huge length", "@struct S([u8; 1 << 100]);", /out of range/],
  ["a huge power", "@struct S([u8; 9usize.pow(4_000_000_000)]);", /pow\(\)/],
  ["a macro that calls itself", "macro_rules! m { () => { m!(); } } m!();", /nest more than 256/],
  ["a macro that doubles its input", "macro_rules! m { ($($x:tt)*) => { m!($($x)* $($x)*); } } m!(a);", /too large/],
  ["a macro that doubles a tree", "macro_rules! m { ($x:tt) => { m!(($x $x)); } } m!(a);", /too large/],
  ["a macro that forks", "macro_rules! m { () => { m!(); m!(); } } m!();", /too large|nest more/],
  ["a macro that makes modules", "macro_rules! m { () => { mod a { m!(); } mod b { m!(); } } } m!();", /too large/],
  ["a type macro that calls itself", "macro_rules! m { () => { Vec<m!()> } } @struct S(m!());", /nests too deeply/],
  ["a module that is its own file", '#[path = "lib.rs"] mod a; #[path = "lib.rs"] mod b;', /contains itself/],
  ["a file that includes itself", 'include!("lib.rs");', /nest more than 256/],
];

it.each(HOSTILE)("%s is refused, and the rest is generated", (_, source, reason) => {
  const project = projectOf(`@struct Sound(u8);\n${source}`);
  expect(Object.values(refusals(project)).join("\n")).toMatch(reason);
  expect(project.all().structs.map(({ name }) => name)).toContain("Sound");
});

it("supertraits in a cycle, and many globs, end", () => {
  const globs = times(
    40,
    (i) => `pub use m${i}::*; mod m${i} { pub use crate::*; pub use super::gone${i}::*; }`,
  );
  expect(
    layoutOf(projectOf(`trait A: B {} trait B: A + Field {} ${globs} @struct S<F: A>(Vec<F>);`), "S<Bn254>"),
  ).toBe("{value: Vec<Fr>}");
});

it.each([
  ["grow", "@struct S<T>(T, Vec<S<(T, T)>>);", "S<u8>", /nests more than|too large/],
  [
    "multiply",
    `@struct A0<T>(T); ${times(40, (i) => `@struct A${i + 1}<T>(A${i}<Vec<T>>, A${i}<Option<T>>);`)}`,
    "A40<u8>",
    /too large/,
  ],
])("generic structs that %s give no codec", (_, source, type, message) => {
  expect(() => layoutOf(projectOf(source), type)).toThrow(message);
});
