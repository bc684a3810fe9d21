/** The mistakes that people make when they carry a proof from one system to another, each with its repair. */
import { bytesToNumberBE, numberToBytesLE } from "@noble/curves/utils.js";
import { Proof } from "../../schemes/groth16/index.js";
import { scalarBytes } from "./inputs.js";

/** Up to this many inputs, every order is tried. */
const MAX_PERMUTED = 4;
/** Up to this many, every exchange of two and every rotation. */
const MAX_EXCHANGED = 8;

/** A proof and inputs that differ from the user's. */
export interface Attempt {
  readonly proof: Proof;
  readonly inputs: readonly bigint[];
  /** What was changed. Each ends "It would pass with". */
  readonly changes: readonly string[];
}

type Repair = (attempt: Attempt) => Attempt | undefined;

const withInputs =
  (change: string, inputsFor: (attempt: Attempt) => readonly bigint[] | undefined): Repair =>
  (attempt) => {
    const inputs = inputsFor(attempt);
    return inputs && { ...attempt, inputs, changes: [...attempt.changes, change] };
  };

const negateA: Repair = ({ proof, inputs, changes }) => ({
  proof: Proof.of(proof.typeArgument).from({ ...proof, a: proof.a.neg() }),
  inputs,
  changes: [...changes, "A negated"],
});

const reverseOrder = withInputs("the inputs in reverse order", ({ inputs }) => [...inputs].reverse());

const reverseBytes = withInputs("the byte order of each input reversed", ({ proof, inputs }) => {
  const width = scalarBytes(proof.typeArgument);
  if (inputs.some((value) => value >> BigInt(8 * width) > 0n)) return undefined;
  return inputs.map((value) => bytesToNumberBE(numberToBytesLE(value, width)));
});

const dropOne = withInputs("the constant 1 left out of the inputs", ({ inputs }) =>
  inputs[0] === 1n ? inputs.slice(1) : undefined,
);

const permutations = (items: readonly number[]): number[][] =>
  items.length === 0
    ? [[]]
    : items.flatMap((first) =>
        permutations(items.filter((each) => each !== first)).map((rest) => [first, ...rest]),
      );

function ordersOf(count: number): number[][] {
  if (count > MAX_EXCHANGED) return [];
  const places = Array.from({ length: count }, (_, i) => i);
  if (count <= MAX_PERMUTED) return permutations(places);
  const exchanges = places.flatMap((i) =>
    places.slice(0, i).map((j) => places.map((k) => (k === i ? j : k === j ? i : k))),
  );
  return [...places.map((by) => places.map((i) => (i + by) % count)), ...exchanges];
}

/** What to try for a proof that fails, the simplest first. No two are alike, and none is `given` itself. */
export function attemptsFor(given: Attempt): Attempt[] {
  const combined = [given];
  for (const repair of [negateA, reverseOrder, reverseBytes, dropOne])
    combined.push(...combined.flatMap((attempt) => repair(attempt) ?? []));
  const reordered = ordersOf(given.inputs.length).flatMap(
    (order) =>
      withInputs(`the inputs in the order ${order.map((i) => `[${i}]`).join(", ")}`, ({ inputs }) =>
        order.map((i) => inputs[i]),
      )(given) ?? [],
  );
  const distinct = new Map<string, Attempt>();
  for (const attempt of [...combined, ...reordered].sort((a, b) => a.changes.length - b.changes.length)) {
    const key = `${attempt.proof === given.proof} ${attempt.inputs}`;
    if (!distinct.has(key)) distinct.set(key, attempt);
  }
  return [...distinct.values()].slice(1);
}
