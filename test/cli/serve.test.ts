import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer, request, type Server } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { listen, staticFiles } from "../../src/cli/serve";
import { temporaryFolder } from "./support";

const folder = temporaryFolder();
let server: Server;
let port: number;

beforeEach(async () => {
  const [site, beside] = [join(folder.path, "site"), join(folder.path, "site-notes")];
  for (const each of [site, beside, join(site, "help")]) mkdirSync(each);
  writeFileSync(join(site, "index.html"), "home");
  writeFileSync(join(beside, "notes.txt"), "not for serving");
  symlinkSync(beside, join(site, "link"), "junction");
  server = createServer(staticFiles([{ path: "/", folder: site }]));
  port = await listen(server, 0);
});
afterEach(() => void server.close());

/** Sends the path as it is written; fetch would tidy it first. */
function get(path, options = {}) {
  return new Promise((resolve, reject) => {
    request({ host: "127.0.0.1", port, path, agent: false, ...options }, async (response) =>
      resolve({
        status: response.statusCode,
        type: response.headers["content-type"],
        body: await text(response),
      }),
    )
      .on("error", reject)
      .end();
  });
}

test("it listens on the loopback address, and serves a folder's index whatever the query", async () => {
  expect(server.address()).toMatchObject({ address: "127.0.0.1" });
  expect(await get("/?_host_Info=Excel")).toEqual({
    status: 200,
    type: "text/html; charset=utf-8",
    body: "home",
  });
});

test.each([
  "/missing.js",
  "/help",
  "/help/",
  "/../site-notes/notes.txt",
  "/..%2Fsite-notes%2Fnotes.txt",
  "/link/notes.txt",
  "/%",
  "/%00",
])("%s is not found", async (path) => expect(await get(path)).toMatchObject({ status: 404 }));

test("it answers only reads, addressed to this machine by name", async () => {
  expect(await get("/", { method: "POST" })).toMatchObject({ status: 405 });
  expect(await get("/", { headers: { host: "other.test" } })).toMatchObject({ status: 403 });
});

test("a port in use cannot be had", async () => {
  expect(await listen(createServer(), port)).toBeUndefined();
});
