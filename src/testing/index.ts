/** For users' own tests: random values of any codec, and vector files to check against Rust. */
export { type ArbitraryOptions, arbitraryOf } from "./arbitrary.js";
export { checkVectors, makeVectors, type VectorOptions } from "./vectors.js";
