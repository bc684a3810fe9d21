/** An error about a file, taken apart for someone who has to mend it. */
import { type ErrorCode, SerializationError } from "../../codecs/core/errors.js";
import { messageOf } from "./messages.js";

/** Where a file is wrong, what is wrong there, and how that may have come about. */
export interface Fault {
  readonly path: string;
  /** In the user's file. */
  readonly offset: number | undefined;
  readonly problem: string;
  readonly cause: string | undefined;
}

const DAMAGED = "The file is damaged here, or was written as another type";

/** For an error that brings no hint of its own. */
const USUAL_CAUSES: Partial<Record<ErrorCode, string>> = {
  UnexpectedEnd: "The file is cut short, or was written as another type",
  TrailingBytes: "The type lacks a field, or something was appended to the file",
  InvalidData: DAMAGED,
  UnexpectedFlags: DAMAGED,
  NotOnCurve: "The point is damaged, or is one of another curve",
  NotInSubgroup: "The point is damaged, or its writer did not clear the cofactor",
  InvariantViolated: "The values do not belong together: one was replaced, or their order has changed",
  NonCanonical: "Another program wrote it, or another version of arkworks",
};

/** The first sentence of an error is the problem, and any others are about its cause. */
export function faultOf(error: SerializationError): Fault {
  const [problem, ...hints] = messageOf(new SerializationError(error.code, error.reason)).split(
    /\. (?=[A-Z])/,
  );
  return {
    path: error.path,
    offset: error.offset,
    problem,
    cause: hints.join(". ") || USUAL_CAUSES[error.code],
  };
}
