/** The largest input that Sarplan accepts. */
export const LIMITS = {
  fileBytes: 256 * 1024 * 1024,
  nestingDepth: 64,
  requests: 200_000,
  orders: 200_000,
  occurrences: 10_000,
  opportunities: 1_000_000,
  contacts: 1_000_000,
  cells: 5_000_000,
  /** That access computation makes. With more, the file would be too large to read. */
  runs: 2_200_000,
  satellites: 1_000,
  stations: 10_000,
  modes: 1_000,
  squints: 161,
  users: 200_000,
  horizonDays: 60,
} as const;

/** What to do about a scenario whose windows would pass a limit. */
export function adviceOnLimit({ modes }: { modes: { squintsDeg?: number[] }[] }, table: string): string {
  const hasSquints = table === "opportunities" && modes.some(({ squintsDeg = [] }) => squintsDeg.length > 1);
  return `Shorten the horizon${hasSquints ? ", or give the modes fewer squints" : ""}.`;
}
