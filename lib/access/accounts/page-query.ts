export interface PageQuery {
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

/** One value from a page's query; empty when it is absent or given twice. */
export async function queryText({ searchParams }: PageQuery, name: string): Promise<string> {
  const value = (await searchParams)[name];
  return typeof value === "string" ? value : "";
}

/** Where to go after signing in: never another site, however the address is spelled. */
export function localPath(wanted: string): string {
  return /^\/(?!\/)[!-[\]-~]*$/.test(wanted) ? wanted : "/apps";
}
