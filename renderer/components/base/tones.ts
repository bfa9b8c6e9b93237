import { CircleCheck, Info, OctagonAlert, TriangleAlert } from "@lucide/vue";
import type { Component } from "vue";
import type { Tone } from "../../stores/feedback.ts";

/** Each tone has an icon, so that colour is never the only signal. */
export const TONES: Record<Tone, { icon: Component; color: string; background: string }> = {
  neutral: { icon: Info, color: "var(--text-muted)", background: "var(--surface-hover)" },
  info: { icon: Info, color: "var(--accent)", background: "var(--accent-soft)" },
  success: { icon: CircleCheck, color: "var(--success)", background: "var(--success-soft)" },
  warning: { icon: TriangleAlert, color: "var(--warning)", background: "var(--warning-soft)" },
  danger: { icon: OctagonAlert, color: "var(--danger)", background: "var(--danger-soft)" },
};
