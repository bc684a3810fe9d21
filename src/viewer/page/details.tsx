/** All that there is to say about the selected part: its whole value, its count or tag, and its flag bits. */
import type { Entry } from "../../inspect/explorer.js";
import type { FlagByte } from "../../inspect/flags.js";
import { counted } from "../../inspect/messages.js";
import { printable } from "../../inspect/printable.js";
import { grouped, hex, sentence } from "./text.js";

function Flags({ offset, byte, bits }: FlagByte) {
  const digits = byte.toString(2).padStart(8, "0");
  return (
    <div class="flags">
      <p>
        Byte {grouped(offset)} has the flags:{" "}
        <code>
          0x{hex(byte)} = <b>{digits.slice(0, bits.length)}</b>
          {digits.slice(bits.length)}
        </code>
      </p>
      <ul>
        {bits.map(({ name, isSet, meaning }, i) => (
          <li>
            <code>
              <b>{Number(isSet)}</b>
            </code>{" "}
            <span class="muted">
              bit {7 - i}, {name}:
            </span>{" "}
            {meaning}
          </li>
        ))}
      </ul>
    </div>
  );
}

function headOf({ head, kind, count, variant, size }: Entry): string {
  const bytes = head === 1 ? "The first byte is" : `The first ${head} bytes are`;
  if (kind === "variant") return `${bytes} the tag of ${variant}.`;
  const length = kind ? counted(count, "item") : size !== undefined && counted(size - head, "byte");
  return `${bytes} a little-endian count${length ? `: ${length}` : ""}.`;
}

/** A point's coordinates each get a line. */
function linesOf({ json, text, isPoint }: NonNullable<Entry["value"]>): [label: string, text: string][] {
  if (!isPoint) return [["", text]];
  return Object.entries(json as object).map(([name, each]) => [
    name,
    Array.isArray(each) ? `[${each.flat(2).join(", ")}]` : each,
  ]);
}

export function Details({ entry }: { entry: Entry }) {
  const { path, type, offset, size, head, value, flags, error } = entry;
  const range = size
    ? `bytes ${grouped(offset)} to ${grouped(offset + size - 1)}`
    : `at byte ${grouped(offset)}`;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls
    <section class="details" aria-label="Selected field" tabIndex={0}>
      <h3>
        {path && <code>{printable(path)}</code>}{" "}
        <span class="muted">
          {printable(type)}, {size === 1 ? `byte ${grouped(offset)}` : range}
        </span>
      </h3>
      {error && <p class="error">{sentence(error)}.</p>}
      {head > 0 && <p>{printable(headOf(entry))}</p>}
      {flags && <Flags {...flags} />}
      {value &&
        linesOf(value).map(([label, text]) => (
          <p class="whole">
            {label && <span class="muted">{label}</span>}
            <code>{printable(text)}</code>
          </p>
        ))}
    </section>
  );
}
