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

function nameOf(argument: unknown): string {
  const { name, [CORE]: core } = argument as { name?: unknown; [CORE]?: Core<unknown> };
  return typeof name === "string" ? name : (core?.name ?? describe(argument));
}

/** @internal The one subclass of `template` that has this type argument. */
export function bind(template: Class, argument: unknown): Class {
  if (argument === undefined || argument === null) {
    throw new TypeError(`${template.name}.of needs a type argument, found ${argument}`);
  }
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
