import { app, protocol, session } from "electron";
import { pageFile } from "../page-files.ts";

const SCHEME = "app";
export const PAGE_URL = `${SCHEME}://sarplan/`;

/** Must run before the app is ready. */
export function lockDownApp(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
  // No name resolves and no proxy is looked for, whichever part of Chromium asks.
  // A marker that Chromium does not know is itself looked up as a name.
  app.commandLine.appendSwitch("host-resolver-rules", "MAP * ^NOTFOUND");
  app.commandLine.appendSwitch("no-proxy-server");
  app.on("session-created", (created) => {
    // Spellcheck downloads a dictionary for each of its languages, even when it is off.
    created.setSpellCheckerEnabled(false);
    created.setSpellCheckerLanguages([]);
  });
  app.on("web-contents-created", (_, contents) => {
    contents.setWindowOpenHandler(() => ({ action: "deny" }));
    contents.setWebRTCIPHandlingPolicy("disable_non_proxied_udp");
    contents.on("will-attach-webview", (event) => event.preventDefault());
    // The page may reload itself, and go nowhere else.
    contents.on("will-navigate", (event, url) => {
      if (url !== PAGE_URL) event.preventDefault();
    });
  });
}

/** Serves the page from `folder`, and denies it every other address and every permission but copying text. */
export function lockDownSession(folder: string): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const file = url.startsWith(PAGE_URL) ? await pageFile(folder, new URL(url).pathname) : undefined;
    return file ? new Response(file.body, { headers: file.headers }) : new Response("Not found", { status: 404 });
  });
  const { defaultSession } = session;
  const allowed = (permission: string): boolean => permission === "clipboard-sanitized-write";
  defaultSession.setPermissionRequestHandler((_, permission, answer) => answer(allowed(permission)));
  defaultSession.setPermissionCheckHandler((_, permission) => allowed(permission));
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) => answer({ cancel: !url.startsWith(PAGE_URL) }));
  defaultSession.on("will-download", (event) => event.preventDefault());
}
