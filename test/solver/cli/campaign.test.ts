import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { hour, SPOTLIGHT, systemScenario } from "../../support/campaigns.ts";
import { sarplan } from "../../support/cli.ts";
import { scratchFolder } from "../../support/service.ts";

it("keeps a campaign in one file, from the first orders to the report", () => {
  const folder = scratchFolder();
  const path = (name) => join(folder, name);
  const write = (name, ...lines) => (writeFileSync(path(name), lines.join("\n")), path(name));
  const desk = path("desk.json");
  const campaign = (...args) => sarplan("campaign", ...args);
  const statuses = (hours) =>
    JSON.parse(campaign("status", desk, "--at", hour(hours)).stdout).orders.map(({ id, status }) => `${id} ${status}`);
  const book = write(
    "book.csv",
    "Id,Mode,Lat,Lon,Status",
    `Rome,${SPOTLIGHT},41.9,12.5,New`,
    `Oslo,${SPOTLIGHT},59.9,10.7,Canceled`,
  );

  campaign("new", write("system.json", JSON.stringify(systemScenario())), "--out", desk);
  expect(campaign("import", desk, "--orders", book, "--at", hour(0), "--out", desk).stderr).toContain(
    "1 new, 0 amended, 1 cancelled",
  );
  campaign("scenario", desk, "--from", hour(0), "--until", hour(36), "--out", path("day.json"));
  sarplan("solve", path("day.json"), "--method", "scratch", "--out", path("plan.json"));
  expect(campaign("adopt", desk, path("day.json"), path("plan.json"), "--out", desk).status).toBe(0);
  expect(statuses(36)).toEqual(["Rome delivered", "Oslo cancelled"]);

  const asked = write("asked.csv", "Id,Mode,Lat,Lon", `Bern,${SPOTLIGHT},46.9,7.4`);
  expect(JSON.parse(campaign("quote", desk, "--orders", asked, "--at", hour(1)).stdout).quotes).toMatchObject([
    { order: "Bern", free: { firm: true } },
  ]);

  const before = readFileSync(desk, "utf8");
  const refused = campaign(
    "import",
    desk,
    "--flown",
    write("bad.csv", "request,result", "Paris,failed"),
    "--at",
    hour(36),
    "--out",
    desk,
  );
  expect([refused.status, readFileSync(desk, "utf8")]).toEqual([2, before]);
  campaign(
    "import",
    desk,
    "--flown",
    write("flown.csv", "request,result", "Rome,failed"),
    "--at",
    hour(36),
    "--out",
    desk,
  );
  expect(statuses(36)).toEqual(["Rome open", "Oslo cancelled"]);
});
