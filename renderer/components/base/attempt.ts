import { ref, type Ref } from "vue";
import { messageOf } from "../../../solver/model/errors.ts";

/** For a dialog that shows its own failures, and so keeps what was typed. */
export function useAttempt(): {
  busy: Ref<boolean>;
  error: Ref<string | undefined>;
  attempt: (action: () => unknown) => Promise<void>;
} {
  const busy = ref(false);
  const error = ref<string>();
  async function attempt(action: () => unknown): Promise<void> {
    [busy.value, error.value] = [true, undefined];
    try {
      await action();
    } catch (failure) {
      error.value = messageOf(failure);
    }
    busy.value = false;
  }
  return { busy, error, attempt };
}
