import iconv from "iconv-lite";
import { isAscii, isUtf8 } from "node:buffer";
import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { StringDecoder } from "node:string_decoder";
import { decodeText, type DecodeOptions } from "../../imports/sheets/decode-text";
import { ImportError } from "../../imports/sheets/import-error";
import type { Reading } from "./reading";

const CHUNK_BYTES = 128 * 1024;
const NEWLINE = 0x0a;

/** No row is longer, which bounds the memory that a file without line ends can take. */
export const MOST_ROW_CHARACTERS = 2_000_000;

export function rowTooLong(row: number): ImportError {
  const message = `Row ${row} is longer than 2 MB. Look for a quotation mark that is never closed.`;
  return new ImportError("too_large", message);
}

const bytesOf = (path: string): AsyncIterable<Buffer> =>
  createReadStream(path, { highWaterMark: CHUNK_BYTES });

/** A text file of any size and encoding, piece by piece, with each line ending in `\n`. */
export async function* textChunks(
  path: string,
  options: DecodeOptions,
  reading: Reading,
): AsyncGenerator<string> {
  const { size } = await stat(path);
  const { encoding, notice } = decodeText(await tellingPart(path, size), options);
  if (notice) reading.notices.push(notice);
  const decoder = encoding === "utf-8" ? new StringDecoder() : iconv.getDecoder(encoding);
  let [read, held] = [0, ""];
  for await (const bytes of bytesOf(path)) {
    let text = held + decoder.write(bytes);
    if (read === 0) text = text.replace(/^\ufeff/, "");
    reading.share = (read += bytes.length) / size;
    // The \n of a \r\n may be in the next piece.
    held = text.endsWith("\r") && read < size ? "\r" : "";
    yield text.slice(0, text.length - held.length).replace(/\r\n?/g, "\n");
  }
}

/** The first piece that is not plain ASCII, cut between characters: it shows the encoding. */
async function tellingPart(path: string, size: number): Promise<Buffer> {
  let first: Buffer | undefined;
  for await (const bytes of bytesOf(path)) {
    if (bytes.length === size) return bytes;
    const isFirst = first === undefined;
    first ??= bytes;
    if (isFirst && bytes.includes(0)) return bytes.subarray(0, 400);
    if (!isAscii(bytes)) return wholeCharacters(bytes, isFirst);
  }
  return first ?? Buffer.alloc(0);
}

function wholeCharacters(bytes: Buffer, isFirst: boolean): Buffer {
  const isFollower = (byte: number): boolean => byte >= 0x80 && byte < 0xc0;
  const asUtf8 = bytes.subarray(
    bytes.findIndex((byte) => !isFollower(byte)),
    bytes.findLastIndex((byte) => !isFollower(byte)),
  );
  if (isUtf8(asUtf8)) return asUtf8;
  const lines = bytes.subarray(
    isFirst ? 0 : bytes.indexOf(NEWLINE) + 1,
    bytes.lastIndexOf(NEWLINE),
  );
  return isAscii(lines) ? bytes : lines;
}

/** Puts back a piece that was taken to look at. */
export async function* startingWith<T>(first: T, rest: AsyncIterable<T>): AsyncGenerator<T> {
  yield first;
  yield* rest;
}
