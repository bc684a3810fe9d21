/** The values that ark-poly-commit's kzg10 passes between the parties. */
import { Option } from "../../../codecs/types/option.js";
import { canonical } from "../../../decorators/class-decorators.js";
import { field } from "../../../decorators/field.js";
import { CanonicalGeneric } from "../../../decorators/generic.js";
import type { Point } from "../../algebra/groups/group.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import { DensePolynomial } from "../../poly/dense.js";

/** `kzg10::Commitment<E>`. It has the bytes of its point. */
@canonical
export class Commitment extends CanonicalGeneric<PairingCurve> {
  @field(({ G1 }: PairingCurve) => G1) point!: Point;
}

/** `kzg10::Proof<E>`. */
@canonical
export class Proof extends CanonicalGeneric<PairingCurve> {
  /** The commitment to the quotient. */
  @field(({ G1 }: PairingCurve) => G1) w!: Point;
  /** The blinding polynomial's value at the point, if the commitment hides. */
  @field(({ Fr }: PairingCurve) => Option(Fr)) randomV!: bigint | null;
}

/** `kzg10::Randomness`: the prover's secret for a hiding commitment. */
@canonical
export class Randomness extends CanonicalGeneric<PairingCurve> {
  /** Zero if the commitment does not hide. */
  @field(({ Fr }: PairingCurve) => DensePolynomial.of(Fr)) blindingPolynomial!: DensePolynomial;
}
