/** Finds a class's `checkInvariants`, in whatever form it is written, or refuses a form that cannot run. */
import { type Class, lineageOf, STATELESS } from "./declarations.js";
import { isConstructible } from "./instances.js";

/** @internal */
export const RULE = "checkInvariants";

/** @internal */
export type Ruled = { [RULE]?(): unknown };

/** A field shows only in the class's text until an instance is made, and that must wait for the first use. */
const FIELD = /\bcheckInvariants(\s*=[^=]|["'])/;

/** @internal The error for rules that a read could not run. */
export const notAMethod = (type: Class): TypeError =>
  new TypeError(`${type.name}.${RULE} would be skipped: make it a method that is not static`);

/** @internal Whether instances have rules. */
export function hasInvariants(type: Class): boolean {
  let found = typeof (type.prototype as Ruled)[RULE] === "function";
  for (const each of lineageOf(type)) {
    // Our own classes have no rules, though a bundler may put the word into their text.
    if (Object.hasOwn(each.prototype, RULE) || Object.hasOwn(each, STATELESS)) continue;
    const isField = FIELD.test(Function.prototype.toString.call(each));
    if (Object.hasOwn(each, RULE) || (isField && !isConstructible(type))) throw notAMethod(type);
    found ||= isField;
  }
  return found;
}
