/** The tree of fields, with the keys that trees have everywhere. */
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Entry, Trail } from "../../inspect/explorer.js";
import { counted } from "../../inspect/messages.js";
import { printable } from "../../inspect/printable.js";
import type { Share } from "../../inspect/space.js";
import { colorOf } from "./space.js";
import { grouped } from "./text.js";
import { BATCH, keyOf, type Row, type TreeModel } from "./tree-model.js";

const PAGE_ROWS = 10;
const MAX_INDENT = 12;

function summaryOf({ error, value, variant, kind, count }: Entry): string {
  if (error && !kind) return "invalid";
  return value?.brief ?? variant ?? (kind === "list" ? counted(count, "item") : "");
}

interface TreeProps {
  model: TreeModel;
  shares: readonly Share[];
  selected: Entry | undefined;
  /** The selected row comes into sight whenever this changes. */
  moves: unknown;
  onPick(trail: Trail): void;
  /** Takes work on the model, after which the tree must be drawn again. */
  change(work: () => Promise<unknown> | unknown): void;
}

export function Tree({ model, shares, selected, moves, onPick, change }: TreeProps) {
  const id = useId();
  const element = useRef<HTMLDivElement>(null);
  // The keys go on from the row that they reached last, which may be a gap, until something else moves the selection.
  const [reached, setReached] = useState<{ key: string; moves: unknown }>();
  const { rows } = model;
  const selectedKey = selected && keyOf(selected.trail);
  const activeKey = reached && reached.moves === moves ? reached.key : selectedKey;
  const index = Math.max(
    rows.findIndex(({ key }) => key === activeKey),
    0,
  );
  const active = rows[index];

  // `scrollIntoView` would move the page too. The observer also runs when a hidden file's tab is chosen.
  useLayoutEffect(() => {
    const tree = element.current as HTMLElement;
    const observer = new ResizeObserver(() => {
      const { offsetTop = 0, offsetHeight = 0 } = tree.querySelector<HTMLElement>(".active") ?? {};
      const [least, most] = [offsetTop + 2 * offsetHeight - tree.clientHeight, offsetTop - offsetHeight];
      tree.scrollTop = Math.min(Math.max(tree.scrollTop, least), most);
    });
    observer.observe(tree);
    return () => observer.disconnect();
  }, [active.key, moves]);

  function reach(row: Row | undefined): void {
    if (!row) return;
    setReached({ key: row.key, moves });
    if (!row.gap) onPick(row.node.entry.trail);
  }
  function toggle({ node, gap }: Row): void {
    change(async () => {
      if (gap) {
        await model.load(node, gap.start, Math.min(gap.start + BATCH, gap.end));
        onPick([...node.entry.trail, gap.start]);
      } else if (node.isOpen) node.isOpen = false;
      else await model.open(node);
    });
  }
  function onKeyDown(event: KeyboardEvent): void {
    const isOpen = !active.gap && active.node.isOpen;
    const step = (by: number) => () => reach(rows[Math.max(0, Math.min(index + by, rows.length - 1))]);
    const parent = () =>
      reach(
        rows
          .slice(0, index)
          .filter(({ level }) => level < active.level)
          .pop(),
      );
    const flip = () => toggle(active);
    const actions: Record<string, () => void> = {
      ...{ ArrowDown: step(1), ArrowUp: step(-1), PageDown: step(PAGE_ROWS), PageUp: step(-PAGE_ROWS) },
      ...{ Home: step(-Infinity), End: step(Infinity), Enter: flip, " ": flip },
      ArrowRight: isOpen ? step(1) : flip,
      ArrowLeft: isOpen ? flip : parent,
    };
    if (!(event.key in actions) || event.altKey) return;
    event.preventDefault();
    actions[event.key]();
  }

  function draw(row: Row) {
    const { key, level, node, gap } = row;
    const { entry } = node;
    const share = shares.findIndex(({ trail }) => keyOf(trail) === key);
    const onClick = ({ target }: MouseEvent) => {
      reach(row);
      if (gap || !node.isOpen || (target as Element).matches(".twisty")) toggle(row);
    };
    return (
      // biome-ignore lint/a11y: the tree takes the focus and the keys for all its rows
      <div
        key={key}
        id={`${id}-${key}`}
        role="treeitem"
        class={["row", gap ? "gap" : entry.error && "invalid", row === active && "active"]
          .filter(Boolean)
          .join(" ")}
        style={{ "--level": Math.min(level - 1, MAX_INDENT) }}
        aria-level={level}
        aria-selected={key === selectedKey}
        aria-expanded={gap || entry.count === 0 ? undefined : node.isOpen}
        onClick={onClick}
      >
        <span class="twisty" />
        {gap ? (
          <span class="name">… {grouped(gap.end - gap.start)} more</span>
        ) : (
          <>
            {level > 1 && (
              <span class={share < 0 ? "name" : `name dot ${colorOf(share)}`}>{printable(entry.name)}</span>
            )}
            <span class={level > 1 ? "type" : "name"}>{printable(entry.type)}</span>
            <span class="value">{printable(summaryOf(entry))}</span>
            <span class="size">{entry.size === undefined ? "?" : grouped(entry.size)}</span>
          </>
        )}
      </div>
    );
  }

  return (
    <div
      class="tree"
      ref={element}
      role="tree"
      aria-label="Fields"
      tabIndex={0}
      aria-activedescendant={`${id}-${active.key}`}
      onKeyDown={onKeyDown}
    >
      {rows.map(draw)}
    </div>
  );
}
