import { hash as digest, randomBytes } from "node:crypto";

/** A secret has 256 random bits, so unlike a password it needs no slow hash. */
export function hashSecret(secret: string): string {
  return digest("sha256", secret);
}

export function newSecret(prefix = ""): { secret: string; hash: string } {
  const secret = prefix + randomBytes(32).toString("base64url");
  return { secret, hash: hashSecret(secret) };
}
