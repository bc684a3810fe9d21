/** Sums that share vectors, with identities on either side and repeated points, and their values by bilinearity. */
export function sample({ Fr, G1, G2, GT }, count) {
  const numbers = (period, shift) =>
    Array.from({ length: count }, (_, i) => BigInt((i + shift) % period) ** 9n);
  const [a, c, b, d] = [numbers(7, 1), numbers(11, 9), numbers(5, 2), numbers(13, 1)];
  const [A, C] = [a, c].map((scalars) => G1.batchMul(G1.generator, scalars));
  const [B, D] = [b, d].map((scalars) => G2.batchMul(G2.generator, scalars));
  const dot = Fr.sumOfProducts;
  // biome-ignore format: the sums above their values
  return {
    sums: [[[A, B], [C, D]], [[C, B]], [], [[A, B]]],
    expected: [dot(a, b) + dot(c, d), dot(c, b), 0n, dot(a, b)].map((k) => GT.mul(GT.generator, k)),
  };
}
