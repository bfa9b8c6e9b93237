import type { Shape } from "./layers.ts";

const CIRCLE = "M-1 0a1 1 0 1 0 2 0a1 1 0 1 0-2 0";

/** SVG paths of about unit radius, for the canvas and the legend alike. */
export const SHAPES: Record<Shape, { path: string; filled: boolean }> = {
  dot: { path: CIRCLE, filled: true },
  ring: { path: CIRCLE, filled: false },
  square: { path: "M-.9-.9h1.8v1.8h-1.8z", filled: true },
  diamond: { path: "M0-1.25L1.25 0 0 1.25-1.25 0z", filled: true },
  triangle: { path: "M0-1.25L1.2.9h-2.4z", filled: true },
  cross: { path: "M-1-1L1 1M-1 1L1-1", filled: false },
};
