/** What the two forms of Baby Jubjub share, so that neither imports the other. */

import { knownPrimeField } from "../../algebra/fields/prime.js";

/** The scalar field. */
export const Fr = /* @__PURE__ */ knownPrimeField({
  name: "ed_on_bn254.Fr",
  modulus: 0x60c89ce5c263405370a08b6d0302b0bab3eedb83920ee0a677297dc392126f1n,
  generator: 31n,
});

/** The end of the error for a point of the other form. */
export const HOW_TO_CONVERT = "convertPoint of arkwire/curves/babyjubjub converts between the two";
