import { Caption1, Input as TextInput } from "@fluentui/react-components";
import { Search16Regular } from "@fluentui/react-icons";
import { Fragment, type ReactElement, type ReactNode, useState } from "react";
import type { Input } from "../../sweep/subject";
import { useFormStyles } from "./form";

const FILTER_FROM = 12;
const MOST_SHOWN = 40;

interface Props<T> {
  readonly inputs: readonly T[];
  /** Whether an input is shown whatever the filter. */
  readonly pinned: (input: T) => boolean;
  readonly children: (input: T) => ReactNode;
}

/** A row for each input, with a filter when there are many. */
export function InputList<T extends Input>({ inputs, pinned, children }: Props<T>): ReactElement {
  const styles = useFormStyles();
  const [filter, setFilter] = useState("");
  const filtered = inputs.length >= FILTER_FROM;
  const wanted = filtered ? filter.trim().toLowerCase() : "";
  const matches = inputs.filter(({ label, address = "" }) =>
    `${label} ${address}`.toLowerCase().includes(wanted),
  );
  const first = new Set(matches.slice(0, MOST_SHOWN));
  const shown = inputs.filter((input) => first.has(input) || pinned(input));
  return (
    <>
      {filtered && (
        <TextInput
          type="search"
          aria-label="Filter inputs"
          placeholder="Filter inputs"
          contentBefore={<Search16Regular />}
          value={filter}
          onChange={(_, { value }) => setFilter(value)}
        />
      )}
      {shown.map((input) => (
        <Fragment key={input.key}>{children(input)}</Fragment>
      ))}
      {shown.length < inputs.length && (
        <Caption1 className={styles.hint}>
          Showing {shown.length} of {inputs.length} inputs. Use the filter to find the others.
        </Caption1>
      )}
    </>
  );
}
