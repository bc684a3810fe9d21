/** The open files and their readings, which the page knows by their numbers. */

import { containing } from "../../../codecs/views/shapes.js";
import type { ByteView } from "../../formats/bytes.js";
import { holdsVerifyingKey } from "../../inspect/checks/groth16-keys.js";
import { hasWholeStructure } from "../../inspect/detect/candidates.js";
import { DamagedError, type Expectation, identify, UndecidedError } from "../../inspect/detect/identify.js";
import { type Document, type NamedFile, titleOf } from "../../inspect/document.js";
import { Explorer } from "../../inspect/explorer.js";
import { usageError } from "../../inspect/messages.js";
import type { BoundType } from "../../inspect/types/built-in.js";

import type { Request, Role } from "../session.js";

/** A file, as the page knows it. */
export interface OpenFile {
  readonly id: number;
  readonly name: string;
  readonly size: number;
  readonly request: Request;
  /** What the command was told that it is for. */
  readonly role?: Role | undefined;
}

/** One way to read a file, as the page knows it. */
export interface Reading {
  readonly id: number;
  readonly title: string;
  /** That of its bytes, which are not the file's own if that is text or in another format. */
  readonly size: number;
  readonly bytesAre: string;
  readonly isImported: boolean;
  /** Whether it does not fit, and only comes close. */
  readonly isGuess: boolean;
  readonly caution: string | undefined;
  readonly role: Role | undefined;
  /** What reads another file as the same type. */
  readonly alike: Request;
}

/** The one reading of a file, or else those that fit or come close, and why there is a doubt. */
export interface Detection {
  readonly readings: readonly Reading[];
  readonly doubt: string | undefined;
}

const baseName = (name: string): string => name.replace(/^.*[\\/]/, "");

function roleOf({ type, importedFrom }: Document): Role | undefined {
  if (holdsVerifyingKey(type)) return "key";
  if (type.builtIn?.name === "groth16.Proof") return "proof";
  return importedFrom?.role === "inputs" || importedFrom?.role === "witness" ? "inputs" : undefined;
}

function bytesAre({ importedFrom, encoding }: Document): string {
  if (importedFrom) return "As arkworks' bytes";
  return encoding === "binary" ? "Bytes" : `Bytes from ${encoding}`;
}

async function detect({ name, bytes, companion }: NamedFile, expectation: Expectation) {
  try {
    return { documents: [await identify(name, bytes, { ...expectation, companion })], isGuess: false };
  } catch (error) {
    if (!(error instanceof UndecidedError || error instanceof DamagedError)) throw error;
    const fits = error instanceof UndecidedError ? error.fits : [];
    const documents = fits.length > 0 ? fits : error.closest;
    if (documents.length === 0) throw error;
    return { documents, isGuess: fits.length === 0, doubt: error.message.replace(/(?<!one):$/, "") };
  }
}

/** The types that are no part of another. */
function outermost(types: readonly BoundType[]): BoundType[] {
  return types.filter(({ name, core }) => {
    const holds = containing((part) => part.name === core.name);
    return name === types[0].name || !types.some((other) => other.name !== name && holds(other.core));
  });
}

function present<T>(value: T | undefined): T {
  if (value) return value;
  throw usageError("the file has been closed");
}

export class Store {
  readonly #files = new Map<number, NamedFile>();
  readonly #readings = new Map<number, { readonly fileId: number; readonly explorer: Explorer }>();
  /** For each file, what ends all work on its current readings. */
  readonly #lives = new Map<number, AbortController>();
  #lastId = 0;

  add(name: string, bytes: ByteView, request: Request = {}, role?: Role): OpenFile {
    const companion: NamedFile["companion"] = async (nameFor) =>
      [...this.#files.values()].find((each) => baseName(each.name) === nameFor(baseName(name)))?.bytes;
    this.#files.set(++this.#lastId, { name, bytes, companion });
    return { id: this.#lastId, name, size: bytes.size, request, role };
  }

  close(id: number): void {
    this.#forgetReadings(id);
    this.#files.delete(id);
  }

  file(id: number): NamedFile {
    return present(this.#files.get(id));
  }

  explorer(readingId: number): Explorer {
    return present(this.#readings.get(readingId)).explorer;
  }

  /** Those of a file or of a reading. */
  bytes(id: number): ByteView {
    return this.#files.get(id)?.bytes ?? this.explorer(id).document.bytes;
  }

  /** Finds a file's readings, in place of those that it had. */
  async read(fileId: number, expectation: Expectation, { source, type: named }: Request): Promise<Detection> {
    const { name, bytes, companion } = this.file(fileId);
    const life = new AbortController();
    this.#forgetReadings(fileId);
    this.#lives.set(fileId, life);
    const read: ByteView["read"] = (offset, length) => {
      life.signal.throwIfAborted();
      return bytes.read(offset, length);
    };
    const isContest = source !== undefined && named === undefined;
    const keep = (document: Document, isGuess: boolean): Reading => {
      life.signal.throwIfAborted();
      this.#readings.set(++this.#lastId, { fileId, explorer: new Explorer(document) });
      const { type, caution, importedFrom } = document;
      return {
        ...{ id: this.#lastId, title: titleOf(document), size: document.bytes.size, caution, isGuess },
        ...{ bytesAre: bytesAre(document), isImported: Boolean(importedFrom), role: roleOf(document) },
        alike: { type: type.name, curve: type.curve?.name, source },
      };
    };
    const file = { name, bytes: { ...bytes, read }, companion };
    let found = await detect(file, expectation);
    // Pasted structs that all fail to fit would favour the smallest, which fails last.
    if (isContest && !(await hasWholeStructure(found.documents[0])))
      found = await detect(file, { ...expectation, types: outermost(expectation.types ?? []) });
    return { readings: found.documents.map((each) => keep(each, found.isGuess)), doubt: found.doubt };
  }

  #forgetReadings(fileId: number): void {
    this.#lives.get(fileId)?.abort();
    for (const [id, reading] of this.#readings) if (reading.fileId === fileId) this.#readings.delete(id);
  }
}
