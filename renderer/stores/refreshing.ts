import { ref, type Ref } from "vue";
import { messageOf } from "../../solver/model/errors.ts";

/** Runs `read` now and at each `refresh`. `loaded` is set once the first try has ended, well or not. */
export function useRefreshing(read: () => Promise<unknown>): {
  loaded: Ref<boolean>;
  error: Ref<string | undefined>;
  refresh: () => Promise<void>;
} {
  const loaded = ref(false);
  const error = ref<string>();

  async function refresh(): Promise<void> {
    try {
      await read();
      error.value = undefined;
    } catch (failure) {
      error.value = messageOf(failure);
    }
    loaded.value = true;
  }

  void refresh();
  return { loaded, error, refresh };
}
