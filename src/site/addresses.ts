/** The address in manifest.xml and dist/functions.json. The command line swaps it for the real one. */
export const BUILT_URL = "https://localhost:3000/";

/** Microsoft allows a deployed add-in to load Office.js only from here. */
export const OFFICE_JS_URL = "https://appsforoffice.microsoft.com/lib/1/hosted/office.js";
