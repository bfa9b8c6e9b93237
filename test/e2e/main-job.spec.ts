import { test } from "./support/app.ts";
import { doMainJob } from "./support/main-job.ts";

const TITLE = "import, run both, compare, restart, history, save";

test(TITLE, ({ app }) => doMainJob(app));

test.describe("on the loopback page", () => {
  test.use({ host: "loopback" });
  test(TITLE, ({ app }) => doMainJob(app));
});
