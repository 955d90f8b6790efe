import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium, firefox } from "playwright-core";

export const LAPTOP = { width: 1366, height: 768 };

const QUIET = [
  "--disable-gpu",
  "--disable-background-networking",
  "--disable-quic",
  "--no-first-run",
  "--disable-component-update",
  "--disable-sync",
];

const BROWSERS = {
  chromium: { type: chromium, programs: ["chromium", "chromium-browser", "google-chrome"], options: { args: QUIET } },
  // This channel drives an ordinary Firefox, through WebDriver BiDi.
  firefox: { type: firefox, programs: ["firefox-esr", "firefox"], options: { channel: "moz-firefox" } },
};

/** The way to start "chromium" or "firefox"; undefined if it is not on the path. */
export function launcherOf(name) {
  const { type, programs, options } = BROWSERS[name];
  const executablePath = process.env.PATH.split(delimiter)
    .flatMap((folder) => programs.map((program) => join(folder, program)))
    .find(existsSync);
  return executablePath && (() => type.launch({ ...options, executablePath }));
}
