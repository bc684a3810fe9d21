/** All that the page can ask. */
import { inBlob } from "../../formats/bytes.js";
import { wordsOf } from "../../formats/list.js";
import { reportOn } from "../../inspect/checks/report.js";
import type { ConversionOptions } from "../../inspect/convert/plan.js";
import type { Pair } from "../../inspect/diff.js";
import type { NamedDocument } from "../../inspect/document.js";
import type { Entry, Trail } from "../../inspect/explorer.js";
import { faultOf } from "../../inspect/fault.js";
import { isDataError } from "../../inspect/messages.js";
import type { ByteOrder } from "../../inspect/proof/inputs.js";
import { checkProof } from "../../inspect/proof/verdict.js";
import { sharesOf } from "../../inspect/space.js";
import { BUILT_INS } from "../../inspect/types/built-in.js";
import { CURVES, withoutCurve } from "../../inspect/types/curves.js";
import type { Job } from "../rpc.js";
import type { Request, Role, Session } from "../session.js";
import { compare } from "./compare.js";
import { choicesOf, convert } from "./convert.js";
import { remoteBytes } from "./remote.js";
import { Store } from "./store.js";
import { Types } from "./types.js";

const DEFAULT_ITEMS = 4;
/** This thread works too, and the page needs a core to scroll. Each worker adds some 60 MB. */
const WORKERS = Math.max(1, Math.min(navigator.hardwareConcurrency - 2, 3));
/** A string can be as long as the file. */
const MAX_TEXT = 2 ** 14;

/** A file, and how it is read, if that is known. */
export interface Side {
  readonly file: number;
  readonly reading: number | undefined;
}

const store = new Store();
let types = new Types({ files: [] });

const cut = (text: string): string => (text.length > MAX_TEXT ? `${text.slice(0, MAX_TEXT)}…` : text);

const named = ({ file, reading }: Side): NamedDocument => ({
  name: store.file(file).name,
  document: store.explorer(reading as number).document,
});

/** An entry, with no more in it than the page shows. */
function shown(reading: number, { value, type, ...entry }: Entry): Entry {
  const short = value && {
    value: { ...value, text: cut(value.text), json: value.isPoint ? value.json : null },
  };
  return { ...entry, ...short, type: withoutCurve(type, store.explorer(reading).document.type.curve) };
}

export const engine = {
  async start(_: Job) {
    const session: Session = await (await fetch("session.json")).json();
    types = new Types(session);
    return {
      files: session.files.map(({ name, url, size, request, role }) =>
        store.add(name, remoteBytes(url, size), request, role),
      ),
      items: session.items ?? DEFAULT_ITEMS,
      curves: CURVES.map(({ name }) => name),
      systems: wordsOf(({ system }) => system.option),
    };
  },
  typeNames: async (_: Job) => [...(await types.names()), ...BUILT_INS.map(({ name }) => name)],

  add: (_: Job, files: File[]) => files.map((file) => store.add(file.name, inBlob(file))),
  close: (_: Job, file: number) => store.close(file),
  async read({ signal }: Job, file: number, request: Request) {
    const expectation = await types.expectationOf(request);
    signal.throwIfAborted();
    return store.read(file, expectation, request);
  },

  /** A view would be sent with all of its buffer. */
  bytes: async (_: Job, id: number, offset: number, length: number) =>
    (await store.bytes(id).read(offset, length)).slice(),
  root: async (_: Job, reading: number) => shown(reading, await store.explorer(reading).root()),
  children: async (_: Job, reading: number, trail: Trail, start: number, end: number) =>
    (await store.explorer(reading).children(trail, start, end)).map((entry) => shown(reading, entry)),
  find: (_: Job, reading: number, place: number | string) =>
    typeof place === "number"
      ? store.explorer(reading).trailAt(place)
      : store.explorer(reading).trailTo(place),
  shares: (_: Job, reading: number) => sharesOf(store.explorer(reading)),

  async validate({ signal, report }: Job, reading: number) {
    const { document } = store.explorer(reading);
    const warnings: string[] = [];
    try {
      const { verdict, lines } = await reportOn(document, {
        checksPowers: true,
        workers: WORKERS,
        signal,
        report: (done) => report(done / document.bytes.size),
        warn: (text) => warnings.push(text),
      });
      return { verdict, notes: lines.map((line) => line.replace(/: pass --key.*/, "")), warnings };
    } catch (error) {
      if (!isDataError(error)) throw error;
      return { fault: faultOf(error) };
    }
  },

  async compare(job: Job, [a, b]: Pair<Side>) {
    const documentOf = (side: Side) => (side.reading === undefined ? undefined : named(side).document);
    const outcome = await compare(
      job,
      [store.file(a.file), store.file(b.file)],
      [documentOf(a), documentOf(b)],
    );
    return (
      outcome && { ...outcome, sides: outcome.sides.map(({ text, offset }) => ({ text: cut(text), offset })) }
    );
  },

  /** `request` is that of the proof's file, and `index` that of the key's. */
  async prove(
    _: Job,
    ids: Record<Role, number | undefined>,
    request: Request,
    more: { index?: number | undefined; byteOrder?: ByteOrder },
  ) {
    const [proof, key] = [ids.proof, ids.key].map((id) => store.file(id as number));
    const inputs = ids.inputs === undefined ? undefined : store.file(ids.inputs);
    const warnings: string[] = [];
    const options = { ...(await types.expectationOf(request)), ...more };
    const verdict = await checkProof({ proof, key, inputs }, options, (text) => warnings.push(text));
    const { isTrue, mistake, fault } = verdict;
    return { isTrue, mistake, fault, warnings, keyIndex: verdict.key.index, inputs: verdict.inputs };
  },

  conversions: (_: Job, side: Side) => choicesOf(named(side)),
  convert: (job: Job, side: Side, options: ConversionOptions) => convert(job, named(side), options),
};

export type Engine = typeof engine;
/** What the page starts with. */
export type Setup = Awaited<ReturnType<Engine["start"]>>;
