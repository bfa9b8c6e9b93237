import { defineStore } from "pinia";
import { ref, shallowRef } from "vue";
import type { Saved } from "../../electron/service/contract/method.ts";
import { messageOf } from "../../solver/model/errors.ts";

export type Tone = "neutral" | "info" | "success" | "warning" | "danger";

interface Toast {
  id: number;
  message: string;
  tone: Tone;
  action?: { label: string; run: () => void };
}

interface Question {
  title: string;
  message: string;
  confirmLabel: string;
  /** Marks an answer that destroys something. */
  danger?: boolean;
}

const TOAST_MS = 6000;
const MOST_TOASTS = 4;

/** What the application tells or asks the planner, whichever view is open. */
export const useFeedback = defineStore("feedback", () => {
  const toasts = ref<Toast[]>([]);
  const question = shallowRef<Question & { answer: (yes: boolean) => void }>();
  let lastId = 0;

  function dismiss(id: number): void {
    toasts.value = toasts.value.filter((toast) => toast.id !== id);
  }

  /** Errors stay until they are dismissed. */
  function toast(message: string, tone: Tone = "success", action?: Toast["action"]): void {
    const id = ++lastId;
    const others = toasts.value.filter((other) => other.message !== message);
    toasts.value = [...others, { id, message, tone, action }].slice(-MOST_TOASTS);
    if (tone !== "danger") setTimeout(() => dismiss(id), TOAST_MS);
  }

  function reportError(error: unknown): void {
    toast(messageOf(error), "danger");
  }

  /** Runs something that may fail. A failure is shown, and gives `undefined`. */
  async function attempt<Result>(action: () => Result | Promise<Result>): Promise<Result | undefined> {
    try {
      return await action();
    } catch (error) {
      reportError(error);
      return undefined;
    }
  }

  async function tellSaved(save: () => Promise<Saved>): Promise<void> {
    const saved = await attempt(save);
    if (saved) toast(`Saved to ${saved.location}.`);
  }

  function confirm(asked: Question): Promise<boolean> {
    question.value?.answer(false);
    return new Promise((resolve) => {
      const answer = (yes: boolean): void => {
        question.value = undefined;
        resolve(yes);
      };
      question.value = { ...asked, answer };
    });
  }

  return { toasts, question, toast, dismiss, reportError, attempt, tellSaved, confirm };
});
