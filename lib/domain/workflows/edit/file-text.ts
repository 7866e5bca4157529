/** The text of a definition's file. Windows editors save "Unicode" as UTF-16. */
export function fileText(bytes: Uint8Array): string {
  // JSON begins with an ASCII sign, so without a mark a zero byte gives the order away.
  const isLittle = bytes[0] === 0xff || bytes[1] === 0;
  const isBig = bytes[0] === 0xfe || bytes[0] === 0;
  try {
    const encoding = isLittle ? "utf-16le" : isBig ? "utf-16be" : "utf-8";
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Error("This file is not Unicode text. Save it as UTF-8, and choose it again.");
  }
}
