import { defineStore } from "pinia";
import { ref, shallowRef, watch } from "vue";
import { formatTime, type TimePrecision, type TimeStyle } from "../../solver/analysis/format.ts";
import { readPalette } from "../styles/palette.ts";

type Theme = "dark" | "light";

export const usePreferences = defineStore("preferences", () => {
  const theme = ref<Theme>(localStorage.getItem("theme") === "light" ? "light" : "dark");
  const timeStyle = ref<TimeStyle>(localStorage.getItem("timeStyle") === "day-of-year" ? "day-of-year" : "calendar");

  function applyTheme(): ReturnType<typeof readPalette> {
    document.documentElement.dataset.theme = theme.value;
    return readPalette();
  }
  const palette = shallowRef(applyTheme());

  watch([theme, timeStyle], () => {
    palette.value = applyTheme();
    localStorage.setItem("theme", theme.value);
    localStorage.setItem("timeStyle", timeStyle.value);
  });

  return {
    theme,
    timeStyle,
    /** The theme's colours, for canvases. */
    palette,
    toggleTheme: () => void (theme.value = theme.value === "dark" ? "light" : "dark"),
    toggleTimeStyle: () => void (timeStyle.value = timeStyle.value === "calendar" ? "day-of-year" : "calendar"),
    /** A UTC time in the planner's chosen style. */
    formatTime: (time: number | string, precision?: TimePrecision) => formatTime(time, timeStyle.value, precision),
  };
});
