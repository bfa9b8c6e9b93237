import { csvText, type Columns } from "./csv.ts";
import { jsonText } from "../files.ts";
import type { ScenarioStudy, StudyFormat } from "../../operations/study/steps.ts";
import { MARKS, marksUsed, STUDY_TABLES, type Mark, type StudyTable } from "../../operations/study/tables.ts";

function tableText(table: StudyTable, studies: ScenarioStudy[]): string {
  const cells = studies.map((study) => table.cellsOf(study));
  const markWidth = Math.max(0, ...cells.flat().map(({ marks }) => marks.length));
  const marked = (text: string, marks: Mark[] = []): string =>
    text.replace("−", "-").replace("\u00a0", " ") +
    marks
      .map((mark) => MARKS[mark].sign)
      .join("")
      .padEnd(markWidth);
  const rows = [
    ["Scenario", ...table.columns.map(({ heading }) => marked(heading))],
    ...studies.map(({ name }, row) => [
      name.replace(/\p{Cc}/gu, " "),
      ...cells[row].map(({ text, marks }) => marked(text, marks)),
    ]),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const lines = rows.map((row) =>
    row
      .map((text, column) => (column === 0 ? text.padEnd(widths[0]) : text.padStart(widths[column])))
      .join("  ")
      .trimEnd(),
  );
  return [table.title, table.note, "", ...lines].join("\n");
}

function asText(studies: ScenarioStudy[]): string {
  const legend = marksUsed(studies).map((mark) => `${MARKS[mark].sign} ${MARKS[mark].meaning}`);
  return `${[...STUDY_TABLES.map((table) => tableText(table, studies)), legend.join("\n")].join("\n\n").trimEnd()}\n`;
}

/** The keys of the columns whose cells bear a mark. */
function keysMarked(table: StudyTable, study: ScenarioStudy, mark: Mark): string[] {
  const cells = table.cellsOf(study);
  return table.columns.filter((_, column) => cells[column].marks.includes(mark)).map(({ key }) => key);
}

/** One row per scenario, with the four tables side by side. */
function asCsv(studies: ScenarioStudy[]): string {
  const columns: Columns<ScenarioStudy> = { scenario: ({ name }) => name };
  for (const table of STUDY_TABLES) {
    table.columns.forEach(
      ({ key }, column) => (columns[`${table.key}.${key}`] = (study) => table.cellsOf(study)[column].figure),
    );
    for (const mark of table.marks)
      columns[`${table.key}.${mark}`] = (study) => keysMarked(table, study, mark).join(" ");
  }
  return csvText(columns, studies);
}

function asJson(studies: ScenarioStudy[]): string {
  const rowOf = (table: StudyTable, study: ScenarioStudy): object => ({
    scenario: study.name,
    ...Object.fromEntries(
      table.cellsOf(study).map(({ figure }, column) => [table.columns[column].key, figure ?? null]),
    ),
    ...Object.fromEntries(table.marks.map((mark) => [mark, keysMarked(table, study, mark)])),
  });
  return jsonText({
    format: "sarplan-study",
    version: 1,
    ...Object.fromEntries(STUDY_TABLES.map((table) => [table.key, studies.map((study) => rowOf(table, study))])),
    runs: studies.map(({ name, runs }) => ({ scenario: name, ...runs })),
  });
}

export function studyReport(studies: ScenarioStudy[], format: StudyFormat): string {
  return { text: asText, csv: asCsv, json: asJson }[format](studies);
}
