import { removeRows } from "../editing/remove.ts";
import { ROW_NOUNS, rowsOf } from "../editing/tables.ts";
import { isAccessStale } from "../geometry/digest.ts";
import { hasOrbit } from "../geometry/orbit.ts";
import { elementsInWidestGap } from "../geometry/phasing.ts";
import { computeAccess } from "../geometry/windows.ts";
import { indexById } from "../model/collections.ts";
import { InputError } from "../model/errors.ts";
import { quoted } from "../model/faults.ts";
import { commandedIn } from "../model/freezes.ts";
import { isFromOrder, type Satellite, type Scenario, type TableName, type User } from "../model/scenario.ts";
import { scenarioFaults } from "../model/validate.ts";
import { meaningOf, ordersOf } from "../model/versions.ts";
import type { Change, ScaledField } from "../model/what-if.ts";
import { withFlyableFreezes } from "../operations/planning/flyable-freezes.ts";
import { describeChange } from "./words.ts";

/** A whole number times a factor can land a hair below the whole number that it should be. */
const wholePart = (figure: number): number => Math.floor(figure + 1e-9);

const SCALERS: Record<ScaledField, (satellite: Satellite, factor: number) => Partial<Satellite>> = {
  memoryMbit: ({ memoryMbit }, factor) => ({ memoryMbit: memoryMbit * factor }),
  downlinkMbps: ({ downlinkMbps }, factor) => ({ downlinkMbps: downlinkMbps * factor }),
  widefieldS: ({ profile }, factor) => ({ profile: { ...profile, widefieldS: profile.widefieldS * factor } }),
  spotlightCount: ({ profile }, factor) => ({
    profile: { ...profile, spotlightCount: wholePart(profile.spotlightCount * factor) },
  }),
  peakWorkloadS({ profile }, factor) {
    const windows = (["peak", "triplet"] as const).flatMap((kind) =>
      profile[kind] ? [[kind, { ...profile[kind], workloadS: profile[kind].workloadS * factor }]] : [],
    );
    return { profile: { ...profile, ...Object.fromEntries(windows) } };
  },
  capacityWh: ({ battery }, factor) => {
    if (!battery) return {};
    // The floor is a reserve for other work, so only what lies above it grows.
    const { capacityWh, floorWh = 0, initialWh } = battery;
    const scaled = (wattHours: number): number =>
      Math.min(wattHours, floorWh) + Math.max(0, wattHours - floorWh) * factor;
    return {
      battery: {
        ...battery,
        capacityWh: scaled(capacityWh),
        ...(initialWh !== undefined && { initialWh: scaled(initialWh) }),
      },
    };
  },
  chargeW: ({ battery }, factor) => (battery ? { battery: { ...battery, chargeW: battery.chargeW * factor } } : {}),
  slewDegPerS: ({ setup }, factor) => ({
    setup: {
      ...setup,
      slewDegPerS: setup.slewDegPerS * factor,
      ...(setup.slewDegPerS2 && { slewDegPerS2: setup.slewDegPerS2 * factor ** 2 }),
    },
  }),
  setupS: ({ setup: { baseS, modeChangeS, sideChangeS, slewDegPerS, ...own } }, factor) => ({
    setup: {
      ...own,
      baseS: baseS * factor,
      modeChangeS: modeChangeS * factor,
      sideChangeS: sideChangeS * factor,
      slewDegPerS: slewDegPerS / factor,
      ...(own.slewDegPerS2 && { slewDegPerS2: own.slewDegPerS2 / factor ** 2 }),
      ...(own.leastS && { leastS: own.leastS * factor }),
    },
  }),
};

function known(scenario: Scenario, table: TableName, ids: string[]): Set<string> {
  const rows = indexById<{ id: string }>(rowsOf(scenario, table));
  const stranger = ids.find((id) => !rows.has(id));
  if (stranger !== undefined) throw new InputError(`The scenario has no ${ROW_NOUNS[table]} ${quoted(stranger)}.`);
  return new Set(ids);
}

function withQuota({ maxImages, maxMbit, ...user }: User, factor?: number): User {
  if (factor === undefined) return user;
  return {
    ...user,
    ...(maxImages !== undefined && { maxImages: wholePart(maxImages * factor) }),
    ...(maxMbit !== undefined && { maxMbit: maxMbit * factor }),
  };
}

/** Computes the windows of what is new, and leaves all others as they are, out of date or not. */
function withNewWindows(before: Scenario, next: Scenario, recuts = false): Scenario {
  const [satellites, stations] = [indexById(before.satellites), indexById(before.stations)];
  const { orders = [], requests } = meaningOf(before);
  // A new satellite brings other tracks and strips, so orders are expanded anew.
  const keptOrders = new Set(
    next.satellites.length <= satellites.size ? orders.filter(({ area }) => !(recuts && area)).map(({ id }) => id) : [],
  );
  const standing = indexById(requests.filter((request) => !isFromOrder(request) || keptOrders.has(request.order!)));
  const { scenario } = computeAccess(next, {
    keptOrders,
    holds: (window) =>
      satellites.has(window.satellite) &&
      ("station" in window ? stations.has(window.station) : standing.has(window.request)),
  });
  return isAccessStale(before) ? { ...scenario, accessDigest: before.accessDigest } : scenario;
}

function withCopies(scenario: Scenario, like: string, count: number): Scenario {
  known(scenario, "satellites", [like]);
  const { unavailable: _, eclipses: _eclipses, ...model } = indexById(scenario.satellites).get(like)!;
  const satellites = [...scenario.satellites];
  for (let number = 2; satellites.length < scenario.satellites.length + count; number++) {
    const id = `${like}-${number}`;
    if (!satellites.some((other) => other.id === id))
      satellites.push({ ...model, id, ...elementsInWidestGap(model, satellites, Date.parse(scenario.horizon.start)) });
  }
  return { ...scenario, satellites };
}

function changed(scenario: Scenario, change: Change): Scenario {
  switch (change.kind) {
    case "scale":
      return {
        ...scenario,
        satellites: meaningOf(scenario).satellites.map((own) => ({
          ...own,
          ...SCALERS[change.field](own, change.factor),
        })),
      };
    case "add-stations":
      return { ...scenario, stations: [...scenario.stations, ...change.stations] };
    case "add-satellites":
      return withCopies(scenario, change.like, change.count);
    case "remove-stations":
      return removeRows(scenario, "stations", known(scenario, "stations", change.ids)).scenario;
    case "remove-satellites":
      return removeRows(scenario, "satellites", known(scenario, "satellites", change.ids)).scenario;
    case "lift-quotas": {
      const ids = known(scenario, "users", change.ids);
      return {
        ...scenario,
        users: scenario.users!.map((user) => (ids.has(user.id) ? withQuota(user, change.factor) : user)),
      };
    }
  }
}

/** The changed scenario, without the windows of what it adds. It throws where the change is impossible. */
export function checkedChange(scenario: Scenario, change: Change): Scenario {
  const next = changed(scenario, change);
  // No change here can break a window's row, and windows are most of the work.
  const faults = scenarioFaults({ ...next, opportunities: [], contacts: [] });
  if (faults.length > 0) throw new InputError(`The case "${describeChange(change)}" is impossible:`, faults);
  return next;
}

/** Strips are as long as the satellites can fly, so a change to that cuts areas anew, as the same edit would. */
function recutsAreas(scenario: Scenario, change: Change): boolean {
  const bears =
    change.kind === "remove-satellites" ||
    (change.kind === "scale" && ["memoryMbit", "widefieldS"].includes(change.field));
  return (
    bears &&
    ordersOf(scenario).some(({ area }) => area) &&
    scenario.satellites.every(hasOrbit) &&
    checkedChange(scenario, change).satellites.length > 0
  );
}

export function applyChange(scenario: Scenario, change: Change): Scenario {
  const next = checkedChange(scenario, change);
  const recuts = recutsAreas(scenario, change);
  return withFlyableFreezes(recuts || change.kind.startsWith("add-") ? withNewWindows(scenario, next, recuts) : next)
    .scenario;
}

/** 1 where every plan of the scenario has its like after the change, −1 where it is the other way round, and else 0. */
export function directionOf(scenario: Scenario, change: Change): number {
  // Frozen commands that no longer fit are dropped, so the two may have different duties.
  if (recutsAreas(scenario, change) || commandedIn(meaningOf(scenario)).length > 0) return 0;
  if (change.kind === "scale") return change.factor >= 1 === (change.field !== "setupS") ? 1 : -1;
  if (change.kind === "lift-quotas") return (change.factor ?? Infinity) >= 1 ? 1 : -1;
  const { orders, history } = meaningOf(scenario);
  if (change.kind === "add-satellites") return orders?.length ? 0 : 1;
  // What a satellite owes goes with it.
  return change.kind === "add-stations" ? 1 : history ? 0 : -1;
}
