import { defineStore } from "pinia";
import { ref } from "vue";

/** The place in the manual that is open, as a link between its pages names it: `orders.md#areas`. */
export const useManual = defineStore("manual", () => {
  const place = ref<string>();
  return {
    place,
    open: (link = "walkthrough.md") => void (place.value = link),
    close: () => void (place.value = undefined),
  };
});
