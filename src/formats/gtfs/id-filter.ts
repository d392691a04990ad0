import { crc32 } from "node:zlib";

const BYTES = 1 << 21;

/** Remembers any number of ids in fixed memory, at the price of now and then taking an unknown one for known. */
export class IdFilter {
  private readonly bits = new Uint8Array(BYTES);

  add(id: string): void {
    const hash = crc32(id);
    this.bits[(hash >>> 3) % BYTES] |= 1 << (hash & 7);
  }

  lacks(id: string): boolean {
    const hash = crc32(id);
    return (this.bits[(hash >>> 3) % BYTES] & (1 << (hash & 7))) === 0;
  }
}
