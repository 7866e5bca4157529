import { randomBytes, scrypt, timingSafeEqual } from "node:crypto";

/** One of OWASP's scrypt settings. A hash names its own, so they can be raised later. */
const COST = [2 ** 14, 8, 5];
const KEY_BYTES = 32;

function derive(password: string, salt: string, [N, r, p]: number[]): Promise<Buffer> {
  // Keyboards differ in how they compose the same accented letter.
  const text = password.normalize("NFKC");
  return new Promise((resolve, reject) =>
    scrypt(text, salt, KEY_BYTES, { N, r, p, maxmem: 2 ** 28 }, (error, key) =>
      error ? reject(error) : resolve(key),
    ),
  );
}

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16).toString("base64url");
  const key = await derive(password, salt, COST);
  return ["scrypt", COST.join(","), salt, key.toString("base64url")].join("$");
}

/** Takes as long without a hash as with one, so the time does not tell who has an account. */
export async function passwordMatches(password: string, hash?: string | null): Promise<boolean> {
  const [, cost = COST.join(","), salt = "", key] = hash?.split("$") ?? [];
  const given = await derive(password, salt, cost.split(",").map(Number));
  return key !== undefined && timingSafeEqual(given, Buffer.from(key, "base64url"));
}
