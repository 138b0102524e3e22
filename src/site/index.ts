import { helpPath, metadata } from "../functions/metadata";
import { BUILT_URL } from "./addresses";
import { helpPage, indexPage } from "./help-pages";
import { byCategory } from "./reference";
import { taskpanePage } from "./taskpane-page";

/** The files of dist/ that are generated from the catalogue, by path. */
export function generatedFiles(): Record<string, string> {
  const help = byCategory().flatMap(([, functions]) =>
    functions.map((fn) => [helpPath(fn), helpPage(fn, functions)]),
  );
  return {
    "functions.json": JSON.stringify(metadata(BUILT_URL)),
    "taskpane.html": taskpanePage,
    "index.html": indexPage(),
    ...Object.fromEntries(help),
  };
}
