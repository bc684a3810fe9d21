/** The bytes in hex. Only the rows in sight exist, and only the bytes around them are held. */
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Entry } from "../../inspect/explorer.js";
import type { Share } from "../../inspect/space.js";
import type { Problem } from "../rpc.js";
import { engine } from "./engine.js";
import { useLongScroll } from "./scroll.js";
import { colorOf } from "./space.js";
import { Failure } from "./task.js";
import { grouped, hex } from "./text.js";

/** In pixels, as in the style sheet. */
const [ROW, CELL, CHARACTER, PADDING] = [22, 24, 8, 44];
/** How much is held before and after what is in sight. */
const MARGIN = 2 ** 15;

interface Marks {
  readonly shares: readonly Share[];
  readonly selected: Entry | undefined;
  readonly cursor: number | undefined;
  readonly fault: number | undefined;
}

interface Held {
  readonly offset: number;
  readonly data: Uint8Array;
}

function classOf(offset: number, { shares, selected, cursor, fault }: Marks): string {
  const share = shares.findIndex((each) => offset < each.offset + each.size);
  const within = selected ? offset - selected.offset : -1;
  const isSelected = selected && within >= 0 && within < (selected.size ?? Infinity);
  const classes = [
    share >= 0 && colorOf(share),
    isSelected && (selected.error && !selected.kind ? "marked invalid" : "marked"),
    isSelected && (within < selected.head || offset === selected.flags?.offset) && "special",
    offset === fault && "fault",
    offset === cursor && "cursor",
  ];
  return classes.filter(Boolean).join(" ");
}

interface RowProps {
  start: number;
  end: number;
  held: Held | undefined;
  marks: Marks;
  hasText: boolean;
}

function Row({ start, end, held, marks, hasText }: RowProps) {
  return useMemo(() => {
    const cells = (show: (byte: number) => string) =>
      Array.from({ length: end - start }, (_, i) => {
        const byte = held?.data[start + i - held.offset];
        return (
          <span class={classOf(start + i, marks)} data-offset={start + i}>
            {byte === undefined ? "" : show(byte)}
          </span>
        );
      });
    return (
      <div class="line">
        <span class="offset">{start}</span>
        <span class="hex">{cells(hex)}</span>
        {hasText && (
          <span class="text" aria-hidden="true">
            {cells((byte) => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : "·"))}
          </span>
        )}
      </div>
    );
  }, [start, end, held, marks, hasText]);
}

/** The bytes around a range. One read is under way at a time, however fast the range moves. */
function useBytes(id: number, size: number, start: number, end: number): { held?: Held; problem?: Problem } {
  const [state, setState] = useState<{ held?: Held; problem?: Problem }>({});
  const isReading = useRef(false);
  const around = (margin: number) => [Math.max(start - margin, 0), Math.min(end + margin, size)];
  useEffect(() => {
    const { held, problem } = state;
    const [from, to] = around(MARGIN / 2);
    if (isReading.current || problem || (held && held.offset <= from && to <= held.offset + held.data.length))
      return;
    isReading.current = true;
    const [offset, limit] = around(MARGIN);
    engine
      .bytes({}, id, offset, limit - offset)
      .finally(() => {
        isReading.current = false;
      })
      .then(
        (data) => setState({ held: { offset, data } }),
        (problem) => setState({ held, problem }),
      );
  }, [state, start, end]);
  return state;
}

interface BytesProps extends Marks {
  /** Of a file or a reading. It must not change. */
  id: number;
  size: number;
  /** The cursor comes into sight whenever this changes. */
  moves: unknown;
  /** Whether as much of the selected field comes with it as fits. */
  isWholeField: boolean;
  onPick(offset: number): void;
}

export function Bytes({
  id,
  size,
  shares,
  selected,
  cursor,
  fault,
  moves,
  isWholeField,
  onPick,
}: BytesProps) {
  const element = useRef<HTMLDivElement>(null);
  const gutter = Math.max(String(size).length, 3) * CHARACTER;
  const columnsAt = (width: number) =>
    [32, 16].find((count) => PADDING + gutter + count * CELL <= width) ?? 8;
  const { top, width, height, childHeight, scrollTo } = useLongScroll(
    element,
    (width) => Math.ceil(size / columnsAt(width)) * ROW,
  );
  const columns = columnsAt(width);
  const hasText = PADDING + gutter + columns * (CELL + CHARACTER) <= width;
  const first = Math.floor(top / ROW);
  const [start, end] = [first, Math.ceil((top + height) / ROW)].map((row) => Math.min(row * columns, size));
  const { held, problem } = useBytes(id, size, start, end);
  const marks = useMemo(() => ({ shares, selected, cursor, fault }), [shares, selected, cursor, fault]);

  useLayoutEffect(() => {
    if (cursor === undefined || height === 0) return;

    const last =
      isWholeField && cursor === selected?.offset ? cursor + Math.max((selected.size ?? 1) - 1, 0) : cursor;
    const y = Math.floor(cursor / columns) * ROW;
    const bottom = Math.min((Math.floor(last / columns) + 1) * ROW, y + height);
    const isNear = y > top - 2 * ROW && y < top + height + ROW;
    const wanted = isNear ? top : y - ROW * Math.floor(height / ROW / 3);
    scrollTo(Math.min(Math.max(wanted, bottom - height), y));
  }, [moves, columns, height > 0]);

  function onKeyDown(event: KeyboardEvent): void {
    const page = columns * Math.max(Math.floor(height / ROW) - 1, 1);
    const steps: Record<string, number> = {
      ArrowLeft: -1,
      ArrowRight: 1,
      ArrowUp: -columns,
      ArrowDown: columns,
      PageUp: -page,
      PageDown: page,
      Home: -size,
      End: size,
    };
    if (!(event.key in steps) || event.altKey || size === 0) return;
    event.preventDefault();
    onPick(Math.max(0, Math.min((cursor ?? start) + steps[event.key], size - 1)));
  }
  function onClick({ target }: MouseEvent): void {
    const { offset } = (target as HTMLElement).dataset;
    if (offset !== undefined) onPick(Number(offset));
  }

  const rows = [];
  for (let at = start; at < end; at += columns)
    rows.push(<Row key={at} start={at} end={Math.min(at + columns, size)} {...{ held, marks, hasText }} />);
  const byte = cursor === undefined ? undefined : held?.data[cursor - held.offset];
  return (
    <>
      {problem && <Failure problem={problem} />}
      <div
        class="bytes"
        ref={element}
        role="application"
        aria-label="Bytes"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it has a cursor, which the arrow keys move
        tabIndex={0}
        onKeyDown={onKeyDown}
        onClick={onClick}
      >
        <div style={{ height: `${childHeight}px`, "--gutter": `${gutter}px`, "--columns": columns }}>
          <div class="sight" style={{ height: `${Math.min(height, childHeight)}px` }}>
            <div style={{ translate: `0 ${first * ROW - top}px` }}>{rows}</div>
          </div>
        </div>
      </div>
      <p class="readout" role="status">
        {cursor === undefined
          ? "Choose a byte to find its field."
          : `Byte ${grouped(cursor)} (0x${cursor.toString(16)})${byte === undefined ? "" : ` is 0x${hex(byte)}, or ${byte}`}`}
      </p>
    </>
  );
}
