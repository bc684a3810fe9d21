/** KZG keys from files. They are here because schemes may not use Node's modules. */

import { resolve } from "node:path";
import { requireInteger } from "../../../codecs/core/arguments.js";
import { type CodecLike, coreOf } from "../../../codecs/core/core.js";
import { Compress } from "../../../codecs/core/modes.js";
import { warnOfTypos } from "../../../codecs/core/options.js";
import { Packed } from "../../../codecs/types/packed.js";
import { Struct } from "../../../codecs/types/struct.js";
import type { NotAny, With } from "../../../decorators/substitute.js";
import type { BW6Curve } from "../../algebra/pairing/bw6.js";
import { type PairingCurve, requirePairingCurve } from "../../algebra/pairing/pairing-curve.js";
import type { CommitterKeyStream } from "../../schemes/kzg/committer-key-stream.js";
import type { UnivariateUniversalParams } from "../../schemes/kzg/jellyfish-params.js";
import type { Srs } from "../../schemes/kzg/srs.js";
import type { StreamReadOptions } from "../options.js";
import { loadFile } from "./files.js";

/** Options of `KzgFiles.openCommitterKeyStream`. */
export interface KeyStreamOptions extends StreamReadOptions {
  /** The file's type, which must start with `powersOfG`. The default is `CommitterKey.of(curve)`. */
  type?: CodecLike<Srs>;
}

/** Loaded on first use, since `loadFile` of any other type would start later for it. */
const scheme = () => import("../../schemes/kzg/index.js");

const instances = new WeakMap<PairingCurve, KzgFiles>();

/** KZG keys from files that are larger than what is needed of them, or than memory. */
export class KzgFiles {
  /** What `of` was given. */
  readonly curve: PairingCurve;

  private constructor(curve: PairingCurve) {
    this.curve = curve;
  }

  /** `of` for BW6-761, whose points of G2 have other types. */
  static of<E extends BW6Curve>(curve: NotAny<E>): With<KzgFiles, BW6Curve>;
  /** The loaders for one curve. */
  static of(curve: PairingCurve): KzgFiles;
  static of(argument: PairingCurve | BW6Curve): unknown {
    const curve = argument as PairingCurve;
    requirePairingCurve(curve);
    const files = instances.get(curve) ?? new KzgFiles(curve);
    instances.set(curve, files);
    return files;
  }

  /** The SRS of `UnivariateKzgPCS` with the G1 powers up to `supportedDegree`. The higher ones are skipped. */
  async loadSrsFromFile(
    supportedDegree: number,
    path: string | URL,
    options: StreamReadOptions = {},
  ): Promise<UnivariateUniversalParams> {
    requireInteger("supportedDegree", supportedDegree);
    const take = { ...options.take, powersOfG: supportedDegree + 1 };
    const { UnivariateUniversalParams } = await scheme();
    const srs = await loadFile(UnivariateUniversalParams.of(this.curve), path, { ...options, take });
    if (srs.maxDegree() >= supportedDegree) return srs;
    throw new RangeError(
      `expected an SRS of degree ${supportedDegree} or more, but ${path} has ${srs.maxDegree()}`,
    );
  }

  /**
   * A key that reads and validates its G1 powers from the file, a block at a time, in each operation. It holds
   * no file open. `sha256` is confirmed once, now; if the file is changed later, operations throw.
   */
  async openCommitterKeyStream(
    path: string | URL,
    options: KeyStreamOptions = {},
  ): Promise<CommitterKeyStream> {
    warnOfTypos(options, ["type"]);
    const { curve } = this;
    const file = typeof path === "string" ? resolve(path) : path;
    const { CommitterKey, CommitterKeyStream } = await scheme();
    const { fileSource } = await import("./source.js");
    const { readInput } = await import("../stream/read.js");
    const { type = CommitterKey.of(curve), compress = Compress.Yes, format = "0.4" } = options;
    const { name, shape } = coreOf(type);
    const [powers] = shape.kind === "struct" ? shape.members : [];
    const start = powers?.key === "powersOfG" ? powers.core.shape : undefined;
    if (start?.kind !== "packed" || start.packing !== curve.G1.packing) {
      throw new TypeError(
        `expected a type that starts with powersOfG, packed, of ${curve.G1.name}, found ${name}`,
      );
    }
    const first = await fileSource(file);
    const { value, counts } = await readInput(type, first, {
      ...options,
      take: { ...options.take, powersOfG: 2 },
    });
    if (first.size === undefined)
      throw new TypeError(`a key stream needs a file that can seek, found ${path}`);
    const length = counts.get("powersOfG") as number;

    const { sha256: _confirmed, onProgress: _done, ...sliceOptions } = options;
    const Start = Struct({ powersOfG: Packed(curve.G1) });
    async function slice(start: number, end: number) {
      const input = await fileSource(file);
      if (input.version !== first.version) {
        await input.close?.();
        throw new Error(`${path} has changed since its key was opened`);
      }
      const size = 8 + length * curve.G1.packing.wireSize({ compress, format });
      return (
        await readInput(Start, { ...input, size }, { ...sliceOptions, take: { powersOfG: { start, end } } })
      ).value.powersOfG;
    }
    return CommitterKeyStream.of(curve).fromRanges({ length, slice }, value.powersOfG2);
  }
}
