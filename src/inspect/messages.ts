/** Errors and words that are meant for the user, who has given the command's options or their like. */
import type { SerializationError } from "../../codecs/core/errors.js";

/** A mistake in what was asked, data that cannot be what it should, or a file that fits no reading or several. */
export class InspectError extends Error {
  constructor(
    readonly kind: "Usage" | "Invalid" | "Undecided",
    message: string,
    /** Lines to show below the message. */
    readonly details: readonly string[] = [],
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** The error for a mistake in the arguments. */
export const usageError = (message: string, ...details: string[]): InspectError =>
  new InspectError("Usage", message, details);

/** It goes by name, because a user's module can bring its own copy of arkwire. */
export function isDataError(error: unknown): error is SerializationError {
  return error instanceof Error && error.name === "SerializationError";
}

/** The same error at another offset, or at none. */
export function movedTo(error: SerializationError, offset: number | undefined): SerializationError {
  // Importing the class would load all the codecs, even for `--help`.
  const Same = error.constructor as typeof SerializationError;
  return new Same(error.code, error.reason, { path: error.path, offset });
}

/** The library's message, with its advice for programmers put in terms of the command's options. */
export function messageOf(error: SerializationError): string {
  return error.message
    .replace(/try \{ format: "(0\.\d)" \}/, "try --format $1")
    .replace(/; to read only its start, pass a Reader|; max\w+ raises the limit/, "")
    .replace("Choose with an index", "Choose one with --index,")
    .replace("use the codec `bytes`", "use Vec<u8>");
}

/** Puts the name of a file to a fault in its data. Other errors stay as they are. */
export function inFile(name: string, error: unknown): unknown {
  if (!isDataError(error)) return error;
  return new InspectError("Invalid", `${name}: ${messageOf(error)}`, [], { cause: error });
}

/** Runs `work`, whose faults in the data are those of the file `name`. */
export async function within<T>(name: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw inFile(name, error);
  }
}

/** A count with its noun: `1 byte`, `1,024 bytes`. */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}
