import { onScopeDispose, watch, type Ref, type WatchSource } from "vue";
import type { Viewport } from "./viewport.ts";

/** Redraws a canvas, once a frame at most, when the view or one of `sources` changes. */
export function useCanvasLayer(
  canvas: Readonly<Ref<HTMLCanvasElement | null>>,
  view: Ref<Viewport>,
  sources: WatchSource[],
  draw: (context: CanvasRenderingContext2D) => void,
): void {
  let frame = 0;

  function redraw(): void {
    frame = 0;
    const element = canvas.value!;
    const [width, height] = [view.value.widthPx, view.value.heightPx].map((px) => Math.round(px * devicePixelRatio));
    if (element.width !== width || element.height !== height) Object.assign(element, { width, height });
    // Stretching it to a box of fractional size would blur it.
    Object.assign(element.style, { width: `${width / devicePixelRatio}px`, height: `${height / devicePixelRatio}px` });
    const context = element.getContext("2d")!;
    context.reset();
    context.scale(devicePixelRatio, devicePixelRatio);
    draw(context);
  }

  watch([view, ...sources], () => {
    if (view.value.widthPx > 0) frame ||= requestAnimationFrame(redraw);
  });
  onScopeDispose(() => cancelAnimationFrame(frame));
}
