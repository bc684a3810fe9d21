/**
 * Many single-point proofs for one polynomial (Feist and Khovratovich, "Fast amortized KZG proofs",
 * ePrint 2023/033). The proof at z is h(z), for one polynomial h whose coefficients are points.
 */
import type { PackedVector } from "../../../codecs/elements/packed-vector.js";
import { resize } from "../../algebra/bulk/vectors.js";
import type { Group, Point } from "../../algebra/groups/group.js";
import { fft, fftPoints, msm, scalePoints } from "../../parallel/steps.js";
import { all, inGroups, portion, type Work } from "../../parallel/work.js";
import { scale } from "../../poly/arithmetic.js";
import { divide } from "../../poly/division.js";
import { Radix2EvaluationDomain } from "../../poly/domains.js";
import type { ProductTree } from "../../poly/product-tree.js";
import { reverse, type Scalars, scalars, shift } from "../../poly/vectors.js";
import { open } from "./open.js";

type Points = PackedVector<Point>;

/** An FFT of points pays a whole multiplication for each butterfly, so MSMs win up to these sizes. */
const CROSSOVERS = { direct: 1024, leaf: 256 };

/** Multiplies `points` as a polynomial by any f, modulo X^n - 1 for some n of at least `minSize`. */
function* convolver(G: Group, points: Points, minSize: number): Work<(f: Scalars) => Work<Points>> {
  const Fr = G.scalarField;
  const { size, groupGen, groupGenInv, sizeInv } = Radix2EvaluationDomain.of(Fr).create(minSize);
  const spectrum = yield* portion(0.4, fftPoints(G, resize(G, points, size), groupGen));
  // The inverse transform's 1/n is far cheaper on the scalars than on the points.
  return function* (f) {
    const factors = yield* portion(0, fft(Fr, resize(Fr, scale(Fr, f, sizeInv), size), groupGen));
    return yield* fftPoints(G, yield* portion(0.2, scalePoints(G, spectrum, factors)), groupGenInv);
  };
}

/** hᵢ = Σₜ f[i + 1 + t]·bases[t]: the Toeplitz product of the paper's section 2.2. */
export function* quotientCommitments(G: Group, bases: Points, f: Scalars): Work<Points> {
  const degree = f.length - 1;
  if (degree < 1) return bases.slice(0, 0);
  const length = 2 * degree - 1;
  const times = yield* convolver(G, reverse(bases.slice(0, degree)), length);
  return (yield* times(f.slice(1))).slice(degree - 1, length);
}

/**
 * The proofs at any points, in O(n log² n) group operations. h is evaluated with a scaled remainder tree
 * (Bernstein, 2004), which divides only once, and only among scalars.
 *
 * Let L map Xⁱ to hᵢ, and let Q be the product of 1 - z·X over a node's points. The node holds L(Xᵏ/Q) for
 * k below their number. The proof at z is L(1/(1 - z·X)), which is a combination of those.
 */
export function* proveEach(
  G: Group,
  bases: Points,
  f: Scalars,
  tree: ProductTree,
  crossovers = CROSSOVERS,
): Work<Point[]> {
  const Fr = G.scalarField;
  const count = tree.points.length;
  if (Math.min(count, f.length) < crossovers.direct) {
    return (yield* inGroups(Array.from(tree.points, (z) => open(G, bases, f, z)))).map(({ proof }) => proof);
  }
  function* descend(held: Points, { points, vanishing, halves }: ProductTree): Work<Point[]> {
    if (!halves || points.length <= crossovers.leaf) {
      function* proofAt(z: bigint): Work<Point> {
        return yield* msm(G, held, reverse(divide(Fr, vanishing, scalars(Fr, [Fr.neg(z), 1n])).quotient));
      }
      return yield* all(Array.from(points, proofAt));
    }
    // What wraps around lands below the part that is kept.
    const times = yield* convolver(G, held, points.length);
    function* into(half: ProductTree, other: ProductTree): Work<Point[]> {
      return yield* descend((yield* times(other.vanishing)).slice(other.points.length, points.length), half);
    }
    return (yield* all([into(halves[0], halves[1]), into(halves[1], halves[0])])).flat();
  }
  // The root's L(Xᵏ/Q) are the first coefficients of the h of this quotient.
  const scaled = divide(Fr, shift(Fr, f, count), tree.vanishing).quotient;
  return yield* descend(resize(G, yield* portion(0.4, quotientCommitments(G, bases, scaled)), count), tree);
}
