import { setMaxListeners } from "node:events";
import { inUsersWords } from "../../db/errors.ts";
import { Library } from "../../db/library.ts";
import { InputError } from "../../solver/model/errors.ts";
import { quoted, shapeFaults } from "../../solver/model/faults.ts";
import type { SpawnJob } from "../jobs/job.ts";
import { createJobRunner } from "../jobs/runner.ts";
import { CampaignRecords } from "./campaigns/records.ts";
import { CaseQueue } from "./case-queue.ts";
import type { Call, Context, Handlers } from "./context.ts";
import { contract, type Domain, type Reply, type ServiceEvent } from "./contract/index.ts";
import type { Method } from "./contract/method.ts";
import { failureOf } from "./failure.ts";
import { accessHandlers } from "./handlers/access.ts";
import { appHandlers } from "./handlers/app.ts";
import { approvalsHandlers } from "./handlers/approvals.ts";
import { backupHandlers } from "./handlers/backups.ts";
import { campaignsHandlers } from "./handlers/campaigns.ts";
import { explainHandlers } from "./handlers/explain.ts";
import { exportsHandlers } from "./handlers/exports.ts";
import { importsHandlers } from "./handlers/imports.ts";
import { libraryHandlers } from "./handlers/library.ts";
import { rollHandlers } from "./handlers/rolls.ts";
import { runsHandlers } from "./handlers/runs.ts";
import { studyHandlers } from "./handlers/study.ts";
import { whatIfHandlers } from "./handlers/what-if.ts";
import type { Emit } from "./facilities.ts";
import { RunQueue } from "./run-queue.ts";

/** The service as a transport sees it. */
export interface OpenService {
  /** `method` is `domain.name`. Neither it nor `args` is trusted, and the promise never rejects. */
  call(method: unknown, args: unknown, call: Call): Promise<Reply>;
  /** A run or a what-if case is going on. */
  busy(): boolean;
  close(): void;
}

const handlersOf = (context: Context): { [D in Domain]: Handlers<D> } => ({
  app: appHandlers(context),
  library: { ...libraryHandlers(context), ...backupHandlers(context) },
  imports: importsHandlers(context),
  access: accessHandlers(context),
  runs: runsHandlers(context),
  study: studyHandlers(context),
  explain: explainHandlers(context),
  approvals: approvalsHandlers(context),
  campaigns: { ...campaignsHandlers(context), ...rollHandlers(context) },
  exports: exportsHandlers(context),
  whatIf: whatIfHandlers(context),
});

function byFullName<Entry>(domains: Record<Domain, object>): Map<unknown, Entry> {
  return new Map(
    Object.entries(domains).flatMap(([domain, methods]) =>
      Object.entries(methods).map(([name, entry]): [string, Entry] => [`${domain}.${name}`, entry]),
    ),
  );
}

/** Throws an InputError where the library in `folder` cannot be opened. */
export function openService(folder: string, spawnJob: SpawnJob, onEvent: (event: ServiceEvent) => void): OpenService {
  const library = new Library(folder);
  const closing = new AbortController();
  setMaxListeners(0, closing.signal);
  const runJob = createJobRunner(spawnJob, closing.signal);
  const emit: Emit = (name, payload) => onEvent({ name, payload } as ServiceEvent);
  const queue = new RunQueue({ library, runJob, emit });
  const cases = new CaseQueue({ library, runJob, emit, queue });
  const methods = byFullName<Method>(contract);
  const handlers = byFullName<(args: unknown, call: Call) => unknown>(
    handlersOf({ library, runJob, emit, queue, cases, records: new CampaignRecords({ library, runJob }) }),
  );

  return {
    async call(method, args, call) {
      try {
        const schema = methods.get(method)?.args;
        if (!schema) throw new InputError(`The service has no method ${quoted(method)}.`);
        const parsed = schema.safeParse(args);
        if (!parsed.success)
          throw new InputError(`The arguments of ${method} are not valid:`, shapeFaults(schema, args));
        return { result: await handlers.get(method)!(parsed.data, call) };
      } catch (error) {
        return { failure: failureOf(inUsersWords(error, library.file)) };
      }
    },
    busy: () => queue.busy || cases.busy,
    close() {
      if (closing.signal.aborted) return;
      queue.close();
      cases.close();
      closing.abort();
      library.close();
    },
  };
}
