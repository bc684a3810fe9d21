/** The powers check for the three layouts of a KZG reference string, on the events of a read. */

import type { PackedVector } from "../../../codecs/elements/packed-vector.js";
import type { Fp2 } from "../../algebra/fields/field.js";
import type { Point } from "../../algebra/groups/group.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import type { WalkEvent } from "../../io/stream/loader.js";
import type { Run } from "../../parallel/run-async.js";
import { PowersCheck } from "../../schemes/kzg/powers-check.js";

/** Hands the powers to a {@link PowersCheck} as they pass. */
export class StreamedPowers {
  readonly #check: PowersCheck;
  /** h and s·h, if the layout has them as fields. */
  readonly #fieldsInG2: Point<Fp2>[] = [];
  #listedInG2 = 0;
  /** The key of the map entry whose point comes next. */
  #power = 0;
  #failure: { error: unknown } | undefined;

  readonly #run: Run;

  constructor(curve: PairingCurve, run: Run) {
    this.#run = run;
    this.#check = new PowersCheck(curve);
  }

  /** Takes the next event. Its points are not validated yet, so an error waits for the read's own verdict. */
  async see(event: WalkEvent): Promise<void> {
    if (this.#failure) return;
    try {
      if (event.kind === "items") this.#seeList(event.path[0], event.items);
      else if (event.kind === "value") this.#seeValue(event.path, event.value);
      await this.#run(this.#check.keepUp());
    } catch (error) {
      this.#failure = { error };
    }
  }

  /** What is wrong with the powers, once the read has ended well. If that cannot be told, it is a RangeError. */
  findFault(): Promise<string | undefined> {
    if (this.#failure) throw this.#failure.error;
    // kzg10 has no list in G2, and Jellyfish may leave its own short of the two fields.
    return this.#run(this.#check.addG2(this.#fieldsInG2.slice(this.#listedInG2)).findFault());
  }

  #seeList(name: string | number, items: PackedVector<unknown>): void {
    if (name === "powersOfG") this.#check.addG1(items as PackedVector<Point>);
    else {
      this.#check.addG2(items as PackedVector<Point<Fp2>>);
      this.#listedInG2 += items.length;
    }
  }

  #seeValue([name, , side]: WalkEvent["path"], value: unknown): void {
    if (name === "h" || name === "betaH") this.#fieldsInG2.push(value as Point<Fp2>);
    else if (side === 0) this.#power = value as number;
    else if (name === "powersOfGammaG") this.#check.addGammaG(this.#power, value as Point);
    else this.#check.addNegH(this.#power, value as Point<Fp2>);
  }
}
