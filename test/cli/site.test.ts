import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { siteUrl } from "../../src/cli/relocate";
import { writeSite } from "../../src/cli/site";
import { temporaryFolder } from "./support";

const URL = "https://example.com/tools/rel/";
const RECORD = ".reliability-functions.json";
const folder = temporaryFolder();
const at = (name) => join(folder.path, name);
const read = (name) => readFileSync(at(name), "utf8");

test.each([
  ["https://example.com", "https://example.com/"],
  ["https://Example.com:8443/a b/c//", "https://example.com:8443/a%20b/c/"],
])("the address %s is %s", (given, wanted) => expect(siteUrl(given)).toBe(wanted));

test.each([
  "http://example.com",
  "example.com",
  "",
  "https://example.com/?a=1",
  "https://example.com/#a",
  "https://me:pw@example.com",
])("the address %j is refused", (given) => expect(() => siteUrl(given)).toThrow(/HTTPS|folder/));

test("the manifest and the help URLs point at the site's own files, in a sub-path too", () => {
  writeSite(URL, folder.path);
  const urls = [...(read("manifest.xml") + read("functions.json")).matchAll(/"(https:.*?)"/g)].map(
    ([, url]) => url,
  );
  expect(urls.length).toBeGreaterThan(20);
  expect(urls.filter((url) => !url.startsWith(URL) || !existsSync(at(url.slice(URL.length))))).toEqual([]);
});

test("an address stays text in the manifest and the metadata", () => {
  writeSite(siteUrl("https://example.com/R&D/$&"), folder.path);
  expect(read("manifest.xml")).toContain('"https://example.com/R&amp;D/$&amp;/taskpane.html"');
  expect(JSON.parse(read("functions.json")).functions[0].helpUrl).toContain(
    "https://example.com/R&D/$&/help/",
  );
});

test("writing again replaces what it wrote, and keeps what others added", () => {
  writeSite(URL, folder.path);
  writeFileSync(at("CNAME"), "example.org");
  writeFileSync(at("old.js"), "");
  writeFileSync(at(RECORD), JSON.stringify({ files: [...JSON.parse(read(RECORD)).files, "old.js"] }));
  writeSite("https://example.org/", folder.path);
  expect(read("manifest.xml")).toContain("https://example.org/taskpane.html");
  expect([read("CNAME"), existsSync(at("old.js"))]).toEqual(["example.org", false]);
});

test("a folder that is not its own is left as it is", () => {
  writeFileSync(at("index.html"), "mine");
  expect(() => writeSite(URL, folder.path)).toThrow("did not write");
  expect(() => writeSite(URL, at("index.html"))).toThrow("is a file");
  expect([readdirSync(folder.path), read("index.html")]).toEqual([["index.html"], "mine"]);
});

test("a file of someone else's is not overwritten, even in its own folder", () => {
  writeFileSync(at(RECORD), JSON.stringify({ files: [] }));
  writeFileSync(at("index.html"), "mine");
  expect(() => writeSite(URL, folder.path)).toThrow("index.html was not written by this command");
});

test("a damaged record removes nothing outside the folder", () => {
  mkdirSync(at("site"));
  writeFileSync(at("notes.txt"), "mine");
  writeFileSync(at(`site/${RECORD}`), JSON.stringify({ files: ["../notes.txt"] }));
  writeSite(URL, at("site"));
  expect(read("notes.txt")).toBe("mine");
});
