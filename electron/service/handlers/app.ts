import { availableParallelism } from "node:os";
import { getPreferences, setPreferences } from "../../../db/preferences.ts";
import manifest from "../../../package.json" with { type: "json" };
import type { Context, Handlers } from "../context.ts";

export function appHandlers({ library, emit }: Context): Handlers<"app"> {
  const announce = (): void => emit("app.preferences", getPreferences(library.db));
  announce();
  return {
    info: () => ({ version: manifest.version, libraryFolder: library.folder, cores: availableParallelism() }),
    preferences: () => getPreferences(library.db),
    setPreferences(changes) {
      setPreferences(library.db, changes);
      announce();
    },
  };
}
