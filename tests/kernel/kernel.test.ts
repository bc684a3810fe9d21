import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { powers } from "../../src/algebra/bulk/scalars.js";
import { isOddPrime, jacobi } from "../../src/algebra/fields/integers.js";
import { knownPrimeField, primeField } from "../../src/algebra/fields/prime.js";
import { quadraticField } from "../../src/algebra/fields/quadratic.js";
import { toRecords, valuesAt, withMachine } from "../../src/algebra/machine/run.js";
import { Twin } from "../../src/algebra/machine/twin.js";
import { testRng } from "../../src/algebra/random/seeded.js";
import * as bls12_377 from "../../src/curves/fields/bls12_377.js";
import * as bls12_381 from "../../src/curves/fields/bls12_381.js";
import * as bn254 from "../../src/curves/fields/bn254.js";
import { secp256k1 } from "../../src/curves/secp256k1.js";
import { starkcurve } from "../../src/curves/starkcurve.js";
import { Kernel } from "../../src/kernel/kernel.js";
import { Linker } from "../../src/kernel/linker.js";
import { addressesFrom } from "../../src/kernel/machine.js";
import { Library, programOf } from "../../src/kernel/program.js";

/** The field of the largest prime below 2^bits. */
function below(bits) {
  let modulus = 2n ** BigInt(bits) - 1n;
  while (!isOddPrime(modulus)) modulus -= 2n;
  let generator = 2n;
  while (jacobi(generator, modulus) === 1) generator++;
  return primeField({ name: `2^${bits} - ${2n ** BigInt(bits) - modulus}`, modulus, generator });
}

const PRIMES = [
  // 57, 267, 387 and 447 bits leave the limbs the least room; 448 is the first to need narrower ones.
  ...[2, 5, 31, 57, 64, 267, 387, 447, 448, 768].map(below),
  primeField({ name: "Goldilocks", modulus: 2n ** 64n - 2n ** 32n + 1n, generator: 7n }),
  ...[bls12_381.Fq, bls12_381.Fr, bls12_377.Fq, bn254.Fq, secp256k1.Fq, starkcurve.Fq],
];
const extension = (baseField) =>
  quadraticField({ name: `${baseField.name} squared`, baseField, nonResidue: baseField.generator });
const FIELDS = [
  ...PRIMES,
  bls12_381.Fq2,
  bls12_377.Fq2,
  bn254.Fq2,
  ...[1, 5, 10].map((i) => extension(PRIMES[i])),
];

function start(F) {
  const library = new Library(F.characteristic);
  const linker = new Linker(library);
  return { library, linker, kernel: new Kernel(programOf(library, F.nonResidue), linker) };
}

/** Numbers below `limit` that stress carries and corrections. */
function edges({ modulus: p, count, width }, limit) {
  const top = 1n << BigInt((count - 1) * width);
  const near = [
    0n,
    p / 2n,
    p,
    2n * p,
    top,
    (p / top) * top,
    ((2n * p) / top) * top,
    ((2n * p) / top - 1n) * top,
  ];
  return [...new Set(near.flatMap((n) => [n - 1n, n, n + 1n]))].filter((n) => n >= 0n && n < limit);
}

describe.each(PRIMES)("the limb routines modulo $name", (F) => {
  const { library, linker, kernel } = start(F);
  const { limbs } = library;
  const exports = linker.exports(library.base);
  const p = F.modulus;
  const [A, B] = [0, 1].map(() => kernel.allocate(1));
  const words = () => new Uint32Array(linker.memory.words.buffer);
  const put = (address, n) => words().set(limbs.split(n), address / 4);
  /** Reads a result, which must keep the invariant that the next routine relies on. */
  function get(address) {
    const parts = [...words().subarray(address / 4, address / 4 + limbs.count)];
    const n = parts.reduceRight((high, limb) => (high << BigInt(limbs.width)) + BigInt(limb), 0n);
    if (n >= 2n * p || parts.some((limb) => limb > limbs.mask)) throw new Error(`out of bounds: ${parts}`);
    return n;
  }
  const over = F.inverse(limbs.radix % p);
  const plain = (n) => (n * over) % p;

  function agree(a, b) {
    const [x, y] = [plain(a), plain(b)];
    const { add, sub, mul, square, mulTwo, squareTwo, dotTwo, inverse, canonical, copy, isZero } = exports;
    // In place, which is the harder case.
    const result = (routine, ...operands) => {
      put(A, a);
      put(B, b);
      routine(A, ...operands);
      return get(A);
    };
    expect({
      add: plain(result(add, A, B)),
      sub: plain(result(sub, A, B)),
      mul: plain(result(mul, A, B)),
      square: plain(result(square, A)),
      mulTwo: [result(mulTwo, A, B, B, A, A), get(B)].map(plain),
      squareTwo: [result(squareTwo, B, B, A), get(B)].map(plain),
      dotTwo: [result(dotTwo, A, A, B, B, B, A, B, B, B), get(B)].map(plain),
      inverse: plain(result(inverse, A)),
      canonical: result(canonical, A),
      copy: result(copy, B),
      isZero: isZero(B),
    }).toEqual({
      add: F.add(x, y),
      sub: F.sub(x, y),
      mul: F.mul(x, y),
      square: F.square(x),
      mulTwo: [F.mul(x, y), F.square(x)],
      squareTwo: [F.square(y), F.square(x)],
      dotTwo: [F.add(F.square(x), F.square(y)), F.mul(F.add(x, y), y)],
      inverse: x === 0n ? 0n : F.inverse(x),
      canonical: a % p,
      copy: b,
      isZero: Number(y === 0n),
    });
  }

  it("agree with bigint on edge values up to 2p - 1, all-ones limbs included", () => {
    const values = edges(limbs, 2n * p);
    for (const a of values) for (const b of values) agree(a, b);
  });

  it("agree with bigint on random values, and on limbs that are each 0 or all ones", () => {
    const extreme = fc
      .array(fc.boolean(), { minLength: limbs.count, maxLength: limbs.count })
      .map((bits) =>
        bits.reduce((n, bit) => (n << BigInt(limbs.width)) + (bit ? BigInt(limbs.mask) : 0n), 0n),
      );
    const below = BigInt((2n * p).toString(2).length - 1);
    const number = fc.oneof(
      fc.bigInt(0n, 2n * p - 1n),
      extreme.map((n) => n % (1n << below)),
    );
    fc.assert(fc.property(number, number, agree), { numRuns: 150 });
  });

  it("agree with bigint in every lane of a quad, on edge values up to 2p - 1", () => {
    const values = edges(limbs, 2n * p);
    const pairs = values.flatMap((a) => values.map((b) => [a, b]));
    const V = kernel.vectors(pairs.length);
    const elements = addressesFrom(kernel.allocate(pairs.length), kernel.size, pairs.length);
    const [a, b] = [0, 1].map((side) => {
      for (const [i, pair] of pairs.entries()) put(elements[i], pair[side]);
      return V.gather(elements);
    });
    for (const op of ["add", "sub", "mul"]) {
      V.scatter(V[op](a, b), elements);
      expect([...elements].map(get).map(plain)).toEqual(pairs.map(([x, y]) => F[op](plain(x), plain(y))));
    }
    V.scatter(V.square(a), elements);
    expect([...elements].map(get).map(plain)).toEqual(pairs.map(([x]) => F.square(plain(x))));
    expect([...V.zeros(b)]).toEqual(pairs.flatMap(([, y], i) => (y % p === 0n ? [i] : [])));
  });
});

describe.each(FIELDS)("the kernel and its twin over $name", (F) => {
  const { library, kernel } = start(F);
  const rng = testRng();
  const coefficients = edges(library.limbs, F.characteristic);
  const special =
    F.extensionDegree === 1
      ? coefficients
      : coefficients
          .flatMap((c) => [
            [c, 0n],
            [0n, c],
            [c, c],
          ])
          .map((pair) => F.fromBasePrimeFieldElements(pair));
  const values = [...special, ...Array.from({ length: 24 }, () => F.rand(rng))];

  /** Runs the same job on both machines, with `input` loaded, and compares what it returns. */
  function same(input, job) {
    const [ours, theirs] = [kernel, new Twin(F)].map((m) => {
      const first = m.load(toRecords(F, input));
      return job(
        m,
        (i) => first + i * m.size,
        (address, count = 1) => valuesAt(F, m, address, count),
      );
    });
    expect(ours).toEqual(theirs);
    return ours;
  }

  it("load and store the same records, scaled or not", () => {
    const records = toRecords(
      F,
      Array.from({ length: 1100 }, (_, i) => values[i % values.length]),
    );
    for (const scaled of [false, true]) {
      const again = new Uint8Array(records.length);
      kernel.store(kernel.load(records, scaled), again, scaled);
      expect(Buffer.compare(again, records)).toBe(0);
    }
  });

  it("compute the same", () => {
    same(values, (m, at, read) =>
      values.map((_, i) => {
        const [a, b] = [at(i), at((7 * i + 3) % values.length)];
        return [
          ...["add", "sub", "mul"].flatMap((op) => {
            const [left, right] = [m.copy(a), m.copy(b)];
            return [m[op](a, b), m[op](left, b, left), m[op](a, right, right)].map((r) => read(r));
          }),
          ...["neg", "double", "square", "inverse"].map((op) => {
            const inPlace = m.copy(a);
            return read(m[op](inPlace, inPlace));
          }),
          [read(m.frobenius(a)), m.isZero(a), m.equals(a, b)],
        ];
      }),
    );
  });

  it.each([1, 2, 7, 21])("compute the same on vectors of %i", (count) => {
    same(values, (m, at, read) => {
      const V = m.vectors(count);
      // `a` starts with zero.
      const a = V.gather(addressesFrom(at(0) + 1, m.size, count));
      const b = V.gather(addressesFrom(at(values.length - 2), -m.size, count), m.size);
      const patched = V.fill(at(values.length - 1));
      V.patch(patched, a, addressesFrom(0, 3, Math.ceil(count / 3)));
      const results = [
        ...["add", "sub", "mul"].map((op) => V[op](a, b)),
        ...["neg", "double", "square", "inverse"].flatMap((op) => {
          const inPlace = V.copy(b);
          return [V[op](a), V[op](b), V[op](inPlace, inPlace)];
        }),
        ...[V.frobenius(b), patched, V.sub(patched, a)],
      ];
      return results.map((vector) => {
        const first = m.allocate(count);
        V.scatter(vector, addressesFrom(first, m.size, count));
        return [read(first, count), [...V.zeros(vector)]];
      });
    });
  });

  it("find a square root exactly when there is one, among many and alone", () => {
    const input = [...values, ...values.slice(-6).map((a) => F.square(a))];
    const squares = same(input, (m, at, read) => {
      const all = addressesFrom(at(0), m.size, input.length);
      const alone = [...all.subarray(-8)].flatMap((a) => [...m.sqrt(Int32Array.of(a))]);
      return [...m.sqrt(all), ...alone].map((root) => (root === 0 ? null : read(m.square(root))[0]));
    });
    expect(squares).toEqual([...input, ...input.slice(-8)].map((a) => (F.legendre(a) < 0 ? null : a)));
  });

  it("add the same pairs: distinct, equal, opposite and of order 2", () => {
    const [a, x, y, u, v] = values.slice(-5);
    const points = [
      [x, y],
      [u, v],
      [x, F.neg(y)],
      [u, F.zero],
    ];
    same([...points.flat(), a], (m, at, read) => {
      const triples = [0, 2, 4, 6].flatMap((p) =>
        [0, 2, 4, 6].flatMap((q) => [0, 1].map((sign) => [m.allocate(2), at(p), at(q) + sign])),
      );
      const list = Int32Array.from(triples.flat());
      m.addPairs(list, at(8));
      return triples.map((_, i) => list[3 * i] && read(list[3 * i], 2));
    });
  });

  it("double the same Jacobian points, with a = 0 and without", () => {
    same([...values, ...values], (m, at, read) =>
      values.map((_, i) => {
        const out = i % 5 ? at(i) : m.allocate(3);
        m.doubleJacobian(at(i), i % 2 ? m.zero : at(2 * values.length - 1), i % 3, out);
        return read(out, 3);
      }),
    );
  });

  it("add the same to Jacobian points: distinct, equal, opposite and the identity", () => {
    same([...values, ...values], (m, at, read) =>
      values.map((_, i) => {
        const sum = m.allocate(3);
        m.copy(m.zero, sum + 2 * m.size);
        const [p, q] = [at(i) + (i % 2), at(i + 5)];
        return [p, p ^ 1, p, p, q, q + 1].map((term) => {
          m.addJacobian(sum, term, i % 3 ? m.zero : at(i + 2));
          return read(sum, 3);
        });
      }),
    );
  });

  it("add the same pairs in every lane, among the edge values, and double whole quads", () => {
    const count = values.length - 1;
    for (const [shift, sign] of [
      [0, () => 0],
      [0, () => 1],
      [3, (i) => i % 2],
      [10, (i) => (i >> 1) % 2],
    ]) {
      same(values, (m, at, read) => {
        const triples = Array.from({ length: count }, (_, i) => [
          m.allocate(2),
          at(i),
          at((i + shift) % count) + sign(i),
        ]);
        return [m.zero, at(count)].map((a) => {
          const list = Int32Array.from(triples.flat());
          m.addPairs(list, a);
          return triples.map((_, i) => list[3 * i] && read(list[3 * i], 2));
        });
      });
    }
  });

  if (F.extensionDegree > 1) return;
  const repeated = (length) =>
    toRecords(
      F,
      Array.from({ length }, (_, i) => values[i % values.length]),
    );
  const hex = (records) => Buffer.from(records).toString("hex");

  it("distribute the same powers", () => {
    same(values.slice(-2), (m, at) =>
      [0, 1, 7, 2053].map((n) => hex(m.distribute(repeated(n), at(0), at(1)))),
    );
  });

  it.each([16, 32, 256].filter((n) => n <= 2 ** F.twoAdicity))("give the same FFT of %i", (n) => {
    same([F.getRootOfUnity(n), values.at(-1)], (m, at) =>
      [m.one, at(1)].map((factor) => hex(m.fft(repeated(n), at(0), factor))),
    );
  });
});

it("compiles a routine once, when it is first called, for a field and its extension", () => {
  const compile = vi.spyOn(WebAssembly, "Module");
  const library = new Library(bn254.Fq.modulus);
  const [prime, quadratic] = [undefined, bn254.Fq2.nonResidue].map((u) => new Kernel(programOf(library, u)));
  expect(compile).not.toHaveBeenCalled();
  expect(prime.equals(prime.square(prime.one), prime.one)).toBe(true);
  quadratic.sub(quadratic.one, quadratic.one);
  const imports = WebAssembly.Module.imports(compile.mock.results.at(-1).value);
  expect(imports.map(({ kind }) => kind)).toEqual(["function", "memory"]);
  compile.mockRestore();
});

it("has room for any number of extensions of one field", () => {
  for (let i = 0; i < 40; i++) {
    expect(withMachine(extension(PRIMES[1]), (m) => m instanceof Kernel && !m.isZero(m.one))).toBe(true);
  }
});

it("leaves a modulus that is too long for the engine's compiler to the twin", () => {
  const F = knownPrimeField({ name: "2^4423 - 1", modulus: 2n ** 4423n - 1n, generator: 3n });
  expect(powers(F, 2n, 16).at(15)).toBe(32768n);
});
