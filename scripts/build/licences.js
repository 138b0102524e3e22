const { readdirSync, readFileSync, writeFileSync } = require("node:fs");
const path = require("node:path");

/** Writes, beside a bundle, the licences of the packages whose files went into it, as they require. */
function writeLicences(bundle, sourceFiles) {
  const folders = sourceFiles.map((file) => /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0]);
  const packagesByText = new Map();
  for (const folder of [...new Set(folders)].filter(Boolean).sort()) {
    const { name, license } = JSON.parse(readFileSync(path.join(folder, "package.json"), "utf8"));
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)(\.|$)/i.test(file));
    const text =
      files.map((file) => readFileSync(path.join(folder, file), "utf8")).join("\n") || `${license}\n`;
    packagesByText.set(text, [...(packagesByText.get(text) ?? []), name]);
  }
  const sections = [...packagesByText].map(([text, names]) => `${names.join(", ")}\n\n${text}`);
  writeFileSync(bundle.replace(/\.js$/, ".licences.txt"), sections.join(`\n${"-".repeat(80)}\n\n`));
}

module.exports = { writeLicences };
