const esbuild = require("esbuild");
const { TARGET } = require("./esbuild");

/** Strips types without checking them; `npm run typecheck` does that. */
module.exports = async function typescriptLoader(source) {
  const { code } = await esbuild.transform(source, {
    loader: this.resourcePath.endsWith("x") ? "tsx" : "ts",
    sourcefile: this.resourcePath,
    jsx: "automatic",
    target: TARGET,
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
  });
  return code;
};
