/** The types that a request can name: the built-in ones, and those of `--module`, `--rust` and pasted Rust. */
import { once } from "../../../codecs/core/once.js";
import { expectationFrom } from "../../inspect/detect/expectation.js";
import type { Expectation } from "../../inspect/detect/identify.js";
import { InspectError, usageError } from "../../inspect/messages.js";
import type { BoundType } from "../../inspect/types/built-in.js";
import type { Curve } from "../../inspect/types/curves.js";
import { partsBelow, partsOf, structsIn } from "../../inspect/types/model.js";
import { type Exports, modelOf, resolveType } from "../../inspect/types/resolve.js";
import type { Request, Session } from "../session.js";

async function load(url: string | undefined): Promise<Exports> {
  try {
    return url === undefined ? {} : await import(new URL(url, location.href).href);
  } catch (error) {
    throw usageError(
      `the page cannot run your module: ${(error as Error).message}`,
      "It must be an ES module that imports only arkwire and, by relative paths, other such modules. Bundle any other with arkwire left external.",
    );
  }
}

/** With no type named, the structs of pasted source compete. The last comes first, as it tends to hold the others. */
async function pasted(source: string, type: string | undefined): Promise<(curve?: Curve) => BoundType[]> {
  const { types, refused, resolve } = (await import("./rust.js")).readPastedRust(source);
  if (type !== undefined) return (curve) => resolve(type, curve);
  return (curve) => {
    const reasons = refused.map((each) => `${each.type}: ${each.reason}`);
    const bound = [...types].reverse().flatMap((path) => {
      try {
        return resolve(path.replace(/^pasted::/, ""), curve);
      } catch (error) {
        if (!(error instanceof InspectError)) throw error;
        reasons.push(`${path}: ${error.message}`);
        return [];
      }
    });
    // The file is most likely of the very struct that could not be made.
    if (bound.length > 0 && refused.length === 0) return bound;
    throw usageError(
      reasons.length > 0 ? "the pasted Rust cannot be used as it is" : "the pasted Rust has no struct",
      ...reasons.map((reason) => reason.replace(/^pasted::/, "")),
      ...(bound.length > 0 ? ["To use one of the other structs, name it."] : []),
    );
  };
}

export class Types {
  readonly #project = once(async () => {
    const { rust } = this.session;
    return rust && (await import("./rust.js")).replay(rust);
  });

  constructor(readonly session: Session) {}

  /** The user's own, to suggest. */
  async names(): Promise<string[]> {
    const exports = await load(this.session.module).catch(() => ({}));
    const structs = (await this.#project())?.all().structs ?? [];
    return [...Object.keys(exports), ...structs.flatMap(({ origin }) => origin?.path.join("::") ?? [])];
  }

  async expectationOf(request: Request): Promise<Expectation> {
    const { type, source } = request;
    if (source !== undefined) return expectationFrom(request, await pasted(source, type));
    if (type === undefined) return expectationFrom(request, () => undefined);
    const [exports, project] = await Promise.all([load(this.session.module), this.#project()]);
    const model = modelOf(type, exports, project);
    for (const part of [...partsOf(model), ...partsBelow(structsIn([model]))]) {
      if (part.kind === "custom" && part.module !== undefined)
        project?.modules.set(part.module, await load(this.session.codecs?.[part.module]));
    }
    return expectationFrom(
      request,
      (curve) => resolveType(type, curve, exports, project),
      project?.roots[0].crate.format,
    );
  }
}
