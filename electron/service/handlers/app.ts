import { getPreferences, setPreferences } from "../../../db/preferences.ts";
import type { Context, Handlers } from "../context.ts";

export function appHandlers({ library, emit }: Context): Handlers<"app"> {
  const announce = (): void => emit("app.preferences", getPreferences(library.db));
  announce();
  return {
    preferences: () => getPreferences(library.db),
    setPreferences(changes) {
      setPreferences(library.db, changes);
      announce();
    },
  };
}
