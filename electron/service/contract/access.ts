import { documentText, takes } from "./method.ts";

export const accessContract = {
  /** Gives AccessWindows as JSON for the editor's unsaved scenario, whose windows may be left out. Progress is 0 to 1. */
  compute: takes({ scenario: documentText }).returns<string, number>(),
};
