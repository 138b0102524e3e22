import { BUILT_URL } from "../site/addresses";

/** The address of a site as the manifest needs it, with a slash at the end. */
export function siteUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== "https:") {
    throw new Error("Excel loads add-ins only over HTTPS; give an address such as https://example.com/rel.");
  }
  if (url.search || url.hash || url.username || url.password) {
    throw new Error("The address must be that of a folder, with no query, fragment or password.");
  }
  return url.origin + url.pathname.replace(/\/*$/, "/");
}

/** A built file as it must be to work at another address. Only two hold the address; the pages' links are relative. */
export function relocate(name: string, content: Buffer, url: string): Buffer | string {
  if (name !== "manifest.xml" && name !== "functions.json") return content;
  const escaped =
    name === "manifest.xml"
      ? url.replace(/[&"]/g, (character) => (character === "&" ? "&amp;" : "&quot;"))
      : JSON.stringify(url).slice(1, -1);
  return content.toString().replaceAll(BUILT_URL, () => escaped);
}
