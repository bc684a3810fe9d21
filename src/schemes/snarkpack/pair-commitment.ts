import type { Vector } from "../../../codecs/elements/packed-vector.js";
import { CanonicalGeneric, canonical, field, typeArgumentOf } from "../../../decorators/index.js";
import type { Fp2, Fp12 } from "../../algebra/fields/field.js";
import type { Point } from "../../algebra/groups/group.js";
import type { PairingCurve, PreparedG2 } from "../../algebra/pairing/pairing-curve.js";
import { requireOver } from "../../poly/arguments.js";
import type { PreparedVKey, VKey, WKey } from "./keys.js";

function requireKeyLength(
  name: string,
  key: VKey | PreparedVKey | WKey,
  curve: PairingCurve,
  count: number,
): void {
  requireOver(curve, key);
  if (key.len() < count)
    throw new RangeError(`${name} has ${key.len()} points, too few to commit to ${count}`);
}

/** A commitment to points, once under each half of a key (Gailly, Maller and Nitulescu, "SnarkPack"). */
@canonical
export class PairCommitment extends CanonicalGeneric<PairingCurve> {
  /** Under the halves of the keys that were made from α. */
  @field((curve: PairingCurve) => curve.GT) t!: Fp12;
  /** Under those made from β. */
  @field((curve: PairingCurve) => curve.GT) u!: Fp12;

  /** The commitment to points of G1: t = Π e(aᵢ, vkey.aᵢ), and u likewise with `vkey.b`. */
  static single(vkey: VKey | PreparedVKey, a: Vector<Point>): PairCommitment {
    const curve = typeArgumentOf(this);
    requireKeyLength("vkey", vkey, curve, a.length);
    const [t, u] = [vkey.a, vkey.b].map((v) => curve.multiPairing(a, v.slice(0, a.length)));
    return this.from({ t, u });
  }

  /** The commitment to points of both groups: t = Π e(aᵢ, vkey.aᵢ)·Π e(wkey.aᵢ, bᵢ), and u likewise. */
  static double(
    vkey: VKey | PreparedVKey,
    wkey: WKey,
    a: Vector<Point>,
    b: Vector<Point<Fp2>> | readonly PreparedG2[],
  ): PairCommitment {
    const curve = typeArgumentOf(this);
    requireKeyLength("vkey", vkey, curve, a.length);
    requireKeyLength("wkey", wkey, curve, b.length);
    const [t, u] = (["a", "b"] as const).map((half) =>
      curve.multiPairing([...a, ...wkey[half].slice(0, b.length)], [...vkey[half].slice(0, a.length), ...b]),
    );
    return this.from({ t, u });
  }
}
