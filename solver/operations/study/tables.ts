import { formatNumber, formatPercent, NONE } from "../../model/text/format.ts";
import { gainOver } from "../../model/objective.ts";
import type { ScenarioStudy, Sizes, StudyStep } from "./steps.ts";

/** What each mark beside a figure says. */
export const MARKS = {
  tightest: { sign: "*", meaning: "the tightest bound of its row" },
  relaxed: { sign: "~", meaning: "the labelling was relaxed, so the bound may be looser than its relaxation allows" },
  unfinished: { sign: "!", meaning: "the run was cut short by its time limit or a stop" },
} as const;

export type Mark = keyof typeof MARKS;

export interface StudyCell {
  /** Undefined where it has not been measured. */
  figure?: number;
  text: string;
  marks: Mark[];
  /** The run behind the figure. */
  step?: StudyStep;
}

export interface StudyTable {
  /** Names the table in CSV and JSON, as `key` does a column. */
  key: string;
  title: string;
  note: string;
  columns: { key: string; heading: string }[];
  /** Those that its cells can bear. */
  marks: Mark[];
  cellsOf(study: ScenarioStudy): StudyCell[];
}

const twoPlaces = new Intl.NumberFormat("en-US", { minimumFractionDigits: 2, maximumFractionDigits: 2 });

function cell(figure: number | undefined, format: (figure: number) => string = formatNumber): StudyCell {
  return { figure, text: figure === undefined ? NONE : format(figure), marks: [] };
}

function runCell({ runs }: ScenarioStudy, step: StudyStep): StudyCell {
  const { value, upperBound, labelling, stopReason } = runs[step] ?? {};
  const shown = upperBound === undefined ? cell(value) : cell(upperBound, twoPlaces.format);
  if (labelling?.exact === false) shown.marks.push("relaxed");
  if (shown.figure !== undefined && !["converged", "finished", "optimal"].includes(stopReason ?? ""))
    shown.marks.push("unfinished");
  return { ...shown, step };
}

function boundsTable(
  key: string,
  title: string,
  note: string,
  headings: Partial<Record<StudyStep, string>>,
): StudyTable {
  const steps = Object.keys(headings) as StudyStep[];
  return {
    key,
    title,
    note,
    columns: steps.map((step) => ({ key: step, heading: headings[step]! })),
    marks: ["tightest", "relaxed", "unfinished"],
    cellsOf(study) {
      const cells = steps.map((step) => runCell(study, step));
      const lowest = Math.min(...cells.map(({ figure }) => figure ?? Infinity));
      // Bounds that read the same share the mark.
      for (const { text, marks } of cells) if (text === twoPlaces.format(lowest)) marks.unshift("tightest");
      return cells;
    },
  };
}

const BEING_COUNTED: StudyCell = { text: "…", marks: [] };

const SIZE_HEADINGS: Record<keyof Sizes, string> = {
  requests: "|W|",
  spotlight: "Spotlight",
  widefield: "Widefield",
  meanNodes: "Mean |V|",
  meanUsableNodes: "Usable |V|",
  meanArcs: "Mean |A|",
};

/** The paper's four tables. */
export const STUDY_TABLES: StudyTable[] = [
  {
    key: "table1",
    title: "Table 1. Size of the networks",
    note: "|W| counts requests. |V| and |A| are the nodes and the stored arcs of a satellite.",
    columns: Object.entries(SIZE_HEADINGS).map(([key, heading]) => ({ key, heading })),
    marks: [],
    cellsOf: ({ sizes }) =>
      Object.keys(SIZE_HEADINGS).map((key) =>
        sizes
          ? cell(sizes[key as keyof Sizes], key.startsWith("mean") ? twoPlaces.format : formatNumber)
          : BEING_COUNTED,
      ),
  },
  boundsTable("table2", "Table 2. Upper bounds", "No valid plan is worth more than any of these.", {
    memory: "Memory",
    profiles: "Profiles",
    peak: "Peak",
    combined: "Combined",
  }),
  boundsTable("table3", "Table 3. Trains of orbits", "The peak bound, with its limit checked on Z trains of orbits.", {
    peak: "Z = 1",
    peakZ2: "Z = 2",
    peakZ3: "Z = 3",
  }),
  {
    key: "table4",
    title: "Table 4. Guided against from scratch",
    note: "The values of valid plans. The gap is what guided gains, as a share of scratch.",
    columns: [
      { key: "guided", heading: "Guided" },
      { key: "scratch", heading: "Scratch" },
      { key: "gapPercent", heading: "Gap" },
    ],
    marks: ["unfinished"],
    cellsOf(study: ScenarioStudy): StudyCell[] {
      const [guided, scratch] = [runCell(study, "guided"), runCell(study, "scratch")];
      const gain = guided.figure === undefined ? undefined : gainOver(guided.figure, scratch.figure ?? 0);
      const percent = gain === undefined ? undefined : Math.round(gain * 1e4) / 100;
      return [guided, scratch, cell(percent, (figure) => formatPercent(figure / 100, 2))];
    },
  },
];

/** The marks that some cell of a study bears, for its legend. */
export function marksUsed(studies: ScenarioStudy[]): Mark[] {
  const cells = STUDY_TABLES.flatMap((table) => studies.flatMap((study) => table.cellsOf(study)));
  return (Object.keys(MARKS) as Mark[]).filter((mark) => cells.some(({ marks }) => marks.includes(mark)));
}
