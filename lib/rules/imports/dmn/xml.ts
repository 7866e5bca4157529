import { XMLParser, XMLValidator, type ValidationError } from "fast-xml-parser";
import { decodeText } from "../sheets/decode-text";
import { ImportError } from "../sheets/import-error";

/** An XML element. Names have lost their prefixes, which differ from one tool to the next. */
export interface XmlElement {
  name: string;
  attributes: Readonly<Record<string, string | undefined>>;
  children: XmlElement[];
  text: string;
}

const SAVE_AGAIN = "Save the model again from your modeller.";

type Parsed = Record<string, unknown>;

export function readXml(bytes: Uint8Array): XmlElement {
  const head = Buffer.from(bytes.subarray(0, 200)).toString("latin1");
  const declared = /^<\?xml[^>]*encoding=["'](?!utf-?16)([\w-]+)/i.exec(head)?.[1];
  const text = decodeText(bytes, { encoding: declared }).text.trimStart();
  if (/<!(DOCTYPE|ENTITY)/i.test(text)) {
    throw new ImportError("bad_xml", "A DMN file has no DOCTYPE. Remove it from this one.");
  }
  const verdict = XMLValidator.validate(text);
  if (verdict !== true) throw new ImportError("bad_xml", mistakeIn(text, verdict.err));
  const parser = new XMLParser({
    preserveOrder: true,
    removeNSPrefix: true,
    ignoreAttributes: false,
    attributeNamePrefix: "@",
    parseTagValue: false,
    trimValues: false,
    ignorePiTags: true,
    processEntities: false,
    cdataPropName: "#cdata",
  });
  try {
    return toElement("", {}, parser.parse(text)).children[0]!;
  } catch (error) {
    throw new ImportError(
      "bad_xml",
      `The XML cannot be read: ${(error as Error).message}. ${SAVE_AGAIN}`,
    );
  }
}

function mistakeIn(text: string, { line, msg }: ValidationError["err"]): string {
  if (!text) return `The file is empty. ${SAVE_AGAIN}`;
  // The validator lists the tags that are left open, and blames the first line.
  if (/^(Invalid '\[|Unclosed tag)/.test(msg)) {
    const last = text.trimEnd().split(/\r\n?|\n/).length;
    return `Line ${last} is not valid XML: the file ends before its tags are closed. ${SAVE_AGAIN}`;
  }
  const remedy = msg.includes("'&'")
    ? "Write it as &amp;."
    : "Correct it, or save the model again.";
  return `Line ${line} is not valid XML: ${msg} ${remedy}`;
}

function toElement(name: string, attributes: Parsed, content: Parsed[]): XmlElement {
  const pairs = Object.entries(attributes).map(([key, value]) => [
    key.slice(1),
    unescape(String(value)),
  ]);
  const element: XmlElement = {
    name,
    attributes: Object.fromEntries(pairs),
    children: [],
    text: "",
  };
  for (const { ":@": own = {}, ...node } of content) {
    for (const [tag, inside] of Object.entries(node)) {
      if (tag === "#text") element.text += unescape(String(inside));
      else if (tag === "#cdata") element.text += (inside as Parsed[])[0]?.["#text"] ?? "";
      else element.children.push(toElement(tag, own as Parsed, inside as Parsed[]));
    }
  }
  return element;
}

const ENTITIES: Readonly<Record<string, string>> = {
  lt: "<",
  gt: ">",
  amp: "&",
  quot: '"',
  apos: "'",
};

/** The parser's own decoding leaves out numbered characters, and caps how many it decodes. */
function unescape(text: string): string {
  return text.replace(/&(lt|gt|amp|quot|apos|#\d+|#x[\da-fA-F]+);/g, (_entity, name: string) =>
    name.startsWith("#") ? String.fromCodePoint(Number(`0${name.slice(1)}`)) : ENTITIES[name]!,
  );
}

export function childrenNamed(parent: XmlElement | undefined, name: string): XmlElement[] {
  return parent?.children.filter((element) => element.name === name) ?? [];
}

export function child(parent: XmlElement | undefined, name: string): XmlElement | undefined {
  return parent?.children.find((element) => element.name === name);
}

/** What DMN keeps in an element's `<text>`. */
export function textIn(element: XmlElement | undefined): string {
  return child(element, "text")?.text.trim() ?? "";
}
