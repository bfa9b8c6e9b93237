import { defineStore } from "pinia";
import { ref, shallowRef, watch } from "vue";
import { formatTime, type TimePrecision, type TimeStyle } from "../../solver/model/text/format.ts";
import { service } from "../service.ts";
import { readPalette } from "../styles/palette.ts";
import { useNavigation } from "./navigation.ts";

type Theme = "dark" | "light";

/** The planner's choices, which the library keeps between sittings. */
export const usePreferences = defineStore("preferences", () => {
  const navigation = useNavigation();
  const theme = ref<Theme>("dark");
  const timeStyle = ref<TimeStyle>("calendar");
  const palette = shallowRef(readPalette());

  function applyTheme(chosen: Theme): void {
    document.documentElement.dataset.theme = theme.value = chosen;
    palette.value = readPalette();
  }

  async function restore(): Promise<void> {
    const kept = await service.app.preferences();
    applyTheme(kept.theme === "light" ? "light" : "dark");
    timeStyle.value = kept.timeFormat ?? "calendar";
    navigation.scenarioId = kept.scenarioId;
    watch(
      () => ({ theme: theme.value, timeFormat: timeStyle.value, scenarioId: navigation.scenarioId }),
      (preferences) => service.app.setPreferences(preferences),
    );
  }

  return {
    theme,
    timeStyle,
    /** The theme's colours, for canvases. */
    palette,
    restore,
    toggleTheme: () => applyTheme(theme.value === "dark" ? "light" : "dark"),
    toggleTimeStyle: () => void (timeStyle.value = timeStyle.value === "calendar" ? "day-of-year" : "calendar"),
    /** A UTC time in the planner's chosen style. */
    formatTime: (time: number | string, precision?: TimePrecision) => formatTime(time, timeStyle.value, precision),
  };
});
