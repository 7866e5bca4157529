import { useSearchParams } from "next/navigation";

type Change = (members: Record<string, string | undefined>, history?: "pushState") => void;

/** A list's filters and page live in the address, so that Back and bookmarks keep them. */
export function useAddressQuery(): { query: URLSearchParams; page: number; change: Change } {
  const query = useSearchParams();
  return {
    query,
    page: Math.max(1, Math.floor(Number(query.get("page"))) || 1),
    change(members, method) {
      const next = new URLSearchParams(location.search);
      for (const [key, value] of Object.entries(members)) {
        if (value) next.set(key, value);
        else next.delete(key);
      }
      history[method ?? "replaceState"](null, "", next.size > 0 ? `?${next}` : location.pathname);
    },
  };
}
