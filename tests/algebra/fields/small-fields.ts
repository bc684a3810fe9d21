import { quadraticField, smallField } from "arkwire/algebra";

const field = (modulus: bigint, generator: bigint) => smallField({ modulus, generator });
const Goldilocks = field(2n ** 64n - 2n ** 32n + 1n, 7n);

/** The fields of tests/rust/crates/core-06/src/small.rs. */
export const smallFields = {
  F251: field(251n, 6n),
  M7: field(127n, 3n),
  F65521: field(65521n, 17n),
  M13: field(8191n, 17n),
  F65537: field(65537n, 3n),
  BabyBear: field(2013265921n, 31n),
  M31: field(2n ** 31n - 1n, 7n),
  F40: field(1099511627689n, 13n),
  M61: field(2n ** 61n - 1n, 37n),
  Goldilocks,
  Goldilocks2: quadraticField({ baseField: Goldilocks, nonResidue: 7n }),
};
