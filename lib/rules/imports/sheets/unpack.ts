import { Unzip, UnzipInflate } from "fflate";
import type { Parts } from "./excel-marks";
import { checkUnpackedSize } from "./limits";

/** Deflate expands at most about a thousandfold, so one step never unpacks much past the limit. */
const STEP = 8 * 1024;

/**
 * The parts of an archive. The sizes that an archive declares may lie, so this
 * counts what really comes out, and the parser then sees only what was counted.
 */
export function unpack(archive: Uint8Array, limit: number): Parts {
  const parts = new Map<string, Uint8Array[]>();
  let total = 0;
  let declared = 0;
  let open = 0;
  let failure: Error | undefined;
  const unzip = new Unzip((file) => {
    const chunks: Uint8Array[] = [];
    parts.set(file.name, chunks);
    declared += Math.min(file.originalSize ?? 0, 2 ** 32 - 1) % (2 ** 32 - 1);
    open++;
    file.ondata = (error, chunk, isLast) => {
      if (error) return void (failure ??= error);
      total += chunk.length;
      chunks.push(chunk);
      if (isLast) open--;
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < archive.length && !failure; at += STEP) {
    unzip.push(archive.subarray(at, at + STEP), at + STEP >= archive.length);
    checkUnpackedSize(Math.max(total, declared), limit);
  }
  if (failure || open > 0) throw failure ?? new Error("The archive ends early");
  const files = [...parts].map(([name, chunks]) => [name, Buffer.concat(chunks)] as const);
  return Object.fromEntries(files);
}
