/** What a heading says of its column, in the languages that price lists most often come in. */

function saying(words: string, anywhere = "(?!)"): (heading: string) => boolean {
  const pattern = new RegExp(`(?<!\\p{L})(?:${words})s?(?!\\p{L})|${anywhere}`, "iu");
  return (heading) => pattern.test(heading.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2"));
}

export const namesPrice = saying(
  "price|cost|rate|fee|charge|surcharge|premium|tariff?e?|tarifa|fare|discount|postage|mrp|rrp|msrp|" +
    "net|gross|netto|brutto|prix|precio|importe|monto|preço|prezzo|cena|цена|usd|eur|gbp|inr|chf",
  "preis|kosten|gebühr|prijs|fiyat|价|價|料金|运费|\\p{Sc}",
);

const namesQuantity = saying(
  "amount|total|subtotal|tax|vat|shipping|value|factor|multiplier|point|score|weight|quantity|qty|" +
    "percent|percentage|adjustment|bonus|margin|limit|age|day|hour|salary|commission|betrag|montant",
  "%",
);

export const namesPostcode = saying(
  "zip|post ?code|postal|plz|postleitzahl|pin ?code|cep|npa|pocztowy",
  "zipcode|邮编|郵便",
);

const namesIdentifier = saying(
  "code|sku|id|version|release|account|acct|ean|gtin|upc|isbn|barcode|bin|part|article|model|" +
    "ref|reference|phone|prefix|section|clause|nr|no|konto",
  "nummer",
);

export function namesCode(heading: string): boolean {
  return namesPostcode(heading) || (namesIdentifier(heading) && !namesAmount(heading));
}

export function namesAmount(heading: string): boolean {
  const isCode = /(?:code|id|account|number)$/i.test(heading);
  return !isCode && (namesPrice(heading) || namesQuantity(heading));
}

export const namesDescription = saying(
  "description|desc|name|title|brand|unit|uom|pack|detail|comment|note|remark|photo|image|currency|" +
    "einheit|désignation|descripción|açıklama",
  "bezeichnung|beschreibung",
);

export const namesRowNumber = saying("s[rl]?\\.? ?no|serial|pos|lfd");

export const namesThreshold = saying(
  "threshold|break|breakpoint|bracket|slab|limit|ceiling",
  "staffel|schwelle",
);
