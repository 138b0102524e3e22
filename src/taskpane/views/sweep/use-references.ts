import { useEffect, useState } from "react";
import type { SheetArea } from "../../sheet/address";
import type { SweepDefinition } from "../../sweep/definition";
import { readReferences, type References, referencesIn } from "../../sweep/references";

const NONE: References = new Map();

/** What the form's references hold. They are read again when the user comes back from the sheet. */
export function useReferences(sweep: SweepDefinition): { references: References; loading: boolean } {
  const wanted = JSON.stringify(referencesIn(sweep));
  const [read, setRead] = useState({ wanted: "[]", references: NONE });

  useEffect(() => {
    if (wanted === "[]") return undefined;
    const stop = new AbortController();
    const load = async (): Promise<void> => {
      // A reference that is missing from the map is reported beside its field.
      const references = await readReferences(JSON.parse(wanted) as SheetArea[]).catch(() => NONE);
      if (!stop.signal.aborted) setRead({ wanted, references });
    };
    void load();
    window.addEventListener("focus", load, { signal: stop.signal });
    return () => stop.abort();
  }, [wanted]);

  return { references: read.references, loading: wanted !== "[]" && wanted !== read.wanted };
}
