/** halo2's parameters for KZG. */
import { Compress } from "../../../codecs/core/modes.js";
import { Validation } from "../../../codecs/core/validation.js";
import { bn254 } from "../../curves/bn254.js";
import type { CommitterKey } from "../../schemes/kzg/streaming-keys.js";
import type { ForeignFormat } from "../descriptor.js";
import { runHere } from "../shared/parser.js";
import { byProbes, ceremony, warnOfG2 } from "../shared/recognition.js";
import { largestK, scanHalo2, scanHeader, toHalo2ParamsAsync } from "./params.js";

const params: ForeignFormat<CommitterKey> = {
  name: "halo2 ParamsKZG",
  system: { name: "halo2", option: "halo2", curves: [bn254] },
  description: "halo2's ParamsKZG",
  help: "halo2's ParamsKZG",
  skips: () => "g_lagrange, the Lagrange points",
  ...byProbes([bn254], {
    *recognize(file, curve) {
      const { g1, g2 } = yield* scanHalo2(file, curve);
      return (yield* g2.startsValid()) || (!g1.encoding.signs && (yield* g1.startsValid()));
    },
    *resembles(file, curve) {
      const { scanner, encoding } = yield* scanHeader(file, curve);
      const first = scanner.points(curve.G1, encoding, "");
      // Any other compressed point could be chance.
      return encoding.signs
        ? (yield* first.first(new Validation())).equals(curve.G1.generator)
        : yield* first.startsValid();
    },
  }),
  ...ceremony(({ bytes }, curve) => runHere(scanHalo2(bytes, curve))),
  writer: {
    takes: "an SRS",
    gives: "halo2's ParamsKZG",
    modes: [Compress.No, Compress.Yes],
    write(srs, curve, { compress = Compress.No, warn, ...others } = {}) {
      const { length } = srs.powersOfG;
      const kept = 2 ** largestK(length);
      if (kept < length)
        warn?.(`halo2 takes a power of two, so it gets ${kept} of the ${length} powers in G1`);
      warnOfG2("halo2", srs, warn);
      return toHalo2ParamsAsync(curve, srs, { ...others, compress });
    },
  },
};

/** The descriptors of this folder. */
export const HALO2_FORMATS: readonly ForeignFormat[] = [params];
