import type { History, ImageOnBoard } from "../model/history.ts";
import { SIDES } from "../model/fields.ts";
import type { Request, Scenario } from "../model/scenario.ts";
import { toIso } from "../model/time.ts";
import { parseScenario } from "../model/validate.ts";
import { INTERVAL_FIELDS, number, text, time, type Field } from "./fields.ts";

/** What is on board, as telemetry gives it. With no request it is data that only has to come down. */
export type Telemetry = Pick<ImageOnBoard, "satellite" | "leftMbit"> & Partial<ImageOnBoard>;

const satellite = text("satellite", "Satellite", { refersTo: "satellites" });

/** The lists of a history that a planner can type. */
export const STATE_LISTS = {
  onBoard: {
    label: "On board",
    purpose: "What each satellite holds at the start. Leave the request empty for data that only has to come down.",
    fields: [
      satellite,
      text("request", "Request", { refersTo: "requests", whenEmpty: "other data" }),
      number("leftMbit", "Left to send", "Mbit"),
      time("acquired", "Acquired", { whenEmpty: "at the start" }),
    ],
  },
  acquisitions: {
    label: "Recent work",
    purpose: "The acquisitions of the last orbit count towards the profiles, and the last one gives the pointing.",
    fields: [
      satellite,
      ...INTERVAL_FIELDS,
      text("mode", "Mode", { refersTo: "modes" }),
      text("side", "Side", { choices: SIDES }),
      number("lookAngleDeg", "Look angle", "°"),
    ],
  },
  peakWindows: {
    label: "Peak windows",
    purpose: "The last window of each kind says when the next may start.",
    fields: [satellite, text("kind", "Kind", { choices: ["peak", "triplet"] }), time("start", "Start")],
  },
  stationUse: {
    label: "Stations",
    purpose: "When each station last received, for its turnaround.",
    fields: [text("station", "Station", { refersTo: "stations" }), satellite, time("end", "Until")],
  },
  quotaUsed: {
    label: "Quota used",
    purpose: "What each user has had in this quota period.",
    fields: [text("user", "User", { refersTo: "users" }), number("images", "Images"), number("mbit", "Data", "Mbit")],
  },
} satisfies Partial<Record<keyof History, { label: string; purpose: string; fields: Field[] }>>;

export type StateList = keyof typeof STATE_LISTS;

export function blankStateRow({ satellites, modes, stations, users, horizon }: Scenario, list: StateList): object {
  const before = (seconds: number): string => toIso(Date.parse(horizon.start) - 1000 * seconds);
  const [satellite, mode, station, user] = [satellites, modes, stations, users].map((rows) => rows?.[0]?.id);
  return {
    onBoard: { satellite, leftMbit: 0 },
    acquisitions: { satellite, start: before(70), end: before(60), mode, side: "right", lookAngleDeg: 30 },
    peakWindows: { satellite, kind: "peak", start: before(3600) },
    stationUse: { station, satellite, end: horizon.start },
    quotaUsed: { user, images: 0, mbit: 0 },
  }[list];
}

/** Replaces what is on board. Data with no request gets one, which has no target and so is never taken again. */
export function withOnBoard(scenario: Scenario, telemetry: Telemetry[]): Scenario {
  const ids = new Set(scenario.requests.map(({ id }) => id));
  const added: Request[] = [];
  const standIn = ({ satellite: holder, leftMbit }: Telemetry): string => {
    let id = `${holder} data`;
    for (let count = 2; ids.has(id); count++) id = `${holder} data ${count}`;
    ids.add(id);
    added.push({ id, name: "On board at the start", mode: scenario.modes[0]?.id, sizeMbit: leftMbit });
    return id;
  };
  const onBoard = telemetry
    .filter(({ leftMbit }) => leftMbit !== 0)
    .map((row) => ({ ...row, request: row.request ?? standIn(row), acquired: row.acquired ?? scenario.horizon.start }));
  return { ...scenario, requests: [...scenario.requests, ...added], history: { ...scenario.history, onBoard } };
}

/** Throws where the state contradicts itself or the scenario. */
export function withStartingState(scenario: Scenario, { onBoard, ...lists }: Record<StateList, object[]>): Scenario {
  const history = { ...scenario.history, ...lists } as History;
  return parseScenario(withOnBoard({ ...scenario, history }, onBoard as Telemetry[]));
}
