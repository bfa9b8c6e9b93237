// Usage: npm run soak [-- KILLS [SEED]]
import { launchApp } from "../e2e/support/app.ts";
import { soak } from "../e2e/support/soak.ts";

const [kills = 100, seed = 1] = process.argv.slice(2).map(Number);
const app = await launchApp();
try {
  const onKill = (kill) => console.error(`kill ${kill} of ${kills}: the library is whole`);
  const counts = await soak(app, { kills, seed, onKill });
  console.log(`${kills} kills on the ${app.host} host, seed ${seed}. Nothing acknowledged was lost.`);
  console.table(counts);
} finally {
  await app.close();
}
