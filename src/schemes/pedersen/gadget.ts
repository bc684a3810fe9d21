/** snarkVM's Pedersen hash as constraints. The bases are constants, so two bits at a time look a point up. */

import type { Group, Point } from "../../algebra/groups/group.js";
import { chunks } from "../../r1cs/bits.js";
import type { ConstraintSystem } from "../../r1cs/constraint-system.js";
import { EdwardsVar } from "../../r1cs/edwards.js";
import { type Coordinates, checkCurve, constantPoint } from "../../r1cs/edwards-curve.js";
import type { LinearCombination } from "../../r1cs/linear-combination.js";
import { recipes } from "../../r1cs/recipes/index.js";
import { sumOfChoices } from "../../r1cs/recipes/points.js";
import { type BooleanVar, bitOf, systemOf, toUInt8, UInt8 } from "../../r1cs/variables.js";
import { PedersenCRHParameters } from "./crh-parameters.js";

/** Bytes in a circuit. A plain number is a constant. */
type Bytes = readonly (UInt8 | number)[] | Uint8Array;

/** The bases of a Pedersen hash inside a circuit. They are always constants, and cost nothing. */
export class PedersenCRHParametersGadget {
  readonly cs: ConstraintSystem;
  readonly group: Group;
  /** @internal One base for each input bit, in windows of one size. */
  readonly windows: readonly (readonly Point[])[];

  private constructor(cs: ConstraintSystem, group: Group, windows: readonly (readonly Point[])[]) {
    this.cs = cs;
    this.group = group;
    this.windows = windows;
  }

  /** The parameters' group must be a twisted Edwards curve over the system's field. */
  static newConstant(cs: ConstraintSystem, parameters: PedersenCRHParameters): PedersenCRHParametersGadget {
    if (!(parameters instanceof PedersenCRHParameters)) throw new TypeError("expected PedersenCRHParameters");
    const group = parameters.typeArgument;
    checkCurve(cs, group);
    // The parameters may come from an unchecked read, and addition is sound only inside the subgroup.
    parameters.check();
    return new PedersenCRHParametersGadget(
      cs,
      group,
      parameters.bases.map((window) => [...window]),
    );
  }
}

/** `PedersenCRH.hash` in a circuit. */
export const PedersenCRHGadget = {
  /**
   * The hash of `input`. As in the native hash, a short input is padded with zeros and an overlong one is a
   * RangeError. The compressed hash is the result's `x`. The default gadgets take no more than 3.5 constraints
   * a bit, and `"arkworks-0.5"` gives the rows of ark-crypto-primitives' `pedersen::constraints::CRHGadget`.
   */
  checkEvaluationGadget(parameters: PedersenCRHParametersGadget, input: Bytes): EdwardsVar {
    const { cs, group, windows } = parameters;
    return EdwardsVar.fromCoordinates(
      cs,
      group,
      recipes(cs).point.sumOfBases(cs, group, windows, bitsOf(input, parameters)),
    );
  },

  /**
   * The same hash, by way of partial sums that all depend on `mask`, so that a prover cannot reuse them
   * under another mask. The mask has half as many bytes as the input. With input bits b, extended mask
   * bits m, bases g and mask bases h, it is Σ((b - m)·g + (2m - 1)·h) + Σ m·g + Σ(1 - 2m)·h.
   */
  checkEvaluationGadgetMasked(
    parameters: PedersenCRHParametersGadget,
    input: Bytes,
    maskParameters: PedersenCRHParametersGadget,
    mask: Bytes,
  ): EdwardsVar {
    const { cs, group, windows } = parameters;
    const [g, h] = [windows.flat(), maskParameters.windows.flat()];
    if (maskParameters.group !== group) throw new TypeError(`the mask's parameters must be of ${group.name}`);
    const b = bitsOf(input, parameters);
    if (input.length !== 2 * mask.length) {
      throw new RangeError(
        `the mask must be half as long as the input's ${input.length} bytes, not ${mask.length}`,
      );
    }
    const m = bitsOf(extend(cs, mask), maskParameters);

    const { point } = recipes(cs);
    const add = (p: Coordinates, q: Coordinates) => point.add(cs, group, p, q);
    const masked = b.reduce(
      (sum, bit, i) =>
        add(sum, point.lookup(cs, bit, m[i], [h[i].neg(), g[i].sub(h[i]), h[i].sub(g[i]), h[i]])),
      constantPoint(cs, group.identity),
    );
    const signs = m.map((bit, i) => ({ bit, ifFalse: h[i], ifTrue: h[i].neg() }));
    const signed = sumOfChoices(point, cs, group, signs);
    return EdwardsVar.fromCoordinates(
      cs,
      group,
      add(add(masked, point.sumOfBases(cs, group, windows, m)), signed),
    );
  },

  /** Twice as many bytes, half of whose bits are set: each bit b becomes b and then not b. It costs nothing. */
  extendMask(mask: readonly (UInt8 | number)[]): UInt8[] {
    return mask.length === 0 ? [] : extend(systemOf([...mask]), mask);
  },
};

function toBits(cs: ConstraintSystem, bytes: Bytes): BooleanVar[] {
  return [...bytes].flatMap((byte) => toUInt8(cs, byte).toBitsLe());
}

function extend(cs: ConstraintSystem, mask: Bytes): UInt8[] {
  const bits = toBits(cs, mask).flatMap((bit) => [bit, bit.not()]);
  return chunks(bits, 8).map(UInt8.fromBitsLe);
}

function bitsOf(bytes: Bytes, { cs, windows }: PedersenCRHParametersGadget): LinearCombination[] {
  if (typeof bytes?.length !== "number")
    throw new TypeError(`expected an array of bytes, found ${typeof bytes}`);
  const capacity = windows.length * windows[0].length;
  if (8 * bytes.length > capacity) {
    throw new RangeError(
      `the input has ${8 * bytes.length} bits, but the parameters take at most ${capacity}`,
    );
  }
  return toBits(cs, bytes).map((bit) => bitOf(cs, bit));
}
