import { Packed, Validate } from "arkwire";
import { testRng } from "arkwire/algebra";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { bw6_761 } from "arkwire/curves/bw6_761";
import * as formats from "arkwire/formats";
import { Groth16 } from "arkwire/groth16";
import { CommitterKey, CommitterKeyStream, kzg10, UnivariateKzgPCS } from "arkwire/kzg";
import { Radix2EvaluationDomain } from "arkwire/poly";
import { ConstraintSystem } from "arkwire/r1cs";
import { GenericSRS, PreparedProverSRS } from "arkwire/snarkpack";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { runAsync } from "../../src/parallel/run-async.js";
import { fft, powers } from "../../src/parallel/steps.js";
import { runSync } from "../../src/parallel/work.js";
import { outcomeOf, spoiled, workerUrl } from "../io/support.js";
import { chain } from "../schemes/groth16/circuits.js";
import { writePtau, writeZkey } from "../support/snarkjs-files.js";

const { Fr, G2 } = bn254;
const WAYS = [
  ["in workers", { workers: 2, workerUrl, tuning: { waitsForWorkers: true, sliceMilliseconds: 1 } }],
  ["in slices", { workers: 0, tuning: { sliceMilliseconds: 4 } }],
];
const [[, IN_WORKERS]] = WAYS;

/** Stands for a seeded generator, which an asynchronous form takes in its options. */
const RNG = Symbol();
const scalars = (count, ratio = 7n) => runSync(powers(Fr, ratio ** 60n % Fr.modulus, count));
const [f, g, points] = [scalars(15), scalars(9, 11n).toArray(), [3n, 5n]];
const text = (value) => JSON.stringify(value, (_, part) => (typeof part === "bigint" ? `${part}` : part));

const circuit = chain(20);
const [groth16, circom] = [Groth16.of(bn254), Groth16.of(bn254, "circom")];
const [pk, circomKey] = [groth16, circom].map((scheme) => scheme.setup(circuit, testRng()).provingKey);
const bw6 = Groth16.of(bw6_761);
const cs = ConstraintSystem.synthesize(Fr, circuit);
const [matrices, assignment] = [cs.toMatrices(), cs.instanceAssignment().concat(cs.witnessAssignment())];

const key = CommitterKey.of(bn254).create(14, 7, testRng());
const params = kzg10.UniversalParams.of(bn254).setupForTesting(14, true, testRng());
const { powers: hiding } = params.trim(14, 2);
const { randomness } = hiding.commit(f, { hidingBound: 1, rng: testRng() });
const pcs = UnivariateKzgPCS.of(bn254);
const { proverParam } = pcs.trim(pcs.genSrsForTesting(14, testRng()), 14);
const coset = Radix2EvaluationDomain.of(Fr).create(16).getCoset(5n);
const generic = GenericSRS.of(bn254).setupFakeSrs(2, testRng());
const { proverSrs, verifierSrs } = generic.specialize(2);
const ceremonies = ["Alpha", "Beta"].map((name) => ({
  powersOfG: generic[`g${name}Powers`],
  powersOfG2: generic[`h${name}Powers`],
}));
const notPowers = CommitterKey.of(bn254).from({
  ...key,
  powersOfG: key.powersOfG.concat([key.powersOfG.at(0)]),
});

const FORMS = [
  ["Groth16", groth16, "setup", circuit, RNG],
  ["Groth16 for circom", circom, "setup", circuit, RNG],
  ["Groth16", groth16, "prove", pk, circuit, RNG],
  ["Groth16 for circom", circom, "proveWithMatrices", circomKey, matrices, assignment, RNG],
  ["Groth16 on BW6-761", bw6, "prove", bw6.setup(chain(2), testRng()).provingKey, chain(2), RNG],
  ["streaming KZG", key, "commit", f],
  ["streaming KZG", key, "batchCommit", [f, g, []]],
  ["streaming KZG", key, "open", f, 3n],
  ["streaming KZG", key, "openMultiPoints", f, points],
  ["streaming KZG", key, "batchOpenMultiPoints", [f, g], points, 9n],
  ["streaming KZG", key, "verifyPowers", RNG],
  ["a bad key", notPowers, "verifyPowers", RNG],
  ["kzg10", hiding, "open", f, 3n, randomness],
  ["kzg10", params, "verifyPowers", RNG],
  ["Jellyfish", pcs, "commit", proverParam, f],
  ["Jellyfish", pcs, "batchCommit", proverParam, [f, g]],
  ["Jellyfish", pcs, "open", proverParam, f, 3n],
  ["Jellyfish", pcs, "batchOpen", proverParam, key.batchCommit([f, g]), [f, g], points],
  ["Jellyfish", pcs, "multiOpen", proverParam, f, points],
  ["Jellyfish", pcs, "multiOpenRou", proverParam, f, 11, coset],
  ["Jellyfish", pcs, "multiOpenRouProofs", proverParam, g, 3, coset],
  ["Jellyfish", pcs, "multiPointOpen", proverParam, f, points],
  ["SnarkPack", GenericSRS.of(bn254), "fromPowersOfTau", ...ceremonies, RNG],
  ["SnarkPack", generic, "verifyPowers", RNG],
  ["SnarkPack's prover", PreparedProverSRS.of(bn254).fromProverSRS(proverSrs), "verifyPowers", RNG],
  ["SnarkPack's verifier", verifierSrs, "verifyPowers", RNG],
].map(([title, owner, name, ...all]) => {
  const rest = all.filter((each) => each !== RNG);
  const seed = () => (all.includes(RNG) ? testRng() : undefined);
  return [
    `${name} of ${title}`,
    () => owner[name](...rest, seed()),
    (options) => owner[`${name}Async`](...rest, { ...options, rng: seed() }),
  ];
});

const ptau = writePtau(bn254, key.powersOfG, key.powersOfG2);
const zkey = writeZkey(bn254, circomKey, matrices);
const blsKey = CommitterKey.of(bls12_381).create(7, 2, testRng());
const setup = { g1_monomial: hexOf(blsKey.powersOfG), g2_monomial: hexOf(blsKey.powersOfG2) };
function hexOf(vector) {
  return vector.map((point) => Buffer.from(point.group.serializeCompressed(point)).toString("hex"));
}

FORMS.push(
  [
    "commit of kzg10",
    () => hiding.commit(f, { hidingBound: 2, rng: testRng() }),
    (options) => hiding.commitAsync(f, { ...options, hidingBound: 2, rng: testRng() }),
  ],
  [
    "open of a key stream",
    () => key.open(f, 3n),
    (options) =>
      CommitterKeyStream.of(bn254)
        .fromSrs(key)
        .open(f.toArray().reverse(), 3n, { ...options, maxMsmBuffer: 4 }),
  ],
  [
    "readPtau",
    () => formats.fromPtau(bn254, ptau),
    (options) => formats.readPtau(bn254, new Blob([ptau]), options),
  ],
  [
    "readZkey",
    () => formats.fromZkey(bn254, zkey),
    (options) => formats.readZkey(bn254, new Blob([zkey]), options),
  ],
  [
    "fromEthereumSetup",
    () => formats.fromEthereumSetup(setup),
    (options) => formats.fromEthereumSetupAsync(setup, options),
  ],
);

test.each(FORMS)(
  "%s gives the same on all cores, reports its progress and can be aborted",
  async (_, sync, async) => {
    const expected = text(sync());
    for (const [, options] of WAYS) {
      const reports = [];
      expect(text(await async({ ...options, onProgress: (progress) => reports.push(progress) }))).toBe(
        expected,
      );
      const fractions = reports.map(({ fraction }) => fraction);
      expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
      expect(fractions[0]).toBeGreaterThan(0);
      expect(fractions.indexOf(1)).toBe(Math.max(fractions.length - 1, 1));
      expect(reports.at(-1).workers > 0).toBe(options.workers > 0);
    }
    const controller = new AbortController();
    const aborted = async({
      workers: 0,
      signal: controller.signal,
      onProgress: () => controller.abort("enough"),
    });
    await expect(aborted).rejects.toBe("enough");
  },
);

describe.each(WAYS)("%s", (_, options) => {
  test("an invalid point is the synchronous form's error", async () => {
    const powersOfG2 = spoiled(G2, key.powersOfG2, 3, 6);
    const bad = CommitterKey.of(bn254).from({ ...key, powersOfG2 });
    const file = writeZkey(
      bn254,
      { ...circomKey, bG2Query: spoiled(G2, circomKey.bG2Query, 9, 20) },
      matrices,
    );
    const badSetup = { ...setup, g1_monomial: setup.g1_monomial.with(5, "9f".repeat(48)) };
    for (const [sync, async] of [
      [() => bad.verifyPowers(), () => bad.verifyPowersAsync(options)],
      [() => formats.fromZkey(bn254, file), () => formats.readZkey(bn254, new Blob([file]), options)],
      [() => formats.fromEthereumSetup(badSetup), () => formats.fromEthereumSetupAsync(badSetup, options)],
    ]) {
      const expected = await outcomeOf(sync);
      expect(expected.path).toMatch(/\[[359]\]/);
      expect(await outcomeOf(async)).toEqual(expected);
    }
    await formats.readZkey(bn254, new Blob([file]), { ...options, validate: Validate.No });
  });

  test("a constraint that fails is named", async () => {
    await expect(groth16.proveAsync(pk, chain(20, { lieAt: 3 }), options)).rejects.toThrow("step 3 fails");
  });

  test.each([1, 2, 9, 4096, 3 * 2048])("a transform of %i scalars is the same in parts", async (size) => {
    const transform = () => fft(Fr, scalars(size), Fr.pow(Fr.generator, (Fr.modulus - 1n) / BigInt(size)));
    const tuning = { ...options.tuning, sliceMilliseconds: 0.2 };
    expect((await runAsync(transform(), { ...options, tuning })).equals(runSync(transform()))).toBe(true);
  });
});

test("workers that cannot start change no result", async () => {
  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const proof = await groth16.proveAsync(pk, circuit, {
    ...IN_WORKERS,
    workerUrl: "not a path",
    rng: testRng(),
  });
  expect(proof.equals(groth16.prove(pk, circuit, testRng()))).toBe(true);
});

test("mistakes are rejections, and a generator in the place of the options is one", async () => {
  await expect(groth16.proveAsync(pk, circuit, testRng())).rejects.toThrow("expected options such as { rng");
  await expect(groth16.proveAsync(pk.vk, circuit)).rejects.toThrow("expected a Groth16 ProvingKey");
  await expect(key.commitAsync(scalars(16))).rejects.toThrow("only 15 powers");
  await expect(key.commitAsync([...scalars(5000), -1n])).rejects.toMatchObject({ path: "[5000]" });
  const onProgress = () => JSON.parse("{");
  for (const [, options] of WAYS)
    await expect(key.commitAsync(f, { ...options, onProgress })).rejects.toThrow(SyntaxError);
});

test("long polynomials are divided across the seams of their ranges", () => {
  const long = CommitterKey.of(bn254).create(9000, 2, testRng());
  const polynomial = scalars(9001);
  const { evaluation, proof } = long.open(polynomial, 3n);
  expect(long.verifierKey().verify(long.commit(polynomial), 3n, evaluation, proof)).toBe(true);
});

test("without workers, the event loop runs during a prover's JavaScript and during its MSMs", async () => {
  const large = chain(13_000);
  const system = ConstraintSystem.synthesize(Fr, large);
  const { provingKey } = await groth16.setupAsync(large, { workerUrl });
  // By this clock a row takes 5 µs, and a point of an MSM 20 µs. Nothing else takes any time.
  let [now, lastTurn, longest] = [0, 0, 0];
  const spend = (milliseconds) => {
    now += milliseconds;
    longest = Math.max(longest, now - lastTurn);
  };
  const watched = (rows) =>
    new Proxy(rows, { get: (_, name) => spend(name === "length" ? 0 : 0.0025) ?? rows[name] });
  const { engine } = bn254.G1;
  const load = engine.load.bind(engine);
  onTestFinished(() => void vi.restoreAllMocks());
  vi.spyOn(performance, "now").mockImplementation(() => now);
  vi.spyOn(engine, "load").mockImplementation((...all) => spend((0.02 * all[1].length) / 64) ?? load(...all));
  let turn = setImmediate(function again() {
    lastTurn = now;
    turn = setImmediate(again);
  });
  const { a, b, ...rest } = system.toMatrices();
  const z = Packed(Fr).from(system.instanceAssignment().concat(system.witnessAssignment()));
  await groth16
    .proveWithMatricesAsync(provingKey, { ...rest, a: watched(a), b: watched(b) }, z, {
      workers: 0,
      tuning: { sliceMilliseconds: 10 },
    })
    .finally(() => clearImmediate(turn));
  expect(now).toBeGreaterThan(1000);
  expect(longest).toBeLessThan(100);
});
