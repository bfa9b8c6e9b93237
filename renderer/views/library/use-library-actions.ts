import { ref, type Ref } from "vue";
import type { Revision, ScenarioEntry } from "../../../electron/service/contract/library.ts";
import type { LogEntry } from "../../../db/approvals.ts";
import { InputError } from "../../../solver/model/errors.ts";
import { formatCount, formatTime } from "../../../solver/model/text/format.ts";
import { readPickedFile } from "../../pick-files.ts";
import { service } from "../../service.ts";
import { useEditor } from "../../stores/editor.ts";
import { useFeedback } from "../../stores/feedback.ts";
import { useLibrary } from "../../stores/library.ts";
import { useRuns } from "../../stores/runs.ts";
import { useNavigation } from "../../stores/navigation.ts";

const TABLE_OR_ORBIT_FILE = /\.(csv|tsv|xlsx|geojson|kml|kmz|tle|3le|kvn|xml|oem|zip)$/i;
const PIECE_BYTES = 2 ** 24;
const ENTRIES_NAMED = 5;

interface LibraryActions {
  /** What is under way, in words. */
  busy: Ref<string | undefined>;
  open: (scenarioId: number, revision?: Revision) => Promise<void>;
  /** Adds the scenario that `make` gives, and opens it. */
  create: (make: () => Promise<ScenarioEntry>) => Promise<void>;
  createExampleCampaign: () => Promise<void>;
  addFiles: (files: File[]) => Promise<void>;
  duplicate: (entry: ScenarioEntry) => Promise<void>;
  setArchived: (entries: ScenarioEntry[], archived: boolean) => Promise<void>;
  exportRevision: (revision: Revision) => Promise<void>;
  restoreRevision: (revision: Revision) => Promise<void>;
  backUp: () => Promise<void>;
  restoreBackup: (file: File) => Promise<void>;
}

const busy = ref<string>();

/** Each action shows its own failure. */
export function useLibraryActions(): LibraryActions {
  const [library, editor, navigation, feedback] = [useLibrary(), useEditor(), useNavigation(), useFeedback()];

  async function doing(what: string, action: () => Promise<unknown>): Promise<void> {
    busy.value = what;
    await feedback.attempt(action);
    busy.value = undefined;
  }

  async function select({ id }: ScenarioEntry): Promise<void> {
    await library.refresh();
    navigation.scenarioId = id;
  }

  const open: LibraryActions["open"] = (scenarioId, revision) =>
    doing("Opening", async () => {
      await editor.view(revision);
      navigation.openScenario(scenarioId);
    });

  async function addFile(file: File): Promise<void> {
    if (TABLE_OR_ORBIT_FILE.test(file.name))
      throw new InputError(
        `${file.name} is not a whole scenario. Create or open one, and drop the file on its editor.`,
      );
    const entry = await service.library.createFromFile({ file: await readPickedFile(file) });
    await select(entry);
    feedback.toast(`Added ${entry.name} to the library.`);
  }

  async function setArchived(entries: ScenarioEntry[], archived: boolean): Promise<void> {
    await doing(archived ? "Archiving" : "Restoring", async () => {
      for (const { id } of entries.flatMap(library.periodsOf))
        await service.library.setArchived({ scenarioId: id, archived });
      const what = entries.length === 1 ? entries[0].name : `${entries.length} scenarios`;
      const undo = { label: "Undo", run: () => void setArchived(entries, !archived) };
      feedback.toast(`${archived ? "Archived" : "Restored"} ${what}.`, "success", undo);
    });
  }

  return {
    busy,
    open,
    setArchived,
    create: (make) =>
      doing("Creating the scenario", async () => {
        const entry = await make();
        await library.refresh();
        await open(entry.id);
      }),
    createExampleCampaign: () =>
      doing("Planning three days", async () => {
        const { scenarioId, runId } = await service.campaigns.createExample();
        await Promise.all([library.refresh(), useRuns().refresh()]);
        Object.assign(navigation, { scenarioId, runId, view: "campaign" });
      }),
    async addFiles(files) {
      for (const file of files) await doing(`Reading ${file.name}`, () => addFile(file));
    },
    duplicate: ({ id }) =>
      doing("Duplicating", async () => select(await service.library.duplicate({ scenarioId: id }))),
    exportRevision: ({ id }) =>
      doing("Exporting", () => feedback.tellSaved(() => service.library.exportRevision({ revisionId: id }))),
    restoreRevision: ({ id, number }) =>
      doing("Restoring", async () => {
        const { latest } = await service.library.restoreRevision({ revisionId: id });
        await library.refresh();
        await editor.view();
        feedback.toast(`Restored revision ${number} as revision ${latest.number}.`);
      }),
    backUp: () => doing("Backing up", () => feedback.tellSaved(() => service.library.backUp({}))),
    restoreBackup: (file) =>
      doing("Restoring the backup", async () => {
        const { name } = file;
        for (let offset = 0; offset === 0 || offset < file.size; offset += PIECE_BYTES) {
          const bytes = new Uint8Array(await file.slice(offset, offset + PIECE_BYTES).arrayBuffer());
          await service.library.stageBackup({ offset, file: { name, bytes } });
        }
        const sure = await feedback.confirm({
          title: "Replace the whole library?",
          message: [
            `Every scenario, run and approval is replaced by those in ${name}. A copy of the present library is kept in its folder.`,
            ...describeLoss(await service.library.checkStagedBackup({ name })),
          ].join("\n"),
          confirmLabel: "Replace library",
          danger: true,
        });
        await (sure ? service.library.restoreStagedBackup({ name }) : service.library.dropStagedBackup());
      }),
  };
}

function describeLoss(lost: LogEntry[]): string[] {
  if (lost.length === 0) return [];
  const lines = lost
    .slice(0, ENTRIES_NAMED)
    .map(
      ({ at, runId, scenarioName, action, person }) =>
        `• ${formatTime(at, "calendar", "minute")}: run ${runId} of ${scenarioName} ${action} by ${person}`,
    );
  return [
    `\nThe approvals log loses ${formatCount(lost.length, "entry", "entries")} that the backup lacks:`,
    ...lines,
    ...(lost.length > ENTRIES_NAMED ? ["• and earlier ones"] : []),
  ];
}
