import chardet from "chardet";
import iconv from "iconv-lite";
import { isUtf8 } from "node:buffer";
import { looksEastAsian, surestOf } from "./east-asian";
import { ImportError } from "./import-error";

export interface DecodeOptions {
  /** For a file that marks none itself, such as `windows-1251`. */
  encoding?: string;
  /** Texts that the file may hold, such as the values of facts. They tell code pages apart. */
  likelyWords?: readonly string[];
}

export interface DecodedText {
  text: string;
  encoding: string;
  /** Present when the encoding was inferred. */
  notice?: string;
}

const CODE_PAGES = new Map([
  ["windows-1252", "Western European"],
  ["windows-1250", "Central European"],
  ["windows-1251", "Cyrillic"],
  ["windows-1253", "Greek"],
  ["windows-1254", "Turkish"],
  ["windows-1255", "Hebrew"],
  ["windows-1256", "Arabic and Persian"],
  ["windows-1257", "Baltic"],
  ["windows-874", "Thai"],
  ["gb18030", "Simplified Chinese"],
  ["big5", "Traditional Chinese"],
  ["shift_jis", "Japanese"],
  ["euc-kr", "Korean"],
  ["macintosh", "Mac Roman"],
]);

const MARKS: [encoding: string, mark: number[]][] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

const NOT_ASCII = /[^\0-\x7f]/;

/**
 * Reads a user's text file in whatever encoding it was saved, without its byte-order mark.
 * A legacy code page comes with a notice, or with a question when nothing points to one.
 */
export function decodeText(bytes: Uint8Array, options: DecodeOptions = {}): DecodedText {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const marked = MARKS.find(([, mark]) => mark.every((byte, at) => buffer[at] === byte))?.[0];
  const known = marked ?? options.encoding ?? unmarkedUnicode(buffer);
  if (known) return { text: decode(buffer, known), encoding: known };

  const encoding = inferCodePage(buffer, options.likelyWords ?? []);
  const text = decode(buffer, encoding);
  const notice =
    `The file names no encoding and was read as ${encoding} (${CODE_PAGES.get(encoding)}), ` +
    `as in "${sampleOf(text)}". If that looks wrong, choose another encoding.`;
  return { text, encoding, notice };
}

function decode(buffer: Buffer, encoding: string): string {
  if (!iconv.encodingExists(encoding)) {
    const names = ["utf-8", ...CODE_PAGES.keys()].join(", ");
    throw new ImportError("bad_option", `"${encoding}" is not an encoding. Use one of ${names}.`);
  }
  const text = iconv.decode(buffer, encoding);
  refuseBinary(text);
  if (text.includes("\ufffd") && !(/^utf-?8$/i.test(encoding) && isUtf8(buffer))) {
    throw damaged(text, encoding);
  }
  return text;
}

function refuseBinary(text: string): void {
  const at = text.search(/[\0-\x08\x0e-\x19]/);
  if (at < 0) return;
  const reason = `line ${lineAt(text, at)} holds a control character`;
  const message = `The file is neither text nor an Excel workbook: ${reason}.`;
  throw new ImportError("unknown_format", message);
}

function lineAt(text: string, at: number): number {
  return text.slice(0, at).split("\n").length;
}

function damaged(text: string, encoding: string): ImportError {
  const line = lineAt(text, text.indexOf("\ufffd"));
  const message = `Line ${line} holds a character that is not valid in the encoding ${encoding}.`;
  return new ImportError("bad_encoding", `${message} Retype it and save the file as UTF-8.`);
}

function unmarkedUnicode(buffer: Buffer): string | undefined {
  const head = buffer.subarray(0, 200);
  const zeros = head.filter((byte) => byte === 0).length;
  if (zeros > head.length / 8) return head.indexOf(0) % 2 === 1 ? "utf-16le" : "utf-16be";
  return isUtf8(buffer) ? "utf-8" : undefined;
}

function inferCodePage(buffer: Buffer, likelyWords: readonly string[]): string {
  refuseBinary(buffer.toString("latin1"));
  // The lines in plain ASCII read the same in every code page, and only mislead a detector.
  const lines = buffer.toString("latin1").split(/\r\n?|\n/);
  const telling = lines.filter((line) => NOT_ASCII.test(line)).slice(0, 500);
  const sample = Buffer.from(telling.join("\n"), "latin1");

  const readings = [...CODE_PAGES.keys()]
    .map((encoding) => ({ encoding, text: iconv.decode(sample, encoding) }))
    .filter(({ text }) => !/[\ufffd\x80-\x9f]/.test(text));
  const words = likelyWords.filter((word) => NOT_ASCII.test(word));
  const detected = detect(sample);
  const eastAsian = readings.filter((reading) => looksEastAsian(reading));
  if (eastAsian.length === 0 && isMostlyUtf8(sample))
    throw damaged(buffer.toString("utf8"), "utf-8");
  const found =
    readings.find(({ text }) => words.some((word) => text.includes(word))) ??
    (eastAsian.length > 0
      ? surestOf(eastAsian, detected)
      : (readings.find(({ encoding, text }) => encoding === "windows-1252" && looksWestern(text)) ??
        readings.find(({ encoding }) => encoding === detected)));
  if (found) return found.encoding;

  const choices = [...new Set([...eastAsian, ...readings])].map(({ encoding, text }) => ({
    value: encoding,
    label: `${CODE_PAGES.get(encoding)}: ${sampleOf(text)}`,
  }));
  const line = lines.findIndex((text) => NOT_ASCII.test(text)) + 1;
  const message =
    `The file is not UTF-8, and its encoding cannot be told from its text (line ${line}). ` +
    "Choose the encoding, or save the file as UTF-8.";
  throw new ImportError("ambiguous", message, { option: "encoding", choices });
}

function isMostlyUtf8(sample: Buffer): boolean {
  const letters = sample.toString("utf8").match(/[^\0-\x7f]/g) ?? [];
  return letters.filter((letter) => letter === "\ufffd").length * 2 <= letters.length;
}

/** Western text has a few accents in Latin words. Other scripts turn into runs and stray signs. */
function looksWestern(text: string): boolean {
  const strayInWord =
    /\p{L}[¹¼½¾¿¡£¥¦§¨©ª¬¯±¶¸÷×ˆ˜‡†‰ðþýÐÞÝ]\p{L}|\p{L}³\p{L}|\p{Ll}\p{Lu}(?<![A-Z])/u;
  const noLatinBeside = /(?<![A-Za-zÀ-ÿ])[À-ÿ]{2}(?![A-Za-z])|[^\0-\x7f]{4}|[¡-¿]{2}|[‹›ƒ]/;
  return !strayInWord.test(text) && !noLatinBeside.test(text);
}

function detect(sample: Buffer): string | undefined {
  const [best, second] = chardet.analyse(sample);
  if (!best || best.confidence < 50 || best.confidence === second?.confidence) return undefined;
  return best.name.toLowerCase();
}

/** The first words that are not plain ASCII. */
function sampleOf(text: string): string {
  return /[\w ]{0,12}[^\0-\x7f][^\n\r,;\t"]{0,20}/.exec(text)?.[0].trim() ?? "";
}
