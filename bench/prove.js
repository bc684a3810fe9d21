// node bench/prove.js <constraints>: a setup and a proof in a process of their own, to measure their memory.
import { bn254 } from "arkwire/curves/bn254";
import { Groth16 } from "arkwire/groth16";
import { squarings } from "./rows/groth16-workload.js";

const [groth16, circuit] = [Groth16.of(bn254), squarings(Number(process.argv[2]))];
const { provingKey } = await groth16.setupAsync(circuit, { workers: 2 });
// The prover throws unless its proof verifies.
await groth16.proveAsync(provingKey, circuit, { workers: 2 });
