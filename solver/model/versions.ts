import { VERSION_2_FIELDS, type Request, type Scenario } from "./scenario.ts";

type Table = keyof typeof VERSION_2_FIELDS;

/** What access computation writes in either version. These only describe an opportunity, and no rule of version 1 reads them. */
const GEOMETRY: readonly string[] = ["incidenceDeg", "pass", "azimuthDeg"];

/** Changes the fields of a version 1 scenario that version 2 would read. Rows that have none keep their identity. */
export function mapOwnFields(
  scenario: Scenario,
  rename: (table: Table, field: string, value: unknown) => string | undefined,
): Scenario {
  let next = scenario;
  for (const [table, fields] of Object.entries(VERSION_2_FIELDS) as [Table, string[]][]) {
    const hasAny = (row: object): boolean =>
      fields.some((field) => field in row && rename(table, field, row[field as never]) !== field);
    const rows: object[] = scenario[table];
    if (!rows.some(hasAny)) continue;
    const renamed = (row: object): object =>
      Object.fromEntries(
        Object.entries(row).flatMap(([field, value]) => {
          const name = fields.includes(field) ? rename(table, field, value) : field;
          return name === undefined ? [] : [[name, value]];
        }),
      );
    next = { ...next, [table]: rows.map((row) => (hasAny(row) ? renamed(row) : row)) };
  }
  return next;
}

/**
 * The scenario as the rules see it. In a version 1 file, fields with the names of version 2 are the user's own and mean
 * nothing, so they are left out. Whatever reads a field of version 2 goes through here first.
 */
export function meaningOf(scenario: Scenario): Scenario {
  if (scenario.version >= 2) return scenario;
  const next = mapOwnFields(scenario, (table, field) =>
    table === "opportunities" && GEOMETRY.includes(field) ? field : undefined,
  );
  return next.history === undefined && next.orders === undefined
    ? next
    : { ...next, history: undefined, orders: undefined };
}

/** The requests that can still be taken: all but those whose images are on board. */
export function openRequestsOf(scenario: Scenario): Request[] {
  const { requests, history } = meaningOf(scenario);
  const onBoard = new Set(history?.onBoard?.map(({ request }) => request));
  return onBoard.size > 0 ? requests.filter(({ id }) => !onBoard.has(id)) : requests;
}

/** Leaves out all but one variant of each order: the one flown or taken, or else the first. The rest are only other ways to the same end. */
export function withOneVariant(
  { history }: Scenario,
  requests: Request[],
  isTaken: (request: Request) => boolean,
): Request[] {
  const varied = requests.filter(({ order, variant }) => order !== undefined && variant !== undefined);
  if (varied.length === 0) return requests;
  const choices = [...[...varied].reverse(), ...varied.filter(isTaken), ...(history?.variants ?? [])];
  const chosen = new Map(choices.map(({ order, variant }) => [order, variant]));
  return requests.filter(({ order, variant }) => variant === undefined || (chosen.get(order) ?? variant) === variant);
}
