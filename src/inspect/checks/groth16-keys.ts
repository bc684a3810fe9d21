/** Knows the types that hold a Groth16 verifying key, and warns of a key for which anyone can forge proofs. */

import type { Fp2 } from "../../algebra/fields/field.js";
import type { Point } from "../../algebra/groups/group.js";
import { ArkZkey } from "../../formats/arkzkey/arkzkey.js";
import type { WalkEvent } from "../../io/stream/loader.js";
import { PreparedVerifyingKey, ProvingKey, VerifyingKey } from "../../schemes/groth16/index.js";
import type { BoundType } from "../types/built-in.js";

const KEY_HOLDERS: unknown[] = [VerifyingKey, PreparedVerifyingKey, ProvingKey, ArkZkey];

/** Whether a type is, or contains, a Groth16 verifying key. */
export const holdsVerifyingKey = (type: BoundType): boolean => KEY_HOLDERS.includes(type.builtIn?.type);

/** For a Groth16 key, a listener to its read that warns if δ = γ. */
export function watchForForgeableKey(
  type: BoundType,
  warn: (text: string) => void,
): ((event: WalkEvent) => void) | undefined {
  if (!holdsVerifyingKey(type)) return undefined;
  let gamma: Point<Fp2> | undefined;
  return (event) => {
    if (event.kind !== "value") return;
    const [name, point] = [event.path.at(-1), event.value as Point<Fp2>];
    if (name === "gammaG2") gamma = point;
    if (name === "deltaG2" && gamma?.equals(point)) {
      warn(
        "deltaG2 equals gammaG2, so anyone can forge proofs for this key. It needs a phase-2 contribution",
      );
    }
  };
}
