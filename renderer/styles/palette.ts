const TOKENS = {
  font: "--font",
  surface: "--surface",
  surfaceRaised: "--surface-raised",
  border: "--border",
  borderStrong: "--border-strong",
  text: "--text",
  textMuted: "--text-muted",
  accent: "--accent",
  danger: "--danger",
  success: "--success",
  mapSea: "--map-sea",
  mapLand: "--map-land",
} as const;
const SERIES_COLOURS = 6;

/** The design tokens that canvases need, resolved. Colours are `#rrggbb`. */
export type Palette = Record<keyof typeof TOKENS, string> & { series: string[] };

export function readPalette(): Palette {
  const style = getComputedStyle(document.documentElement);
  const read = (token: string): string =>
    // The build shortens #ffffff to #fff.
    style
      .getPropertyValue(token)
      .trim()
      .replace(/^#(\w)(\w)(\w)$/, "#$1$1$2$2$3$3");
  return {
    ...Object.fromEntries(Object.entries(TOKENS).map(([name, token]) => [name, read(token)])),
    series: Array.from({ length: SERIES_COLOURS }, (_, index) => read(`--series-${index + 1}`)),
  } as Palette;
}

export function withAlpha(colour: string, alpha: number): string {
  return `${colour}${Math.round(alpha * 255)
    .toString(16)
    .padStart(2, "0")}`;
}
