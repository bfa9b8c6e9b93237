import { computed, shallowRef, watch, type Ref } from "vue";
import type { Span } from "../../../solver/model/time.ts";
import { lengthMs } from "../../../solver/rules/activities.ts";
import { zoomed } from "../../components/timeline/time-range.ts";
import { usePlan } from "../../stores/plan.ts";

/** A chart is drawn this many times as wide as its view. */
export const DRAWN_WIDTHS = 2;
const MOST_STRETCH = 1.5;

/**
 * Charts are too slow to redraw at every frame of a pan. So they draw more than the shared range, `style` slides and
 * stretches that picture, and they draw again only when it runs out, or a zoom has come to rest.
 */
export function useDrawnRange(): { drawn: Readonly<Ref<Span>>; style: Readonly<Ref<Record<string, string>>> } {
  const plan = usePlan();
  const drawn = shallowRef(zoomed(plan.range, DRAWN_WIDTHS));
  const stretch = computed(() => lengthMs(drawn.value) / DRAWN_WIDTHS / lengthMs(plan.range));

  watch([() => plan.range, () => plan.settledRange], ([range, settled]) => {
    const covered = range.startMs >= drawn.value.startMs && range.endMs <= drawn.value.endMs;
    const allowedStretch = range === settled ? 1.001 : MOST_STRETCH;
    if (!covered || Math.max(stretch.value, 1 / stretch.value) > allowedStretch)
      drawn.value = zoomed(range, DRAWN_WIDTHS);
  });

  const style = computed(() => {
    const offset = (drawn.value.startMs - plan.range.startMs) / lengthMs(drawn.value);
    return {
      width: `${100 * DRAWN_WIDTHS}%`,
      transform: `scaleX(${stretch.value}) translateX(${100 * offset}%)`,
      transformOrigin: "left",
    };
  });
  return { drawn, style };
}
