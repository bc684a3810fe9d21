/** The inner-product argument: Protocol 2 of Bünz et al., "Bulletproofs", ePrint 2017/1066. */

import type { PackedVector } from "../../../codecs/elements/packed-vector.js";
import { gather, join, packFor } from "../../algebra/bulk/vectors.js";
import type { PrimeField } from "../../algebra/fields/field.js";
import type { Group, Point } from "../../algebra/groups/group.js";
import { msm } from "../../parallel/steps.js";
import { all, portion, type Work } from "../../parallel/work.js";
import type { InnerProductProof } from "./proof.js";
import type { Protocol } from "./protocol.js";
import { type Scalars, vectorsOver } from "./vectors.js";

/**
 * @internal A vector of generators that is never computed: its item i is the sum of weights[j]·points[j] over all
 * j ≡ i modulo its length. Folding it changes only the weights. Every round's MSMs then stay as long as the
 * first's, which costs no more than multiplying each point once, and spreads over all cores.
 */
export class Generators<F> {
  constructor(
    readonly Fr: PrimeField,
    readonly points: PackedVector<Point<F>>,
    readonly weights: Scalars,
    readonly length = points.length,
  ) {}

  /** The lower and the upper half. */
  halves(): Generators<F>[] {
    const half = this.length / 2;
    return [0, half].map((start) => {
      const select = <T>(values: PackedVector<T>) =>
        gather(values, values.length / 2, (j) => 2 * j - (j % half) + start);
      return new Generators(this.Fr, select(this.points), select(this.weights), half);
    });
  }

  /** c·this + d·other. */
  combine(c: bigint, other: Generators<F>, d: bigint): Generators<F> {
    const { scale } = vectorsOver(this.Fr);
    const weights = scale(c, this.weights).concat(scale(d, other.weights));
    return new Generators(this.Fr, this.points.concat(other.points), weights, this.length);
  }

  /** The scalars that make ⟨a, this⟩ out of `points`. */
  times(a: Scalars): Scalars {
    const repeated = gather(a, this.points.length, (j) => j % this.length);
    return vectorsOver(this.Fr).hadamard(repeated, this.weights);
  }
}

/** @internal Proves knowledge of a and b behind ⟨a, G⟩ + ⟨b, H⟩ + ⟨a, b⟩·Q. Their length is a power of two. */
export function* proveInnerProduct<F>(
  protocol: Protocol<F>,
  Q: Point<F>,
  { G, H, a, b }: { G: Generators<F>; H: Generators<F>; a: Scalars; b: Scalars },
): Work<InnerProductProof<F>> {
  const group: Group<F> = Q.group;
  const Fr = group.scalarField;
  const { add, scale, inner } = vectorsOver(Fr);
  const halves = (v: Scalars) => [v.slice(0, v.length / 2), v.slice(v.length / 2)];
  function* commit(a: Scalars, G: Generators<F>, b: Scalars, H: Generators<F>): Work<Point<F>> {
    const scalars = join(Fr, [G.times(a), H.times(b), [inner(a, b)]]);
    return yield* msm(group, join(group, [G.points, H.points, [Q]]), scalars);
  }

  const lVec: Point<F>[] = [];
  const rVec: Point<F>[] = [];
  protocol.startInnerProduct(a.length);
  for (let rounds = Math.log2(a.length); rounds > 0; rounds--) {
    const [[aLo, aHi], [bLo, bHi]] = [halves(a), halves(b)];
    const [[GLo, GHi], [HLo, HHi]] = [G.halves(), H.halves()];
    const [L, R] = yield* portion(1 / rounds, all([commit(aLo, GHi, bHi, HLo), commit(aHi, GLo, bLo, HHi)]));
    lVec.push(L);
    rVec.push(R);
    const u = protocol.halving(L, R);
    const uInverse = Fr.inverse(u);
    a = add(scale(u, aLo), scale(uInverse, aHi));
    b = add(scale(uInverse, bLo), scale(u, bHi));
    G = GLo.combine(uInverse, GHi, u);
    H = HLo.combine(u, HHi, uInverse);
  }
  return { lVec: packFor(group, lVec), rVec: packFor(group, rVec), a: a.at(0), b: b.at(0) };
}

/**
 * @internal Replays the rounds, for the one equation that checks them all (section 3.1 of the paper):
 * P + ⟨u², L⟩ + ⟨u⁻², R⟩ = a·⟨s, G⟩ + b·⟨s⁻¹, H⟩ + ab·Q.
 */
export function innerProductScalars<F>(
  Fr: PrimeField,
  protocol: Protocol<F>,
  { lVec, rVec }: InnerProductProof<F>,
): { uSquared: bigint[]; uInverseSquared: bigint[]; s: Scalars; sInverse: Scalars } {
  const { scale } = vectorsOver(Fr);
  protocol.startInnerProduct(2 ** lVec.length);
  const u = lVec.map((L, round) => protocol.halving(L, rVec.at(round)));
  const uInverse = u.map(Fr.inverse);
  const products = (lower: bigint[], upper: bigint[]) =>
    lower.reduceRight(
      (s, _, round) => scale(lower[round], s).concat(scale(upper[round], s)),
      packFor(Fr, [1n]),
    );
  return {
    uSquared: u.map(Fr.square),
    uInverseSquared: uInverse.map(Fr.square),
    s: products(uInverse, u),
    sInverse: products(u, uInverse),
  };
}
