// jest's global setup for the browser tests. With no browser they fail; they are never skipped.
const { existsSync } = require("node:fs");
const path = require("node:path");

const ON_PATH = ["google-chrome", "google-chrome-stable", "microsoft-edge", "chromium", "chromium-browser"];
const ON_MAC = ["Google Chrome", "Microsoft Edge", "Chromium"];
const ON_WINDOWS = [
  "Google/Chrome/Application/chrome.exe",
  "Microsoft/Edge/Application/msedge.exe",
  "Chromium/Application/chrome.exe",
];

function installedBrowser({ PATH = "", PROGRAMFILES, LOCALAPPDATA, "PROGRAMFILES(X86)": x86 }) {
  const within = (folders, names) =>
    names.flatMap((name) => folders.filter(Boolean).map((folder) => path.join(folder, name)));
  return [
    ...within([PROGRAMFILES, x86, LOCALAPPDATA], ON_WINDOWS),
    ...ON_MAC.map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
    ...within(PATH.split(path.delimiter), ON_PATH),
  ].find((file) => existsSync(file));
}

function packagedBrowser() {
  if (process.platform === "linux" && process.arch === "x64")
    return require("@sparticuz/chromium").executablePath();
  throw new Error("The browser tests need Chrome, Edge or Chromium. Install one, or set CHROME_PATH to it.");
}

module.exports = async () => {
  process.env.CHROME_PATH ||= installedBrowser(process.env) ?? (await packagedBrowser());
};
