/** Builds the core of a decorated class: a product of its fields, or a sum of its variants. */
import { CORE, type CodecLike, type Core, coreOf, type Member, type Variant } from "../codecs/core/core.js";
import { describe, LOST_CLASS } from "../codecs/core/errors.js";
import { oncePer } from "../codecs/core/once.js";
import { productCore } from "../codecs/core/product.js";
import { sumCore } from "../codecs/core/sum.js";
import type { Writer } from "../codecs/core/writer.js";
import { argumentOf, bind, isSameArgument, requireArgument } from "./binding.js";
import {
  type Class,
  type Declaration,
  type DeclaredEnum,
  type DeclaredField,
  declarationOf,
  lineageOf,
} from "./declarations.js";
import { confirmFields, readCreatorOf } from "./instances.js";
import { hasInvariants, notAMethod, type Ruled } from "./invariants.js";

type Instance = ({ constructor?: Class } & Ruled) | null | undefined;

/** @internal */
export function requireDeclaration(type: Class): Declaration {
  const declaration = declarationOf(type);
  if (!declaration) throw new TypeError(`${type.name} needs the decorator @canonical`);
  if ("typeArgument" in type.prototype && "of" in type) requireArgument(type);
  return declaration;
}

/** @internal Whether `@field` was given a function of the type argument. Classes are functions too. */
export function dependsOnArgument(type: unknown): type is (argument: unknown) => CodecLike<unknown> {
  return (
    typeof type === "function" && !(CORE in type) && !/^class\b/.test(Function.prototype.toString.call(type))
  );
}

function memberOf(owner: Class, { key, type }: DeclaredField): Member {
  try {
    const codec = dependsOnArgument(type) ? type(requireArgument(owner)) : type;
    if (codec === undefined)
      throw new TypeError("its type argument gives none. Was .of given the right thing?");
    return { key, core: coreOf(codec) };
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : describe(cause);
    throw new TypeError(`${owner.name}.${key} has no codec: ${reason}`, { cause });
  }
}

/** Whether writing `value` as a `type` loses nothing: it has the same fields and the same type argument. */
function fits(value: Instance, type: Class, { owner, fields }: Declaration): boolean {
  const actual = value?.constructor;
  return (
    actual !== undefined &&
    Object.prototype.isPrototypeOf.call(owner.prototype, value as object) &&
    declarationOf(actual)?.fields.length === fields.length &&
    isSameArgument(argumentOf(actual), argumentOf(type))
  );
}

/** Refuses what is no instance, and says why where `describe` alone would puzzle. */
function refuse(writer: Writer, { name }: Class, value: Instance): never {
  const expected = `an instance of ${name}`;
  const found =
    value?.constructor?.name === "Object"
      ? LOST_CLASS
      : describe(value) === expected && "one of another class with that name. Is its module loaded twice?";
  return found
    ? writer.fail("InvalidValue", `expected ${expected}, found ${found}`)
    : writer.refuse(expected, value);
}

/** The fields of a class, with no tag. */
const fieldsCoreOf = /* @__PURE__ */ oncePer((type: Class): Core<unknown> => {
  const declaration = requireDeclaration(type);
  const isRuled = hasInvariants(type);
  const create = readCreatorOf(type, declaration, requireNoHiddenRules);
  /** Code outside the class can give an instance rules that the class does not show. */
  function requireNoHiddenRules(value: Instance): void {
    if (!isRuled && typeof value?.checkInvariants === "function") throw notAMethod(type);
  }
  return productCore<Instance>({
    name: type.name,
    isTuple: false,
    defaultFormat: Reflect.get(type, "defaultFormat") === "0.3" ? "0.3" : undefined,
    members() {
      confirmFields(type, declaration);
      return declaration.fields.map((field) => memberOf(type, field));
    },
    create,
    admit(writer, value) {
      if (value?.constructor === type) {
        if (writer.validation) requireNoHiddenRules(value);
      } else if (!fits(value, type, declaration)) refuse(writer, type, value);
    },
    invariant: isRuled ? (value) => value?.checkInvariants?.() : undefined,
  });
});

/** The variants that are instances of `type`: all for the enum's own class, and one for a variant's. */
function variantsCore(type: Class, { owner }: Declaration, declared: DeclaredEnum): Core<unknown> {
  const argument = argumentOf(type);
  const byOwner = new Map<Class | undefined, Variant>();
  let variants: Variant[] = [];
  let seen = 0;
  // Variants can be defined after the enum's first use, as in another module.
  const current = (): Variant[] => {
    for (; seen < declared.variants.length; seen++) {
      const { name, tag, owner: variant } = declared.variants[seen];
      if (!lineageOf(variant).includes(owner)) continue;
      const instances = variant === owner ? type : argument === undefined ? variant : bind(variant, argument);
      byOwner.set(variant, { name, tag, core: fieldsCoreOf(instances) });
      variants = [...byOwner.values()];
    }
    return variants;
  };
  const core = sumCore<Instance>(type.name, {
    kind: "enum",
    tag: declared.tag,
    get variants() {
      return current();
    },
    payloadKey: undefined,
    variantOf(value) {
      current();
      const actual = (value as Instance)?.constructor;
      return actual && (byOwner.get(actual) ?? byOwner.get(declarationOf(actual)?.owner));
    },
    payloadOf: (value) => value,
    build: (_variant, payload) => payload,
  });
  return {
    ...core,
    write(writer, value: Instance) {
      if (value?.constructor?.name === "Object") refuse(writer, type, value);
      core.write(writer, value);
    },
  };
}

/** @internal The core of a decorated class, or of a subclass that adds no field. */
export const classCoreOf: (type: Class) => Core<unknown> = /* @__PURE__ */ oncePer((type: Class) => {
  const declaration = requireDeclaration(type);
  return declaration.enum ? variantsCore(type, declaration, declaration.enum) : fieldsCoreOf(type);
});
