/** A file of `arkwire view`, read with range requests. */
import type { ByteView } from "../../formats/bytes.js";
import { usageError } from "../../inspect/messages.js";

/** Small reads come in clusters, as detection and the tree return to the same places. So they fetch a block. */
const BLOCK = 2 ** 16;
const MAX_BLOCKS = 64;

export function remoteBytes(url: string, size: number): ByteView {
  const blocks = new Map<number, Promise<Uint8Array>>();

  async function fetchRange(start: number, end: number): Promise<Uint8Array> {
    let data: Uint8Array;
    try {
      const response = await fetch(url, { headers: { range: `bytes=${start}-${end - 1}` } });
      data = response.status === 206 ? new Uint8Array(await response.arrayBuffer()) : new Uint8Array();
    } catch {
      throw usageError("the file cannot be read any more: has `arkwire view` stopped?");
    }
    if (data.length !== end - start) throw usageError("the file has changed. Run `arkwire view` again");
    return data;
  }

  function blockAt(start: number): Promise<Uint8Array> {
    const block = blocks.get(start) ?? fetchRange(start, Math.min(start + BLOCK, size));
    blocks.delete(start);
    blocks.set(start, block);
    block.catch(() => blocks.delete(start));
    if (blocks.size > MAX_BLOCKS) blocks.delete(blocks.keys().next().value as number);
    return block;
  }

  async function read(offset: number, length: number): Promise<Uint8Array> {
    const within = offset % BLOCK;
    if (length === 0) return new Uint8Array();
    if (within + length > BLOCK) return fetchRange(offset, offset + length);
    return (await blockAt(offset - within)).slice(within, within + length);
  }
  return { size, read, origin: (offset) => offset };
}
