/** The commands of the native menu. The page carries them out and handles their keys, so this file imports nothing. */
export const COMMANDS = {
  "scenario.new": { menu: "File", label: "New scenario…", keys: "CmdOrCtrl+N" },
  "scenario.open": { menu: "File", label: "Open scenario file…", keys: "CmdOrCtrl+O" },
  "file.save": { menu: "File", label: "Save", keys: "CmdOrCtrl+S" },
  "plan.approve": { menu: "File", label: "Approve the plan…", keys: "CmdOrCtrl+Shift+A" },
  "plan.export": { menu: "File", label: "Export the plan…", keys: "CmdOrCtrl+E" },
  "view.library": { menu: "Go", label: "Library", keys: "CmdOrCtrl+1" },
  "view.editor": { menu: "Go", label: "Editor", keys: "CmdOrCtrl+2" },
  "view.run": { menu: "Go", label: "Run", keys: "CmdOrCtrl+3" },
  "view.plan": { menu: "Go", label: "Plan", keys: "CmdOrCtrl+4" },
  "view.history": { menu: "Go", label: "History", keys: "CmdOrCtrl+5" },
  "view.compare": { menu: "Go", label: "Compare", keys: "CmdOrCtrl+6" },
  "view.study": { menu: "Go", label: "Study", keys: "CmdOrCtrl+7" },
  "view.campaign": { menu: "Go", label: "Campaign", keys: "CmdOrCtrl+8" },
  "run.start": { menu: "Run", label: "Start a run", keys: "CmdOrCtrl+Enter" },
  "run.compare": { menu: "Run", label: "Compare methods", keys: "CmdOrCtrl+Shift+Enter" },
  "plan.continue": { menu: "Run", label: "Continue from the plan…", keys: "CmdOrCtrl+Shift+N" },
  "plan.replan": { menu: "Run", label: "Replan…", keys: "CmdOrCtrl+Shift+P" },
  "run.stop": { menu: "Run", label: "Stop the run", keys: "CmdOrCtrl+." },
  "prefs.theme": { menu: "View", label: "Switch theme", keys: "CmdOrCtrl+Shift+L" },
  "prefs.timeFormat": { menu: "View", label: "Switch calendar and day-of-year", keys: "CmdOrCtrl+Shift+U" },
  "help.shortcuts": { menu: "Help", label: "Keyboard shortcuts", keys: "F1" },
} as const;

export type CommandId = keyof typeof COMMANDS;
