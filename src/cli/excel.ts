import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer, type Server } from "node:https";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { hasDesktopExcel, sideload } from "./desktop";
import { DIST } from "./package";
import { relocate } from "./relocate";
import { listen, staticFiles } from "./serve";

const webSteps = (manifest: string): string => `
To use it in Excel on the web:
  1. Open a workbook at https://excel.cloud.microsoft in a browser on this computer.
  2. Choose Home > Add-ins > More Settings (or More Add-ins > My Add-ins), then Upload My Add-in.
  3. Choose ${manifest} and press Upload.
  4. If the browser asks to reach devices on your local network, allow it.`;

/** Loaded only here, because it may ask for an administrator's password. */
async function certificate(): Promise<{ cert: Buffer; key: Buffer }> {
  console.log("Excel needs HTTPS. You may be asked to trust a development certificate for localhost.");
  try {
    const { getHttpsServerOptions } = await import("office-addin-dev-certs");
    return await getHttpsServerOptions();
  } catch (cause) {
    throw new Error(`The development certificate could not be installed. ${(cause as Error).message}`);
  }
}

/** Serves the add-in to Excel on this computer, and puts it into Excel or says how. */
export async function serveToExcel(options: { port: number; web?: boolean }): Promise<Server> {
  const server = createServer(await certificate());
  const port = await listen(server, options.port);
  // Excel remembers the address, so a different port each time would leave it pointing at nothing.
  if (port === undefined) {
    throw new Error(
      `Port ${options.port} is not free. Stop what is using it, or choose another with --port.`,
    );
  }
  const url = `https://localhost:${port}/`;
  const edit = (name: string, content: Buffer): Buffer | string => relocate(name, content, url);
  server.on(
    "request",
    staticFiles([{ path: "/", folder: DIST, edit }], { "Access-Control-Allow-Origin": "*" }),
  );

  // Excel remembers this path too, so it must outlast npx's cache.
  const manifest = join(homedir(), ".reliability-functions", "manifest.xml");
  mkdirSync(dirname(manifest), { recursive: true });
  writeFileSync(manifest, edit("manifest.xml", readFileSync(join(DIST, "manifest.xml"))));

  console.log(`Serving the add-in at ${url}`);
  const desktop = hasDesktopExcel() && !options.web;
  if (!desktop) console.log(webSteps(manifest));
  else if (!(await sideload(manifest)))
    console.log(`\nDesktop Excel could not be started.${webSteps(manifest)}`);
  console.log("\nThe functions work while this is running. Press Ctrl+C to stop.");
  return server;
}
