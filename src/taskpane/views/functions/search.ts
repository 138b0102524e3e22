import { catalogue } from "../../../functions/catalogue";
import type { WorksheetFunction } from "../../../functions/declare";

/** Words that engineers use for what the catalogue calls something else. */
const SYNONYMS = new Map([
  ["mtbf", "mttf"],
  ["mtsf", "mttf"],
  ["passive", "standby"],
  ["tmr", "majority"],
  ["voting", "majority"],
  ["k-out-of-n", "kofn"],
  ["k-of-n", "kofn"],
  ["koon", "kofn"],
  ["b10", "lifeat"],
  ["bridge", "network"],
  ["rbd", "block"],
]);

/** Where a word may be found, the most telling place first. */
function places({ id, resultLabel, summary, category, parameters }: WorksheetFunction): string[] {
  const described = parameters.map(({ name, label, description }) => `${name} ${label} ${description}`);
  return [id, resultLabel, `${summary} ${category}`, described.join(" ")].map((text) => text.toLowerCase());
}

/** The functions that have every word of the query, the best match first. A pasted formula finds its function. */
export function searchFunctions(query: string): WorksheetFunction[] {
  const typed = query
    .toLowerCase()
    .replace(/^\s*=?\s*rel\.([\w.]*).*/s, "$1")
    .trim();
  const words = typed.split(/\s+/).map((word) => SYNONYMS.get(word) ?? word);
  return catalogue
    .flatMap((fn) => {
      const texts = places(fn);
      const ranks = words.map((word) => texts.findIndex((text) => text.includes(word)));
      if (ranks.includes(-1)) return [];
      return [{ fn, rank: texts[0] === words.join("") ? -1 : ranks.reduce((sum, rank) => sum + rank) }];
    })
    .sort((a, b) => a.rank - b.rank)
    .map(({ fn }) => fn);
}
