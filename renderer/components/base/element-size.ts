import { reactive, watch, type ShallowRef } from "vue";

/** The size of an element's content, kept current. It is zero until the element is laid out. */
export function useElementSize(element: Readonly<ShallowRef<Element | null>>): { widthPx: number; heightPx: number } {
  const size = reactive({ widthPx: 0, heightPx: 0 });
  watch(element, (observed, _before, onCleanup) => {
    if (!observed) return;
    const observer = new ResizeObserver(([{ contentRect }]) => {
      size.widthPx = Math.floor(contentRect.width);
      size.heightPx = Math.floor(contentRect.height);
    });
    observer.observe(observed);
    onCleanup(() => observer.disconnect());
  });
  return size;
}
