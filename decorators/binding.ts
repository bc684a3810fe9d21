/** Binds a generic class to a type argument: `Key.of(curve)` is a cached subclass that remembers it. */
import { CORE, type Core } from "../codecs/core/core.js";
import { describe } from "../codecs/core/errors.js";
import type { Class } from "./declarations.js";

/** The key of the binding on a class that `of` made. Its subclasses inherit it. */
const BINDING = Symbol("binding");

interface Binding {
  readonly template: Class;
  readonly argument: unknown;
}

type Cache = Pick<Map<unknown, Class>, "get" | "set">;

/** Weak for objects, so that a curve which is dropped takes its classes along. */
const caches = new WeakMap<Class, { objects: Cache; primitives: Cache }>();

const bindingOf = (type: Class): Binding | undefined => (type as { [BINDING]?: Binding })[BINDING];

/** @internal The type argument of a class that `of` made or that extends one, else undefined. */
export function argumentOf(type: Class): unknown {
  return bindingOf(type)?.argument;
}

/** @internal The same, for a class that must have one. */
export function requireArgument(type: Class): unknown {
  const argument = argumentOf(type);
  if (argument !== undefined) return argument;
  throw new TypeError(`${type.name} is generic: give its type argument first, as in ${type.name}.of(...)`);
}

/** A tree of the tuples that `of` has made, with a level for each of their items. */
interface Tuples {
  readonly objects: WeakMap<object, Tuples>;
  readonly primitives: Map<unknown, Tuples>;
  tuple?: readonly unknown[];
}

const newTuples = (): Tuples => ({ objects: new WeakMap(), primitives: new Map() });
const tuples = /* @__PURE__ */ newTuples();
const madeTuples = /* @__PURE__ */ new WeakSet<object>();
const isTuple = (argument: unknown): argument is readonly unknown[] => madeTuples.has(argument as object);

/** @internal The one frozen tuple of these type arguments. */
export function tupleOf(template: Class, args: readonly unknown[]): readonly unknown[] {
  let node = tuples;
  for (const argument of args) {
    requirePresent(template, argument);
    const level = (Object(argument) === argument ? node.objects : node.primitives) as Map<unknown, Tuples>;
    node = level.get(argument) ?? newTuples();
    level.set(argument, node);
  }
  node.tuple ??= Object.freeze(args);
  madeTuples.add(node.tuple);
  return node.tuple;
}

/** What a combinator was given, if that and its name tell all about it. */
function partsOf({ shape }: Core<unknown>): readonly unknown[] | undefined {
  if (shape.kind === "sequence" || shape.kind === "option" || shape.kind === "packed") return [shape.item];
  if (shape.kind === "mode" || (shape.kind === "collection" && !shape.compare)) return [shape.inner];
  if (shape.kind === "struct" && shape.isTuple) return shape.members.map(({ core }) => core);
  return shape.kind === "bytes" || shape.kind === "integer" ? [] : undefined;
}

const areSame = (
  a: readonly unknown[] | undefined,
  b: readonly unknown[] | undefined,
  isSame: (a: never, b: never) => boolean,
): boolean =>
  a !== undefined && a.length === b?.length && a.every((each, i) => isSame(each as never, b[i] as never));

const isSameCore = (a: Core<unknown>, b: Core<unknown>): boolean =>
  a === b ||
  (a.name === b.name && a.shape.kind === b.shape.kind && areSame(partsOf(a), partsOf(b), isSameCore));

/** @internal Whether two type arguments are one type. Each call of `Vec(u8)` makes another codec, and all are the same. */
export function isSameArgument(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (isTuple(a) && isTuple(b)) return areSame(a, b, isSameArgument);
  if (typeof a === "function" || typeof b === "function") {
    const [first, second] = [a, b].map((type) =>
      typeof type === "function" && Object.hasOwn(type, BINDING) ? bindingOf(type) : undefined,
    );
    return (
      first !== undefined &&
      first.template === second?.template &&
      isSameArgument(first.argument, second.argument)
    );
  }
  const [first, second] = [a, b].map((codec) => (codec as { [CORE]?: Core<unknown> } | undefined)?.[CORE]);
  return first !== undefined && second !== undefined && isSameCore(first, second);
}

function requirePresent(template: Class, argument: unknown): void {
  if (argument === undefined || argument === null) {
    throw new TypeError(`${template.name}.of needs a type argument, found ${argument}`);
  }
}

function nameOf(argument: unknown): string {
  if (isTuple(argument)) return argument.map(nameOf).join(", ");
  const { name, [CORE]: core } = argument as { name?: unknown; [CORE]?: Core<unknown> };
  return typeof name === "string" ? name : (core?.name ?? describe(argument));
}

/** @internal The one subclass of `template` that has this type argument. */
export function bind(template: Class, argument: unknown): Class {
  requirePresent(template, argument);
  const bound = bindingOf(template);
  if (bound?.argument === argument) return template;
  if (bound)
    throw new TypeError(`${template.name} has its type argument already; use ${bound.template.name}.of`);

  const both = caches.get(template) ?? { objects: new WeakMap() as unknown as Cache, primitives: new Map() };
  caches.set(template, both);
  const cache: Cache = Object(argument) === argument ? both.objects : both.primitives;
  const known = cache.get(argument);
  if (known) return known;

  const subclass = class extends (template as unknown as new () => object) {};
  Object.defineProperties(subclass, {
    name: { value: `${template.name}<${nameOf(argument)}>` },
    [BINDING]: { value: { template, argument } },
  });
  cache.set(argument, subclass);
  return subclass;
}
