import type { Nodes, Requests, SatelliteData } from "./problem.ts";
import { longestSetupMs } from "./setup.ts";

/** Fills in which nodes belong to each satellite and to each request. */
export function indexNodes(nodes: Nodes, satellites: SatelliteData[], requests: Requests): void {
  let node = 0;
  satellites.forEach((satellite, index) => {
    let [lowestDeg, highestDeg] = [Infinity, -Infinity];
    for (satellite.firstNode = node; node < nodes.count && nodes.satellite[node] === index; node++) {
      lowestDeg = Math.min(lowestDeg, nodes.lookAngleDeg[node]);
      highestDeg = Math.max(highestDeg, nodes.lookAngleDeg[node]);
    }
    satellite.endNode = node;
    satellite.longestSetupMs = longestSetupMs(satellite, Math.max(0, highestDeg - lowestDeg));
  });

  const { firstOption } = requests;
  for (const request of nodes.request) firstOption[request + 1]++;
  for (let request = 0; request < requests.count; request++) firstOption[request + 1] += firstOption[request];
  const nextOption = firstOption.slice();
  requests.options = new Int32Array(nodes.count);
  nodes.request.forEach((request, option) => (requests.options[nextOption[request]++] = option));
}
