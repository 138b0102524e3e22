import { metadata } from "../functions/metadata";
import { BUILT_URL } from "./addresses";
import { taskpanePage } from "./taskpane-page";

/** The files of dist/ that are generated from the catalogue, by path. */
export function generatedFiles(): Record<string, string> {
  return {
    "functions.json": JSON.stringify(metadata(BUILT_URL)),
    "taskpane.html": taskpanePage,
  };
}
