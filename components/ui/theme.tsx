"use client";
import { createContext, use, useMemo, useState, type ReactNode } from "react";
import { THEME_COOKIE, savePreference, type Theme } from "./preferences";
import { useMediaQuery } from "./use-media-query";

interface ThemeState {
  theme: Theme;
  /** What is on screen, for libraries that must be told. */
  resolved: "light" | "dark";
  setTheme: (theme: Theme) => void;
}

const ThemeContext = createContext<ThemeState>({
  theme: "system",
  resolved: "light",
  setTheme: () => {},
});

export function ThemeProvider(props: { initial: Theme; children: ReactNode }): ReactNode {
  const [theme, setChoice] = useState(props.initial);
  const system = useMediaQuery("(prefers-color-scheme: dark)") ? "dark" : "light";
  const state = useMemo<ThemeState>(
    () => ({
      theme,
      resolved: theme === "system" ? system : theme,
      setTheme(next) {
        document.documentElement.dataset.theme = next;
        savePreference(THEME_COOKIE, next);
        setChoice(next);
      },
    }),
    [theme, system],
  );
  return <ThemeContext value={state}>{props.children}</ThemeContext>;
}

export function useTheme(): ThemeState {
  return use(ThemeContext);
}
