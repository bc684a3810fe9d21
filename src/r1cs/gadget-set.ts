/** The names of the sets of constraints that gadgets can be made of. recipes/ has the sets themselves. */

const GADGET_SETS: readonly GadgetSet[] = ["default", "arkworks-0.5"];

/**
 * Which constraints the gadgets add. `"arkworks-0.5"` gives the rows and witnesses of ark-r1cs-std 0.5, unsound
 * cases included, so that a circuit can use keys made in Rust. A key fits only the set that it was made with.
 */
export type GadgetSet = "default" | "arkworks-0.5";

/** Returns `name` if it is a set's. */
export function checkGadgetSet(name: GadgetSet): GadgetSet {
  if (GADGET_SETS.includes(name)) return name;
  const found = typeof name === "string" ? JSON.stringify(name) : `a value of type ${typeof name}`;
  throw new RangeError(`gadgets must be ${GADGET_SETS.map((set) => `"${set}"`).join(" or ")}, not ${found}`);
}
