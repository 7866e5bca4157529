import { parseJson } from "@engine/json-text";
import { isUtf8 } from "node:buffer";
import { badInput, Refusal } from "../refusal";

export const MEGABYTE = 1024 * 1024;
export const MAX_NESTING = 64;

export function tooLarge(maxBytes: number): Refusal {
  const message = `The request is over the limit of ${sizeInWords(maxBytes)}. Send less at a time.`;
  return new Refusal(413, "too_large", message);
}

/** Reads a body, and stops as soon as it proves too large. */
export async function readBytes(request: Request, maxBytes: number): Promise<Buffer> {
  if (Number(request.headers.get("content-length")) > maxBytes) throw tooLarge(maxBytes);
  const reader = request.body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let part = await reader?.read(); part && !part.done; part = await reader?.read()) {
    size += part.value.length;
    if (size > maxBytes) throw tooLarge(maxBytes);
    chunks.push(part.value);
  }
  return Buffer.concat(chunks, size);
}

/** A multipart form, within a limit on its whole size. */
export async function readForm(request: Request, maxBytes: number): Promise<FormData> {
  const bytes = new Uint8Array(await readBytes(request, maxBytes));
  const headers = { "content-type": request.headers.get("content-type") ?? "" };
  return new Response(bytes, { headers }).formData().catch(() => {
    throw badInput("The body is not a valid form. Send it as multipart/form-data.");
  });
}

export async function readJsonBody(request: Request, maxBytes: number): Promise<unknown> {
  return parseJsonBody(await readBytes(request, maxBytes));
}

/** An empty body reads as `{}`, so that a missing member is reported by its name. */
export function parseJsonBody(bytes: Buffer): unknown {
  const text = decode(bytes);
  if (text.trim() === "") return {};
  let value: unknown;
  try {
    value = parseJson(text, { subject: "The body is" });
  } catch (error) {
    throw new Refusal(400, "bad_json", (error as Error).message);
  }
  if (mayNestDeeply(text)) checkNesting(value);
  return value;
}

/** Counting the brackets of a short text is quicker than walking its value. */
function mayNestDeeply(text: string): boolean {
  let opened = 0;
  for (const bracket of ["{", "["]) {
    for (let at = text.indexOf(bracket); at >= 0; at = text.indexOf(bracket, at + 1))
      if (++opened > MAX_NESTING) return true;
  }
  return false;
}

export function checkNesting(value: unknown, depth = 1): void {
  if (typeof value !== "object" || value === null) return;
  if (depth > MAX_NESTING) {
    throw new Refusal(
      400,
      "too_deep",
      `The JSON is nested more than ${MAX_NESTING} levels deep. Flatten it.`,
    );
  }
  for (const member of Object.values(value)) checkNesting(member, depth + 1);
}

/** Files posted as Windows saved them begin with a byte-order mark. */
function decode(bytes: Buffer): string {
  const mark = bytes.length >= 2 ? bytes.readUInt16BE(0) : 0;
  if (mark < 0x8000 && isUtf8(bytes)) return bytes.toString();
  const encoding = mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Refusal(
      400,
      "bad_json",
      `The body is not valid ${encoding.toUpperCase()} text. Save it as UTF-8.`,
    );
  }
}

export function sizeInWords(bytes: number): string {
  return bytes >= MEGABYTE ? `${bytes / MEGABYTE} MB` : `${Math.round(bytes / 1024)} kB`;
}
