import { PASSES, SIDES } from "../../model/fields.ts";
import type { Area, Order } from "../../model/order.ts";
import type { Random } from "../../model/random.ts";
import { toIso } from "../../model/time.ts";
import type { Place } from "../earth.ts";
import { destination } from "../footprint.ts";
import { START_MS } from "./constellation.ts";
import { requestsFor } from "./demand.ts";
import type { Preset } from "./presets.ts";

const CORNERS = 9;
const RADIUS_KM = [25, 110] as const;
/** An area is worth about as much as the scenes that it would take. */
const KM2_PER_SCENE = 1600;
const CHANCES = { line: 0.1, allOrNothing: 0.2, sameGeometry: 0.5, limits: 0.3, latency: 0.15 };

function areaAround(centre: Place, radiusKm: number, random: Random): Area {
  const ring = Array.from({ length: CORNERS }, (_, corner) =>
    destination(centre, (-360 * corner) / CORNERS, radiusKm * random.between(0.6, 1)),
  );
  return random.chance(CHANCES.line)
    ? { type: "LineString", coordinates: ring.slice(0, 5) }
    : { type: "Polygon", coordinates: [[...ring, ring[0]]] };
}

function someLimits(random: Random): Partial<Order> {
  const minIncidenceDeg = 20 + random.below(20);
  return random.pick([
    { side: random.pick([...SIDES]) },
    { pass: random.pick([...PASSES]) },
    { minIncidenceDeg, maxIncidenceDeg: minIncidenceDeg + 15 },
  ]);
}

export function ordersFor(preset: Preset, random: Random): Order[] {
  const { areas, series } = preset.orders!;
  const everyS = 86_400;
  return requestsFor(preset, random).map(({ sizeMbit: _, target, ...terms }, index): Order => {
    const order = { ...terms, id: `O${index + 1}`, ...(random.chance(CHANCES.latency) && { latencyS: 6 * 3600 }) };
    if (index < areas) {
      const radiusKm = random.between(...RADIUS_KM);
      const mode = order.mode === "SPOTLIGHT" ? "STRIPMAP" : order.mode;
      const value = order.value! * Math.ceil((2 * radiusKm ** 2) / KM2_PER_SCENE);
      return {
        ...order,
        mode,
        value,
        area: areaAround(target!, radiusKm, random),
        ...(random.chance(CHANCES.allOrNothing) && { allOrNothing: true }),
      };
    }
    if (index >= areas + series) return { ...order, target, ...(random.chance(CHANCES.limits) && someLimits(random)) };
    const repeat = { start: toIso(START_MS), everyS, count: preset.days ?? 1 };
    return {
      ...order,
      target,
      repeat,
      ...(random.chance(CHANCES.sameGeometry) && { sameGeometryDeg: random.pick([2, 5, 10]) }),
    };
  });
}
