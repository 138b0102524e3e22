const MAX_LENGTH = 31;

/** The nearest name to the one wanted that Excel allows and no sheet has: "Sweep", then "Sweep (2)". */
export function freeSheetName(wanted: string, taken: readonly string[]): string {
  // Excel keeps "History" for itself.
  const used = new Set([...taken, "History"].map((name) => name.toLowerCase()));
  const legal = wanted.replace(/[\\/?*[\]:\s\p{Cc}]+/gu, " ").replace(/^[' ]+/, "");
  for (let copy = 1; ; copy++) {
    const suffix = copy === 1 ? "" : ` (${copy})`;
    // The cut may fall inside a surrogate pair.
    const stem = legal.slice(0, MAX_LENGTH - suffix.length).replace(/[' \p{Cs}]+$/u, "");
    const name = (stem || "Sheet") + suffix;
    if (!used.has(name.toLowerCase())) return name;
  }
}
