import { ref, watch, type Ref } from "vue";
import type { ImportOptions, ImportPreview } from "../../../solver/files/import/types.ts";
import { service } from "../../service.ts";
import { layoutOf } from "../../../solver/files/import-layout.ts";

const MOST_LAYOUTS = 50;

const kept = async (): Promise<{ layout: string; choices: ImportOptions }[]> =>
  (await service.app.preferences()).importLayouts ?? [];

/** Brings back the columns and names that were chosen for the last file of the same layout. */
export function useRemembered(
  preview: Ref<ImportPreview | undefined>,
  options: Ref<ImportOptions>,
): { isRecalled: Ref<boolean>; remember: () => Promise<void> } {
  const isRecalled = ref(false);

  watch(
    () => layoutOf(preview.value),
    async (layout) => {
      isRecalled.value = false;
      const { choices } = (await kept()).find((known) => known.layout === layout) ?? {};
      if (!choices || layout !== layoutOf(preview.value)) return;
      options.value = { ...choices, ...options.value };
      isRecalled.value = true;
    },
  );

  async function remember(): Promise<void> {
    const layout = layoutOf(preview.value);
    const { columns, ignore, names } = options.value;
    if (!layout || !(columns ?? ignore ?? names ?? isRecalled.value)) return;
    const others = (await kept()).filter((known) => known.layout !== layout).slice(0, MOST_LAYOUTS - 1);
    const own = (columns ?? ignore ?? names) ? [{ layout, choices: { columns, ignore, names } }] : [];
    await service.app.setPreferences({ importLayouts: [...own, ...others] });
  }

  return { isRecalled, remember };
}
