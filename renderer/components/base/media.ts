import { onScopeDispose, ref, type Ref } from "vue";

/** Whether a media query holds, kept current. */
export function useMedia(query: string): Ref<boolean> {
  const media = matchMedia(query);
  const matches = ref(media.matches);
  media.onchange = () => (matches.value = media.matches);
  onScopeDispose(() => (media.onchange = null));
  return matches;
}
