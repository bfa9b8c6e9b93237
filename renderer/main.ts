import "./no-eval.ts";
import "@fontsource-variable/inter/wght.css";
import "./styles/tokens.css";
import "./styles/base.css";
import { createPinia } from "pinia";
import { createApp } from "vue";
import App from "./App.vue";
import { onServiceEvent } from "./service.ts";
import { runCommand } from "./shell/commands.ts";
import { useFeedback } from "./stores/feedback.ts";
import { usePreferences } from "./stores/preferences.ts";

/** The key of a message that has to outlive a reload of the page. */
const RELOAD_NOTICE = "notice";

const app = createApp(App).use(createPinia());
const { attempt, reportError, toast } = useFeedback();
app.config.errorHandler = (error) => {
  console.error(error);
  reportError(error);
};
window.addEventListener("unhandledrejection", ({ reason }) => reportError(reason));
onServiceEvent("app.fault", ({ message }) => reportError(message));
onServiceEvent("app.command", runCommand);
onServiceEvent("library.replaced", ({ previousKeptAt }) => {
  sessionStorage.setItem(
    RELOAD_NOTICE,
    `The backup is restored. The library that it replaced is kept as ${previousKeptAt}.`,
  );
  location.reload();
});
const notice = sessionStorage.getItem(RELOAD_NOTICE);
sessionStorage.removeItem(RELOAD_NOTICE);
if (notice) toast(notice);
void attempt(usePreferences().restore).then(() => app.mount("#app"));
