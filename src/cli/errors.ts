import { getSystemErrorMap } from "node:util";
import { SerializationError } from "../../codecs/core/errors.js";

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

/** An expected end of the command, which is shown with no stack trace. */
export class CommandError extends Error {
  constructor(
    readonly exit: Exit,
    message: string,
    /** Lines to show below the message. */
    readonly details: readonly string[] = [],
  ) {
    super(message);
  }
}

/** The error for a mistake in the arguments. */
export const usageError = (message: string, ...details: string[]): CommandError =>
  new CommandError(Exit.Usage, message, details);

/** It goes by name, because a user's module can bring its own copy of arkwire. */
export function isDataError(error: unknown): error is SerializationError {
  return error instanceof Error && error.name === "SerializationError";
}

/** The same error at another offset, or at none. */
export function movedTo(error: SerializationError, offset: number | undefined): SerializationError {
  return new SerializationError(error.code, error.reason, { path: error.path, offset });
}

/** The library's message, with its advice for programmers put in the command's terms. */
export function messageOf(error: SerializationError): string {
  return error.message
    .replace(/try \{ format: "(0\.\d)" \}/, "try --format $1")
    .replace(/; to read only its start, pass a Reader|; max\w+ raises the limit/, "")
    .replace("use the codec `bytes`", "use Vec<u8>");
}

/** Puts the name of a file to a fault in its data, or to a failed system call. Other errors stay as they are. */
export function blameFile(name: string, error: unknown): unknown {
  if (isDataError(error)) return new CommandError(Exit.Invalid, `${name}: ${messageOf(error)}`);
  const { errno, code } = (error ?? {}) as NodeJS.ErrnoException;
  if (code === "EPIPE") return new CommandError(Exit.ClosedPipe, "");
  if (typeof errno !== "number") return error;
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
