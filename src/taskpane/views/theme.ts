import {
  type BrandVariants,
  createDarkTheme,
  createHighContrastTheme,
  createLightTheme,
  type Theme,
} from "@fluentui/react-components";
import { useSyncExternalStore } from "react";

export type ThemeName = "light" | "dark" | "contrast";

/** Shades about Excel's green, #107C41. */
const green: BrandVariants = {
  10: "#03160C",
  20: "#052912",
  30: "#073718",
  40: "#094624",
  50: "#0A5325",
  60: "#0C5F32",
  70: "#0F703B",
  80: "#107C41",
  90: "#218D51",
  100: "#4CB277",
  110: "#60BD82",
  120: "#7ACA98",
  130: "#9FD5B3",
  140: "#B5E2C6",
  150: "#CAEAD8",
  160: "#E9F5EE",
};

export const themes: Record<ThemeName, Theme> = {
  light: createLightTheme(green),
  dark: createDarkTheme(green),
  contrast: createHighContrastTheme(),
};

const FORCED_COLOURS = "(forced-colors: active)";
const DARK_SYSTEM = "(prefers-color-scheme: dark)";

function isDark(): boolean {
  // Older editions of Excel have no theme to give.
  const background = (Office.context.officeTheme as Office.OfficeTheme | undefined)?.bodyBackgroundColor;
  const channels = /^#?(\w\w)(\w\w)(\w\w)$/.exec(background ?? "")?.slice(1);
  if (!channels) return matchMedia(DARK_SYSTEM).matches;
  return channels.reduce((sum, channel) => sum + parseInt(channel, 16), 0) < 3 * 128;
}

export function isForcedColours(): boolean {
  return matchMedia(FORCED_COLOURS).matches;
}

function currentTheme(): ThemeName {
  if (isForcedColours() && matchMedia(DARK_SYSTEM).matches) return "contrast";
  // A light high-contrast scheme supplies every colour itself.
  return !isForcedColours() && isDark() ? "dark" : "light";
}

/** Excel has no event for a change of theme, so look again whenever the user comes back to the pane. */
function watchTheme(changed: () => void): () => void {
  const stop = new AbortController();
  const { signal } = stop;
  for (const query of [FORCED_COLOURS, DARK_SYSTEM]) {
    matchMedia(query).addEventListener("change", changed, { signal });
  }
  window.addEventListener("focus", changed, { signal });
  document.documentElement.addEventListener("pointerenter", changed, { signal });
  return () => stop.abort();
}

export function useThemeName(): ThemeName {
  return useSyncExternalStore(watchTheme, currentTheme);
}
