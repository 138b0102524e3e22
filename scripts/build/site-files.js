const { readdirSync, readFileSync } = require("node:fs");
const path = require("node:path");
const { Compilation, sources } = require("webpack");
const { loadTypeScript } = require("./esbuild");

function copiedFiles(root) {
  const assets = readdirSync(path.join(root, "assets")).filter((name) => !name.endsWith(".svg"));
  const names = ["manifest.xml", ...assets.map((name) => `assets/${name}`)];
  return Object.fromEntries(names.map((name) => [name, readFileSync(path.join(root, name))]));
}

/** A webpack plugin that adds everything in dist/ but the scripts. */
const siteFiles = {
  apply(compiler) {
    compiler.hooks.thisCompilation.tap("site", (compilation) => {
      const stage = { name: "site", stage: Compilation.PROCESS_ASSETS_STAGE_ADDITIONAL };
      compilation.hooks.processAssets.tapPromise(stage, async () => {
        const { generatedFiles } = await loadTypeScript("src/site/index.ts");
        const files = { ...generatedFiles(), ...copiedFiles(compiler.context) };
        for (const [name, content] of Object.entries(files))
          compilation.emitAsset(name, new sources.RawSource(content));
      });
    });
  },
};

module.exports = { siteFiles };
