export type Theme = "system" | "light" | "dark";

export const THEME_COOKIE = "floe-theme";
export const SIDEBAR_COOKIE = "floe-sidebar";
export const APP_COOKIE = "floe-app";

const YEAR_SECONDS = 365 * 24 * 60 * 60;

export function readTheme(text: string | undefined): Theme {
  return text === "light" || text === "dark" ? text : "system";
}

/** Preferences are cookies, so that the server renders them and nothing jumps after loading. */
export function savePreference(cookie: string, value: string): void {
  document.cookie = `${cookie}=${value}; path=/; max-age=${YEAR_SECONDS}; samesite=lax`;
}
