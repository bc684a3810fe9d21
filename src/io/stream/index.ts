/** `arkwire/stream`: asynchronous reads and writes of any type, in Node and in browsers. */

export type {
  Progress,
  StreamReadOptions,
  StreamWriteOptions,
  TransferOptions,
} from "../options.js";
export type {
  AsyncOptions,
  AsyncProgress,
  RandomizedOptions,
  WorkerOptions,
} from "../../parallel/options.js";
export { parallelMsm } from "../../parallel/msm.js";
export { type Availability, probeRuntime, type RuntimeReport } from "../../parallel/probe.js";
export { readStream } from "./read.js";
export type { ByteSource } from "./source.js";
export { type ByteSink, type NodeWritable, toReadableStream, writeStream } from "./write.js";
