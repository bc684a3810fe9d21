/** What is particular to the pairings of BLS12 and BN curves: G2 over Fq2, one loop, and their hard parts. */

import { knownCubicField } from "../fields/cubic.js";
import type { Fp2 } from "../fields/field.js";
import { knownQuadraticField } from "../fields/quadratic.js";
import type { Slot } from "./evaluator.js";
import { productOfPowers } from "./exponentiation.js";
import type { Family } from "./family.js";
import { binary, doubleAndAdd, loopOf, millerFunction } from "./miller-loop.js";
import { pairingOn } from "./pairing.js";
import type { PairingCurve, PreparedG2 } from "./pairing-curve.js";
import type { PairingParameters } from "./parameters.js";
import { quadraticTwistRing } from "./rings.js";
import type { Workspace } from "./workspace.js";

/** Hayashida, Hayasaka and Teruya (ePrint 2020/875): the power (x - 1)²·(x + p)·(x² + p² - 1) + 3. */
function hardPartOfBls12(space: Workspace, f: Slot, toX: (a: Slot) => Slot): Slot {
  const toXMinusOne = (a: Slot): Slot => space.product(toX(a), space.conjugate(a));
  const a = toXMinusOne(toXMinusOne(f));
  const b = space.product(toX(a), space.frobenius(a, 1));
  return space.product(toX(toX(b)), space.frobenius(b, 2), space.conjugate(b), space.cyclotomicSquare(f), f);
}

/** Fuentes-Castañeda, Knapp and Rodríguez-Henríquez, "Faster Hashing to G2", 4.1. Names are exponents of f. */
function hardPartOfBn(space: Workspace, f: Slot, toX: (a: Slot) => Slot): Slot {
  const twoX = space.cyclotomicSquare(toX(f));
  const sixX = space.product(space.cyclotomicSquare(twoX), twoX);
  const sixXSquared = toX(sixX);
  const twelveXCubed = toX(space.cyclotomicSquare(sixXSquared));
  const a = space.product(twelveXCubed, sixXSquared, sixX);
  const b = space.product(a, space.conjugate(twoX));
  return space.product(
    space.product(a, sixXSquared, f),
    space.frobenius(b, 1),
    space.frobenius(a, 2),
    space.frobenius(space.product(b, space.conjugate(f)), 3),
  );
}

/** The one loop of the curve, as each version of arkworks runs it. */
export function schedulesOf({ family, x }: PairingParameters): Family<Fp2>["schedules"] {
  if (family.name === "bn") {
    return { "0.4": [loopOf(family.loopCount["0.4"], 2)], "0.5": [loopOf(family.loopCount["0.5"], 2)] };
  }
  const schedule = [loopOf(binary(x))];
  return { "0.4": schedule, "0.5": schedule };
}

/** A BLS12 or BN curve with its pairing. */
export function pairingCurve(parameters: PairingParameters): PairingCurve {
  const { name, Fq2, xi, x, family } = parameters;
  const isBn = family.name === "bn";
  const Fq6 = knownCubicField({ name: `${name}.Fq6`, baseField: Fq2, nonResidue: xi });
  const v = { c0: Fq2.zero, c1: Fq2.one, c2: Fq2.zero };
  const Fq12 = knownQuadraticField({ name: `${name}.Fq12`, baseField: Fq6, nonResidue: v });
  const pairing = pairingOn<Fp2, PreparedG2>({
    ...parameters,
    Fq: Fq2.basePrimeField,
    TargetField: Fq12,
    eigenvalue: isBn ? 6n * x * x : x,
    halves: true,
    lists: ["ellCoeffs"],
    schedules: schedulesOf(parameters),
    pairsAtOnce: 16,
    twistRing: (Fq) => quadraticTwistRing(Fq, Fq2, xi),
    computeLines(space, [loop], q, nextLine) {
      const multiple = doubleAndAdd(space, loop, q, nextLine);
      if (!isBn) return;
      // The optimal ate pairing (Vercauteren) closes with π(q) and -π²(q).
      const { run } = space.evaluator;
      run.frobeniusPoint(q, q);
      run.chord(nextLine(), multiple, q);
      run.frobeniusPoint(q, q);
      run.negatePoint(q, q);
      run.chord(nextLine(), multiple, q);
    },
    millerLoop(space, [loop], lines) {
      const f = millerFunction(space, loop, lines);
      if (isBn) {
        lines(f);
        lines(f);
      }
      return x < 0n ? space.conjugate(f) : f;
    },
    hardPart: (space, f) =>
      (isBn ? hardPartOfBn : hardPartOfBls12)(space, f, (a) => productOfPowers(space, [[a, x]])),
  });
  return Object.freeze({ ...pairing, parameters, Fq2, Fq6, Fq12 });
}
