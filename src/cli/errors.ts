/** The exit codes, and failures of the system as the command reports them. */
import { getSystemErrorMap } from "node:util";
import { inFile } from "../inspect/messages.js";

/** The exit codes. The first three are those of `cmp`, and the last is a shell's for SIGPIPE. */
export const Exit = {
  Ok: 0,
  Different: 1,
  Usage: 2,
  Invalid: 3,
  Undecided: 4,
  System: 5,
  Internal: 70,
  ClosedPipe: 141,
} as const;
export type Exit = (typeof Exit)[keyof typeof Exit];

/** A file could not be read or written. Like an `InspectError`, it is shown with no stack trace. */
export class CommandError extends Error {
  constructor(
    readonly exit: Exit,
    message: string,
  ) {
    super(message);
  }
}

/** Puts the name of a file to a fault in its data, or to a failed system call. Other errors stay as they are. */
export function blameFile(name: string, error: unknown): unknown {
  const { errno, code } = (error ?? {}) as NodeJS.ErrnoException;
  if (code === "EPIPE") return new CommandError(Exit.ClosedPipe, "");
  if (typeof errno !== "number") return inFile(name, error);
  return new CommandError(Exit.System, `${name}: ${getSystemErrorMap().get(errno)?.[1] ?? code}`);
}

/** Runs `work`, whose failures are about the file `name`. */
export async function concerning<T>(name: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw blameFile(name, error);
  }
}
