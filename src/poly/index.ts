/**
 * `arkwire/poly`: ark-poly's polynomials and evaluation domains over prime fields, with their bytes. The
 * classes stand on functions of bare coefficient vectors, which the schemes use too.
 */

export { DensePolynomial, type Division, type UnivariatePolynomial } from "./dense.js";
export type { DomainKind } from "./domain-constants.js";
export {
  EvaluationDomain,
  Evaluations,
  GeneralEvaluationDomain,
  MixedRadixEvaluationDomain,
  Radix2EvaluationDomain,
} from "./domains.js";
export { DenseMultilinearExtension, SparseMultilinearExtension } from "./multilinear.js";
export { MultivariatePolynomial } from "./multivariate.js";
export { SparsePolynomial } from "./sparse.js";
export type { DomainCoeff, SameForm } from "./transforms.js";
