import type { Restored } from "../../../db/library.ts";
import { now } from "../../../db/rows.ts";
import { InputError } from "../../../solver/model/errors.ts";
import type { Context, Handlers } from "../context.ts";
import type { BackupMethod } from "../contract/library.ts";

export function backupHandlers({ library, queue, cases, emit }: Context): Pick<Handlers<"library">, BackupMethod> {
  function restore(name: string): Restored {
    if (queue.busy || cases.busy) throw new InputError("Stop the runs before you restore a backup.");
    const restored = library.restoreStaged(name);
    emit("library.replaced", restored);
    return restored;
  }

  return {
    backUp: (_, call) =>
      call.saveWritten(`sarplan-library-${now().slice(0, 10)}.sqlite`, (path) => library.backUp(path)),
    stageBackup: ({ offset, file }) => library.stage(offset, file.bytes),
    checkStagedBackup: ({ name }) => library.checkStaged(name),
    restoreStagedBackup: ({ name }) => restore(name),
    dropStagedBackup: () => library.unstage(),
    restoreBackup({ file }) {
      library.stage(0, file.bytes);
      return restore(file.name);
    },
  };
}
