const PACKAGE = "@fluentui/react-icons";
const IMPORT = new RegExp(`import \\{([^}]+)\\} from ["']${PACKAGE}["'];`, "g");

/** `ChevronDown16Regular` is in svg/chevron-down. What is not an icon is in utils. */
function home(name) {
  const icon = /^([A-Z][A-Za-z]+?)\d*(Regular|Filled)\b/.exec(name)?.[1];
  return icon ? `svg/${icon.replace(/\B[A-Z]/g, "-$&").toLowerCase()}` : "utils";
}

/** Imports each Fluent icon from its own file. Through the package's index, webpack parses all 23 MB of them. */
module.exports = function iconsLoader(source) {
  return source.replace(IMPORT, (_, names) =>
    names
      .match(/\w+( as \w+)?/g)
      .map((name) => `import { ${name} } from "${PACKAGE}/${home(name)}";`)
      .join(" "),
  );
};
