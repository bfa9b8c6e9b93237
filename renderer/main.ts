import "./no-eval.ts";
import "@fontsource-variable/inter/wght.css";
import "./styles/tokens.css";
import "./styles/base.css";
import { createPinia } from "pinia";
import { createApp } from "vue";
import App from "./App.vue";
import { formatCount } from "../solver/model/text/format.ts";
import { onServiceEvent } from "./service.ts";
import { runCommand } from "./shell/commands.ts";
import { watchForLeaving } from "./shell/leaving.ts";
import { useEditor } from "./stores/editor.ts";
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
onServiceEvent("library.replaced", ({ previousKeptAt, approvalsLost }) => {
  const lost =
    approvalsLost > 0
      ? `, with ${formatCount(approvalsLost, "entry", "entries")} of the approvals log that the backup lacks,`
      : "";
  sessionStorage.setItem(
    RELOAD_NOTICE,
    `The backup is restored. The library that it replaced${lost} is kept as ${previousKeptAt}.`,
  );
  location.reload();
});
watchForLeaving(() => useEditor().settled());
const notice = sessionStorage.getItem(RELOAD_NOTICE);
sessionStorage.removeItem(RELOAD_NOTICE);
if (notice) toast(notice);
void attempt(usePreferences().restore).then(() => app.mount("#app"));
