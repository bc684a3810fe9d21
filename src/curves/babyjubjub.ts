import { describe } from "../../codecs/core/errors.js";
import { edwards } from "../algebra/groups/edwards.js";
import type { Group, Point } from "../algebra/groups/group.js";
import { Fr, HOW_TO_CONVERT } from "./fields/baby-jubjub.js";
import { Fr as Fq } from "./fields/bn254.js";

const SCALED = "ed_on_bn254.G";
/** The smaller square root of a. */
const ROOT_OF_A = 0xff3234afb38a3f8d1411ffb5591babf49072758c2a2322eefc605021164390bn;
const INVERSE_ROOT = 0x68a190bd4563c1f8ce1cf7a816eacb524a06a69334601a98aff443852ae3efan;

const G = edwards({
  name: "babyjubjub.G",
  baseField: Fq,
  scalarField: Fr,
  a: 168700n,
  d: 168696n,
  cofactor: 8n,
  generator: {
    x: 0xbb77a6ad63e739b4eacb2e09d6277c12ab8d8010534e0b62893f3f6bb957051n,
    y: 0x25797203f7a0b24925572e1cd16bf9edfce0051fb9e133774b3c257a872d7d8bn,
  },
  sibling: { name: SCALED, a: 1n, advice: HOW_TO_CONVERT },
});

/** circom's Baby Jubjub (EIP-2494), as in taceo-ark-babyjubjub. Its generator is circomlib's `Base8`. */
export const babyjubjub = Object.freeze({ name: "babyjubjub", Fq, Fr, G });

/** A point of `babyjubjub.G`. */
export type GPoint = Point<bigint>;

const isForm = (group: Group | undefined): boolean =>
  group === G || (group?.name === SCALED && group.scalarField === Fr);

/**
 * The same point in the form `to`, which is `babyjubjub.G` or `ed_on_bn254.G`. It keeps y and scales x, so sums and
 * multiples carry over. The two generators are different points.
 */
export function convertPoint(point: Point, to: Group): Point {
  const forms = `${G.name} or ${SCALED}`;
  if (!isForm(point?.group)) {
    throw new TypeError(
      `expected a point of ${forms}, found ${point?.group ? `one of ${point.group.name}` : describe(point)}`,
    );
  }
  if (!isForm(to)) throw new TypeError(`expected ${forms} to convert to, found ${to?.name ?? describe(to)}`);
  if (point.group === to) return point;
  return to.fromAffineUnchecked(Fq.mul(point.x, to === G ? INVERSE_ROOT : ROOT_OF_A), point.y);
}
