// Builds dist/, the files that are deployed. `npm run build` runs this, then builds the tools in build/.
const path = require("node:path");
const { esbuildMinifier } = require("./scripts/build/esbuild");
const { siteFiles } = require("./scripts/build/site-files");

const here = (...parts) => path.join(__dirname, ...parts);

const bundle = (name, entry, more) => ({
  name,
  mode: "production",
  context: __dirname,
  target: ["web", "es2020"],
  entry: { [name]: entry },
  // Nothing is fetched on demand, and an automatic public path needs a DOM.
  output: { path: here("dist"), publicPath: "", asyncChunks: false },
  resolve: { extensions: [".ts", ".tsx", ".js"] },
  module: {
    rules: [
      { test: /\.tsx$|@fluentui.*\.js$/, loader: here("scripts/build/icons-loader.js") },
      { test: /\.tsx?$/, loader: here("scripts/build/typescript-loader.js") },
    ],
  },
  optimization: { minimizer: [esbuildMinifier] },
  performance: false,
  cache: {
    type: "filesystem",
    cacheDirectory: here("build/cache"),
    buildDependencies: { config: [__filename] },
  },
  ...more,
});

module.exports = [
  bundle("functions", "./src/functions/register.ts", { plugins: [siteFiles] }),
  bundle("taskpane", "./src/taskpane/index.tsx"),
];
