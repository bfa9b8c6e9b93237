import { packageOf } from "../../../../solver/files/export/package.ts";
import { releaseOf } from "../../../../solver/files/export/release.ts";
import { jsonText } from "../../../../solver/files/files.ts";
import { createHash } from "node:crypto";
import { planTaking } from "../../../support/plans.ts";
import { at, contact, opportunity, request, satellite, scenarioOf, span } from "../../../support/scenarios.ts";

export const AWKWARD = "=1+1 <b>";
export const sha256 = (content) => createHash("sha256").update(content).digest("hex");

/** R1 goes down in two pieces, R2 whole, and R3 stays on board. R4 is left out. */
export const scenario = scenarioOf({
  name: AWKWARD,
  satellites: [satellite("S1", { unavailable: [span(700, 800)] }), satellite("s1"), satellite(`../${AWKWARD}`)],
  stations: [{ id: "G1", latDeg: 67.9, lonDeg: 21 }, { id: AWKWARD }],
  users: [{ id: AWKWARD }],
  requests: [
    request("R1", { name: AWKWARD, sizeMbit: 30, user: AWKWARD, target: { latDeg: -16.5, lonDeg: 190.25 } }),
    request("R2", {
      name: 'Łódź, "old"\n]]> \u0001town',
      mode: "SPOT",
      value: 4,
      target: { latDeg: 51.8, lonDeg: 19.5 },
    }),
    request("R3", { name: "-2\n@SUM(A1)" }),
    request("R4", { name: "Left out" }),
  ],
  opportunities: [opportunity("O1", "R1", 10, 20), opportunity("O2", "R2", 40, 45), opportunity("O3", "R3", 300, 310)],
  contacts: [contact("C1", 30, 32), contact("C2", 100, 200, { station: AWKWARD }), contact("C3", 220, 240)],
});

const inOrder = planTaking(scenario, ["O1", "O2", "O3"]);
export const plan = { ...inOrder, upperBound: 7, acquisitions: [...inOrder.acquisitions].reverse() };
export const texts = { scenario: jsonText(scenario), plan: jsonText(plan) };

export const approval = {
  person: AWKWARD,
  at: at(0),
  note: "</dd><script>alert(1)</script>",
  scenarioSha256: sha256(texts.scenario),
  planSha256: sha256(texts.plan),
  stale: false,
};

export const draftPackage = () => packageOf(releaseOf(scenario, plan), texts);
export const approvedPackage = () => packageOf(releaseOf(scenario, plan, approval), texts);
