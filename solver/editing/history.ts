import type { Fault } from "../model/errors.ts";
import { TABLE_NAMES, type Scenario } from "../model/scenario.ts";
import { faultsSince } from "./live-faults.ts";
import { rowsOf, type Row } from "./tables.ts";

const MOST_STEPS = 200;
/** Steps share the rows that they leave alone. This caps the memory that the others hold, at about 500 MB. */
const MOST_ROWS_HELD = 2_000_000;
const POINTERS_PER_ROW = 32;

interface Step {
  label: string;
  scenario: Scenario;
  faults: Fault[];
  /** The latest scenario up to this one that has no fault. */
  sound: Scenario;
  rowsHeld: number;
}

/** The first step is the state before any edit that can still be undone. */
export interface UndoHistory {
  steps: readonly Step[];
  position: number;
}

function rowsHeldBy(after: Scenario, before: Scenario): number {
  let held = 0;
  for (const table of TABLE_NAMES) {
    const [rows, oldRows]: Row[][] = [rowsOf(after, table), rowsOf(before, table)];
    if (rows === oldRows) continue;
    held += rows.length / POINTERS_PER_ROW;
    for (let index = 0; index < rows.length; index++) if (rows[index] !== oldRows[index]) held++;
  }
  return held;
}

/** Takes a valid scenario. */
export function startHistory(scenario: Scenario): UndoHistory {
  return { steps: [{ label: "", scenario, faults: [], sound: scenario, rowsHeld: 0 }], position: 0 };
}

/** `keepsValid` spares the validation of a bulk edit that cannot make a fault, such as computing access. */
export function recordStep(
  { steps, position }: UndoHistory,
  label: string,
  scenario: Scenario,
  keepsValid = false,
): UndoHistory {
  const before = steps[position];
  const faults = keepsValid && before.faults.length === 0 ? [] : faultsSince(before.sound, scenario);
  const sound = faults.length === 0 ? scenario : before.sound;
  const kept = [{ label, scenario, faults, sound, rowsHeld: rowsHeldBy(scenario, before.scenario) }];
  let rowsHeld = 0;
  for (let index = position; index >= 0 && kept.length <= MOST_STEPS && rowsHeld <= MOST_ROWS_HELD; index--) {
    rowsHeld += kept[0].rowsHeld;
    kept.unshift(steps[index]);
  }
  return { steps: kept, position: kept.length - 1 };
}
