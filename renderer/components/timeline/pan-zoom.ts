import type { Span } from "../../../solver/model/time.ts";
import { lengthMs } from "../../../solver/rules/activities.ts";
import { shifted, zoomed } from "./time-range.ts";

const CLICK_SLACK_PX = 4;
const ZOOM_PER_WHEEL_PX = 0.002;

interface Target {
  range(): Span;
  setRange(range: Span): void;
  /** The pointer was pressed and released without a drag. */
  click?(event: PointerEvent): void;
  dragVertically?(byPx: number): void;
}

/** Listeners for `v-on` on a plot: a drag or a sideways scroll pans, and the wheel zooms about the pointer. */
export function panAndZoom(target: Target): Record<string, (event: never) => void> {
  let drag: { x: number; y: number; moved: boolean } | undefined;
  const boxOf = (event: Event): DOMRect => (event.currentTarget as Element).getBoundingClientRect();
  const pan = (event: Event, byPx: number): void =>
    target.setRange(shifted(target.range(), (byPx * lengthMs(target.range())) / boxOf(event).width));

  return {
    pointerdown(event: PointerEvent) {
      if (event.button !== 0) return;
      (event.currentTarget as Element).setPointerCapture(event.pointerId);
      drag = { x: event.clientX, y: event.clientY, moved: false };
    },
    pointermove(event: PointerEvent) {
      if (!drag) return;
      const [byX, byY] = [drag.x - event.clientX, drag.y - event.clientY];
      if (!drag.moved && Math.hypot(byX, byY) < CLICK_SLACK_PX) return;
      drag = { x: event.clientX, y: event.clientY, moved: true };
      pan(event, byX);
      target.dragVertically?.(byY);
    },
    pointerup(event: PointerEvent) {
      if (drag && !drag.moved) target.click?.(event);
      drag = undefined;
    },
    pointercancel: () => void (drag = undefined),
    wheel(event: WheelEvent) {
      event.preventDefault();
      if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY))
        return pan(event, event.deltaX || event.deltaY);
      const { left, width } = boxOf(event);
      target.setRange(
        zoomed(target.range(), Math.exp(event.deltaY * ZOOM_PER_WHEEL_PX), (event.clientX - left) / width),
      );
    },
  };
}
