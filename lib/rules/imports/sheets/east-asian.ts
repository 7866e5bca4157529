import iconv from "iconv-lite";

interface Decoded {
  encoding: string;
  text: string;
}

/** The first bytes of the signs, kana and everyday characters, which each of these codes puts first. */
const EVERYDAY: Record<string, (lead: number, trail: number) => boolean> = {
  shift_jis: (lead) => (lead >= 0x81 && lead <= 0x83) || (lead >= 0x87 && lead <= 0x98),
  gb18030: (lead, trail) =>
    trail > 0xa0 && ((lead >= 0xa1 && lead <= 0xa3) || (lead >= 0xb0 && lead <= 0xd7)),
  big5: (lead) => lead >= 0xa1 && lead <= 0xc6,
  "euc-kr": (lead, trail) =>
    trail > 0xa0 && ((lead >= 0xa1 && lead <= 0xa3) || (lead >= 0xb0 && lead <= 0xc8)),
};

/** Half-width katakana take one byte each, which almost any other code's bytes can pass for. */
const NARROW_KANA = /[\uff61-\uff9f]/;

/** Whether nearly all of a text's characters are everyday ones, standing apart from Latin words. */
export function looksEastAsian({ encoding, text }: Decoded): boolean {
  const isEveryday = EVERYDAY[encoding];
  if (!isEveryday) return false;
  const wide = (text.match(/[^\0-\x7f]/gu) ?? [])
    .filter((character) => !NARROW_KANA.test(character))
    .slice(0, 500);
  const everyday = wide.filter((character) => {
    const [lead = 0, trail = 0] = iconv.encode(character, encoding);
    return isEveryday(lead, trail);
  });
  // "Müller’s" and "£5" also make characters, but lone ones.
  const hasWord = /(?<![A-Za-z])[^\0-\x7f]{2}|(?:^|[\s,;"\d])[^\0-\x7f](?:$|[\n,;"\t])/m.test(text);
  return hasWord && wide.length > 0 && everyday.length >= wide.length * 0.9;
}

/** Many Chinese texts are valid Korean too, and short Russian ones valid Chinese. Those are asked. */
export function surestOf(readings: Decoded[], detected: string | undefined): Decoded | undefined {
  const japanese = readings.find(({ encoding }) => encoding === "shift_jis");
  if (japanese)
    return (readings.length === 1 && !NARROW_KANA.test(japanese.text)) ||
      /[ぁ-ヿ]/.test(japanese.text)
      ? japanese
      : undefined;
  return readings.find(({ encoding }) => encoding === detected);
}
