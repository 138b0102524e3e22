// `npm run docs`
const { writeFileSync } = require("node:fs");
const path = require("node:path");
const { loadTypeScript } = require("./build/esbuild");

loadTypeScript("src/site/reference-markdown.ts").then(({ referenceMarkdown }) =>
  writeFileSync(path.join(__dirname, "../docs/functions.md"), referenceMarkdown()),
);
