/** The bar of which fields take the space. */
import { printable } from "../../inspect/printable.js";
import type { Share } from "../../inspect/space.js";
import { sizeText } from "./text.js";

const COLORS = 8;

/** The class that gives a share its colour, in the bar, the tree and the bytes. */
export const colorOf = (index: number): string => `color-${index % COLORS}`;

function percent(fraction: number): string {
  if (fraction < 0.001) return "<0.1%";
  return fraction > 0.999 && fraction < 1 ? ">99.9%" : `${Number((100 * fraction).toFixed(1))}%`;
}

export function Space({ shares, onPick }: { shares: readonly Share[]; onPick(share: Share): void }) {
  const total = shares.reduce((sum, { size }) => sum + size, 0);
  const largest = [...shares].sort((a, b) => b.size - a.size).slice(0, COLORS);
  const titleOf = ({ name, size }: Share) => `${printable(name)}: ${sizeText(size)}`;
  return (
    <section class="space" aria-label="Space taken by each field">
      <div class="bar" aria-hidden="true">
        {shares.map((share, i) => (
          // biome-ignore lint/a11y: the legend and the tree do the same from the keyboard
          <span
            class={colorOf(i)}
            style={{ flexGrow: (1000 * share.size) / total }}
            title={titleOf(share)}
            onClick={() => onPick(share)}
          />
        ))}
      </div>
      <div class="legend">
        {shares.map(
          (share, i) =>
            largest.includes(share) && (
              <button type="button" class={colorOf(i)} title={titleOf(share)} onClick={() => onPick(share)}>
                {printable(share.name)} <span class="muted">{percent(share.size / total)}</span>
              </button>
            ),
        )}
        {shares.length > COLORS && <span class="muted">and {shares.length - COLORS} smaller</span>}
      </div>
    </section>
  );
}
