/** snarkVM's Pedersen hash as constraints. The bases are constants, so two bits at a time look a point up. */

import type { Group, Point } from "../../algebra/groups/group.js";
import { chunks } from "../../r1cs/bits.js";
import type { ConstraintSystem } from "../../r1cs/constraint-system.js";
import { checkCurve, EdwardsVar } from "../../r1cs/edwards.js";
import { type BooleanVar, systemOf, toUInt8, UInt8 } from "../../r1cs/variables.js";
import { PedersenCRHParameters } from "./crh-parameters.js";

/** Bytes in a circuit. A plain number is a constant. */
type Bytes = readonly (UInt8 | number)[] | Uint8Array;

/** The bases of a Pedersen hash inside a circuit. They are always constants, and cost nothing. */
export class PedersenCRHParametersGadget {
  readonly cs: ConstraintSystem;
  readonly group: Group;
  /** @internal One base for each input bit, window after window. */
  readonly bases: readonly Point[];

  private constructor(cs: ConstraintSystem, group: Group, bases: readonly Point[]) {
    this.cs = cs;
    this.group = group;
    this.bases = bases;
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
      parameters.bases.flatMap((window) => [...window]),
    );
  }
}

/** `PedersenCRH.hash` in a circuit. */
export const PedersenCRHGadget = {
  /**
   * The hash of `input`, at no more than 3.5 constraints a bit. As in the native hash, a short input is
   * padded with zeros and an overlong one is a RangeError. The compressed hash is the result's `x`.
   */
  checkEvaluationGadget(parameters: PedersenCRHParametersGadget, input: Bytes): EdwardsVar {
    return sumOfBases(parameters, bitsOf(input, parameters));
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
    const { cs, group, bases: g } = parameters;
    const h = maskParameters.bases;
    if (maskParameters.group !== group) throw new TypeError(`the mask's parameters must be of ${group.name}`);
    const b = bitsOf(input, parameters);
    if (input.length !== 2 * mask.length) {
      throw new RangeError(
        `the mask must be half as long as the input's ${input.length} bytes, not ${mask.length}`,
      );
    }
    const m = bitsOf(extend(cs, mask), maskParameters);

    const masked = EdwardsVar.sumOfLookups(
      cs,
      group,
      b.map((_, i) => ({
        bits: [b[i], m[i]],
        table: [h[i].neg(), g[i].sub(h[i]), h[i].sub(g[i]), h[i]],
      })),
    );
    const signed = EdwardsVar.sumOfChoices(
      cs,
      group,
      m.map((bit, i) => ({ bit, ifFalse: h[i], ifTrue: h[i].neg() })),
    );
    return masked.add(sumOfBases(parameters, m)).add(signed);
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

function bitsOf(bytes: Bytes, { cs, bases }: PedersenCRHParametersGadget): BooleanVar[] {
  if (typeof bytes?.length !== "number")
    throw new TypeError(`expected an array of bytes, found ${typeof bytes}`);
  if (8 * bytes.length > bases.length) {
    throw new RangeError(
      `the input has ${8 * bytes.length} bits, but the parameters take at most ${bases.length}`,
    );
  }
  return toBits(cs, bytes);
}

/** Σ bits[i]·bases[i]. Bits pair up across the ends of windows, so an odd window size is no special case. */
function sumOfBases(
  { cs, group, bases }: PedersenCRHParametersGadget,
  bits: readonly BooleanVar[],
): EdwardsVar {
  return EdwardsVar.sumOfChoices(
    cs,
    group,
    bits.map((bit, i) => ({ bit, ifFalse: group.identity, ifTrue: bases[i] })),
  );
}
