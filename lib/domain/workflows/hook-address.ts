import type { Hook } from "./definition";

/** The whole address of a hook, or undefined when it has no http or https one. */
export function hookAddress({ url = "", base_url }: Hook): URL | undefined {
  const isWhole = /^[a-z][a-z\d+.-]*:\/\//i.test(url);
  const joined =
    isWhole || !base_url
      ? url
      : [base_url.replace(/\/$/, ""), url.replace(/^\//, "")].filter(Boolean).join("/");
  if (!/^https?:\/\//i.test(joined) || !URL.canParse(joined)) return undefined;
  return new URL(joined);
}

/** An entry is `host`, `host:port` or `*.domain`. One without a port allows every port. */
export function isHostAllowed(address: URL, allowed: string[]): boolean {
  const port = address.port || (address.protocol === "https:" ? "443" : "80");
  const names = [address.hostname, `${address.hostname}:${port}`];
  return allowed.some((entry) =>
    names.some((name) => (entry.startsWith("*.") ? name.endsWith(entry.slice(1)) : name === entry)),
  );
}
