import { ed_on_bn254 } from "../../src/curves/ed_on_bn254.js";
import {
  BooleanVar,
  type Circuit,
  EdwardsVar,
  FpVar,
  Radix2DomainVar,
  SliceVar,
  UInt8,
} from "../../src/r1cs/index.js";
import {
  PedersenCRHGadget,
  PedersenCRHParameters,
  PedersenCRHParametersGadget,
} from "../../src/schemes/pedersen/index.js";

const { Fq: F, G } = ed_on_bn254;
const multiple = (k: bigint) => G.generator.mul(k);

/** The port of tests/rust/crates/r1cs/src/every_gadget.rs, line for line. */
export const everyGadget: Circuit = {
  gadgets: "arkworks-0.5",
  generateConstraints(cs) {
    const x = FpVar.newWitness(cs, () => 6n);
    const y = FpVar.newInput(cs, () => 42n);
    const yes = BooleanVar.newWitness(cs, () => true);
    const no = BooleanVar.newInput(cs, () => false);

    const seven = y.mulByInverse(x);
    x.mulEquals(seven, y);
    x.mulEquals(7n, y);
    seven.squareEquals(y.add(seven));
    x.square().mul(x.inverse()).double().enforceEqual(x.negate().add(18n));
    x.enforceNotEqual(y.sub(x));
    x.conditionalEnforceEqual(y, no);
    x.conditionalEnforceNotEqual(5n, yes);
    const bits = [yes.xor(no), yes.and(no), no.or(yes), yes.not()];
    FpVar.fromBitsLe(bits).enforceEqual(5n);
    x.powLe(bits.slice(1, 3)).enforceEqual(36n);
    FpVar.twoBitLookup(bits.slice(0, 2), [9n, 6n, 8n, 1n]).enforceEqual(yes.select(x, y));
    BooleanVar.karyAnd(bits).enforceNotEqual(BooleanVar.karyOr(bits));
    no.select(x.isEq(y), x.isNeq(y)).enforceEqual(yes.isEq(bits[0]));
    x.enforceCmp(y, "less");
    x.isCmp(seven, "greater", true).conditionalEnforceEqual(no, yes);

    const known = UInt8.newInputVec(cs, 2, () => [42, 0]);
    const secret = UInt8.newWitnessVec(cs, 2, () => [6, 200]);
    const byte = UInt8.newInput(cs, () => 206);
    SliceVar.from(cs, y.toBytesLe().slice(0, 2)).enforceEqual(known);
    UInt8.fromBitsLe(x.toBitsLe().slice(0, 8)).enforceEqual(secret[0]);
    SliceVar.from(cs, x.toNonUniqueBitsLe().slice(0, 8)).isEq(secret[0].toBitsLe()).enforceEqual(yes);
    SliceVar.from(cs, secret).enforceNotEqual(known);
    secret[0].or(secret[1]).isEq(secret[0].xor(secret[1])).enforceEqual(yes);
    yes.select(byte.and(secret[1]), byte.not()).enforceNotEqual(byte);
    const [low, high] = secret;
    SliceVar.from(cs, [high.isGe(low), high.isGt(byte), low.isLe(low), byte.isLt(low)]).enforceEqual(bits);

    const p = EdwardsVar.of(G).newWitness(cs, () => multiple(2n));
    const q = EdwardsVar.of(G).newInput(cs, () => multiple(10n));
    const g = EdwardsVar.of(G).newConstant(cs, G.generator);
    p.scalarMulLe(bits).enforceEqual(q);
    g.scalarMulLe(bits).enforceEqual(p.double().add(g));
    q.sub(p).enforceNotEqual(no.select(q, p.negate()));
    const parameters = PedersenCRHParameters.of(G).fromGenerators([1n, 2n, 3n].map(multiple), 8);
    const bases = PedersenCRHParametersGadget.newConstant(cs, parameters);
    PedersenCRHGadget.checkEvaluationGadget(bases, secret).isEq(g).enforceEqual(no);

    const domain = Radix2DomainVar.create(F.getRootOfUnity(8), 3, x);
    domain.queryPositionToCosetElements(bits, 1)[1].enforceEqual(domain.elements()[5]);
    domain.queryPositionToCoset(bits.slice(1), 3).enforceEqual(domain);
  },
};
