import { sumBy } from "../../solver/model/collections.ts";
import { overlaps, spanOf, toIso } from "../../solver/model/time.ts";
import { dueMs, imagesOf, sendMs } from "../../solver/rules/activities.ts";

const STEP_MS = 1000;

/**
 * Downlinks that meet every deadline and keep every memory within its size, or undefined where there are none. It tries
 * each way to spend each second of contact. For a satellite on its own that is a flow problem with whole-second data, so
 * finer pieces gain nothing. Two satellites that want one station at once also share it by whole seconds only.
 */
export function findDownlinks(scenario, fleet) {
  const images = fleet.flatMap((activities) => {
    const { satellite, carried } = activities;
    const crowded = sumBy(imagesOf(activities), (take) => take.request.sizeMbit) > satellite.memoryMbit;
    return imagesOf(activities)
      .map((take) => ({
        ...take,
        satellite,
        isCarried: carried.includes(take),
        dueMs: dueMs(take),
        leftMs: sendMs(satellite, take.request),
      }))
      .filter((image) => crowded || image.dueMs < Infinity);
  });
  if (images.some((image) => image.leftMs % STEP_MS !== 0)) throw new Error("Brute force needs whole seconds.");
  const steps = contactSteps(scenario, fleet, images);

  const storedMbit = (satellite, atMs) =>
    sumBy(
      images.filter((image) => image.satellite === satellite && image.startMs <= atMs),
      (image) => (image.leftMs * satellite.downlinkMbps) / 1000,
    );
  /** Whether the rules hold from one step's start to the next one's, with nothing more sent. */
  const holds = (afterMs, untilMs) =>
    images.every(
      ({ satellite, isCarried, startMs, dueMs, leftMs }) =>
        (leftMs === 0 || dueMs === Infinity || dueMs > untilMs) &&
        (isCarried ||
          startMs <= afterMs ||
          startMs > untilMs ||
          storedMbit(satellite, startMs) <= satellite.memoryMbit),
    );

  const turnaroundMs = Object.fromEntries(scenario.stations.map(({ id, turnaroundS = 0 }) => [id, 1000 * turnaroundS]));
  const isCostless = Object.values(turnaroundMs).every((ms) => ms === 0);
  const deadEnds = new Set();
  const search = (index, lastUses) => {
    if (!holds(steps[index - 1]?.startMs ?? -Infinity, steps[index]?.startMs ?? Infinity)) return undefined;
    if (index === steps.length) return [];
    const { startMs, endMs, sends } = steps[index];
    const turning = lastUses.filter((use) => use.endMs + turnaroundMs[use.station] > startMs);
    const state = `${index} ${images.map((image) => image.leftMs)} ${JSON.stringify(turning)}`;
    if (deadEnds.has(state)) return undefined;
    const isHeard = ({ station, satellite }) =>
      !turning.some((use) => use.station === station && use.satellite !== satellite);
    for (const together of matchings(
      sends.filter(({ image, contact }) => image.leftMs > 0 && isHeard(contact)),
      isCostless,
    )) {
      const uses = together.map(({ contact: { station, satellite } }) => ({ station, satellite, endMs }));
      for (const { image } of together) image.leftMs -= STEP_MS;
      const later = search(index + 1, [
        ...uses,
        ...turning.filter(({ station }) => !uses.some((use) => use.station === station)),
      ]);
      for (const { image } of together) image.leftMs += STEP_MS;
      const span = { start: toIso(startMs), end: toIso(endMs) };
      if (later)
        return [
          ...together.map((send) => ({ request: send.image.request.id, contact: send.contact.id, ...span })),
          ...later,
        ];
    }
    deadEnds.add(state);
  };
  return search(
    0,
    (scenario.history?.stationUse ?? []).map((use) => ({ ...use, endMs: Date.parse(use.end) })),
  );
}

/** Each second in which something could be sent, with what and through which contact. */
function contactSteps(scenario, fleet, images) {
  const sendsAt = new Map();
  const horizon = spanOf(scenario.horizon);
  for (const contact of scenario.contacts) {
    const { satellite, takes, pastTakes } = fleet.find((activities) => activities.satellite.id === contact.satellite);
    const busy = [
      ...(satellite.unavailable ?? []).map(spanOf),
      ...(scenario.stations.find(({ id }) => id === contact.station).unavailable ?? []).map(spanOf),
      ...(satellite.downlinkWhileImaging === false ? [...pastTakes, ...takes] : []),
      ...(scenario.version < 2
        ? []
        : [
            { startMs: -Infinity, endMs: horizon.startMs },
            { startMs: horizon.endMs, endMs: Infinity },
          ]),
    ];
    const open = spanOf(contact);
    for (let startMs = open.startMs; startMs < open.endMs; startMs += STEP_MS) {
      if (busy.some((span) => overlaps(span, { startMs, endMs: startMs + STEP_MS }))) continue;
      for (const image of images)
        if (
          image.satellite === satellite &&
          image.endMs <= startMs &&
          (image.request.stations?.includes(contact.station) ?? true)
        )
          sendsAt.set(startMs, [...(sendsAt.get(startMs) ?? []), { image, contact }]);
    }
  }
  return [...sendsAt]
    .map(([startMs, sends]) => ({ startMs, endMs: startMs + STEP_MS, sends }))
    .sort((a, b) => a.startMs - b.startMs);
}

/** The sets of sends that can share a second. Where sending more never hurts, only those that leave room for no other. */
function matchings(sends, isCostless) {
  const clash = (a, b) => a.contact.satellite === b.contact.satellite || a.contact.station === b.contact.station;
  const fits = (send, set) => !set.some((other) => clash(send, other));
  let sets = [[]];
  for (const send of sends) sets = [...sets, ...sets.filter((set) => fits(send, set)).map((set) => [...set, send])];
  return sets.filter((set) => !isCostless || !sends.some((send) => fits(send, set)));
}
