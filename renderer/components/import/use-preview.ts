import { ref, shallowRef, watch, type Ref, type ShallowRef } from "vue";
import type { PickedFile } from "../../../electron/service/contract/method.ts";
import { textWithoutWindows } from "../../../solver/editing/geometry.ts";
import type { ImportOptions, ImportPreview } from "../../../solver/files/import/types.ts";
import { messageOf } from "../../../solver/model/errors.ts";
import type { Scenario } from "../../../solver/model/scenario.ts";
import { readPickedFile } from "../../pick-files.ts";
import { service } from "../../service.ts";

/** Several quick choices, such as ticks in a catalogue, cost one reading. */
const SETTLE_MS = 150;

/** Gives an ImportPreview as JSON. */
export type PreviewReader = (file: PickedFile, options: ImportOptions, signal: AbortSignal) => Promise<string>;

interface LivePreview {
  /** The last one stays in view while the next is read. */
  preview: ShallowRef<ImportPreview | undefined>;
  error: Ref<string | undefined>;
  busy: Ref<boolean>;
}

/** Reads the file again whenever it or a choice changes, and cancels a reading that is no longer wanted. */
export function usePreview(
  scenario: () => Scenario,
  file: Ref<File | undefined>,
  options: Ref<ImportOptions>,
  reader: PreviewReader = (picked, chosen, signal) =>
    service.imports.preview({ scenario: textWithoutWindows(scenario()), file: picked, options: chosen }, { signal }),
): LivePreview {
  const preview = shallowRef<ImportPreview>();
  const error = ref<string>();
  const busy = ref(false);

  async function read(from: File, signal: AbortSignal): Promise<void> {
    try {
      preview.value = JSON.parse(await reader(await readPickedFile(from), options.value, signal));
      error.value = undefined;
    } catch (failure) {
      if (signal.aborted) return;
      error.value = messageOf(failure);
    }
    busy.value = false;
  }

  watch(
    [file, options, scenario],
    ([current, { kind }], [previous, previousOptions], onCleanup) => {
      if (!current) return;
      if (current !== previous || kind !== previousOptions?.kind) preview.value = error.value = undefined;
      busy.value = true;
      const controller = new AbortController();
      const timer = setTimeout(() => read(current, controller.signal), preview.value ? SETTLE_MS : 0);
      onCleanup(() => {
        clearTimeout(timer);
        controller.abort();
      });
    },
    { immediate: true },
  );
  return { preview, error, busy };
}
