import { jsonResponse, type Envelope } from "@/lib/platform/http/envelope";
import type { Refusal } from "@/lib/platform/refusal";
import { z } from "zod";
import { inWesWords } from "./wording";

/** WES's clients send null, 0 or empty text for a number that they do not mean to give. */
export const optionalNumber = z
  .union([z.int().nonnegative(), z.string().regex(/^\d{0,15}$/)], "use a whole number")
  .nullish()
  .transform((value) => Number(value) || undefined);

export const optionalFlag = z
  .union([z.boolean(), z.string().regex(/^([Tt]rue|[Ff]alse|)$/)], "use true or false")
  .nullish()
  .transform((value) => /^true$/i.test(String(value)));

export const paging = {
  page: optionalNumber.transform((page) => page ?? 1),
  page_size: optionalNumber.transform((size) => size ?? 10),
};

export interface WesPaging {
  page: number;
  page_size: number;
}

/** One page of a list, which the envelope describes beside its data. */
export class WesPage {
  readonly pagination: WesPaging & { page_count: number };

  constructor(
    readonly data: unknown[],
    total: number,
    { page, page_size }: WesPaging,
  ) {
    this.pagination = { page_size, page, page_count: Math.ceil(total / page_size) };
  }
}

/** Kept within what a database takes, however far past the end the page is. */
export function rowsSkipped({ page, page_size }: WesPaging): number {
  return Math.min((page - 1) * page_size, Number.MAX_SAFE_INTEGER);
}

function answer(
  content: { data: unknown },
  status: number,
  startedAt: number,
  headers?: Record<string, string>,
): Response {
  const responseTime = Math.round(performance.now() - startedAt);
  return jsonResponse(
    { ...content, success: status < 300, statusCode: status, responseTime },
    status,
    headers,
  );
}

function envelopeOf(word: (refusal: Refusal) => [number, string]): Envelope {
  return {
    success: (value, _status, startedAt) =>
      answer(value instanceof WesPage ? value : { data: value ?? "" }, 200, startedAt),
    failure(refusal, startedAt) {
      const [status, text] = word(refusal);
      const data = refusal.code === "unauthenticated" ? { data: text } : text;
      return answer({ data }, status, startedAt, refusal.headers);
    },
  };
}

export const wesEnvelope = envelopeOf(inWesWords);

export const adminEnvelope = envelopeOf((refusal) =>
  refusal.code === "forbidden" ? [403, "just admin allowed"] : inWesWords(refusal),
);
