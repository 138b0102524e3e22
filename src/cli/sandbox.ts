import { createServer, type Server } from "node:http";
import { dirname, join } from "node:path";
import { OFFICE_JS_URL } from "../site/addresses";
import { DIST, PACKAGE_ROOT } from "./package";
import { listen, staticFiles } from "./serve";

/** The production page, but with the stand-in host connected and Office.js from this machine. */
function hosted(name: string, content: Buffer): Buffer | string {
  if (name !== "taskpane.html") return content;
  return content.toString().replace(OFFICE_JS_URL, '/connect.js"></script><script src="/office-js/office.js');
}

/** Serves the sandbox on the port asked for or, if that is taken, on any free one. */
export async function serveSandbox(port: number): Promise<{ server: Server; url: string }> {
  // Its licence allows no copies, so it is served from where npm put it.
  const officeJs = dirname(require.resolve("@microsoft/office-js/dist/office.js"));
  const server = createServer(
    staticFiles([
      { path: "/office-js/", folder: officeJs },
      { path: "/addin/", folder: DIST, edit: hosted },
      { path: "/", folder: join(PACKAGE_ROOT, "build", "sandbox") },
    ]),
  );
  const bound = (await listen(server, port)) ?? (await listen(server, 0));
  return { server, url: `http://127.0.0.1:${bound}/` };
}
