import { allCoresChecks } from "./all-cores.js";
import { bulletproofChecks } from "./bulletproofs.js";
import { commandChecks } from "./command.js";
import { formatChecks } from "./formats.js";
import { generatorChecks } from "./generator.js";
import { multipleChecks } from "./multiples.js";
import { pointChecks } from "./points.js";
import { snarkpackChecks } from "./snarkpack.js";
import { verifierChecks } from "./verifiers.js";
import { viewerChecks } from "./viewer.js";

/**
 * Each entry removes one check: in `file`, the text `check` becomes `without`. Then some test of the file
 * `test` must fail; `only` narrows them down by name, to save time.
 */
export const mutations = [
  ...pointChecks,
  ...multipleChecks,
  ...verifierChecks,
  ...formatChecks,
  ...allCoresChecks,
  ...generatorChecks,
  ...bulletproofChecks,
  ...commandChecks,
  ...snarkpackChecks,
  ...viewerChecks,
];
