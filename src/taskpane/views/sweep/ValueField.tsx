import { Button, Input, makeStyles, Textarea, tokens, Tooltip, useId } from "@fluentui/react-components";
import { TableCursor20Regular } from "@fluentui/react-icons";
import type { ReactElement } from "react";
import type { Form } from "./form";
import { Mistake } from "./Mistake";

const useStyles = makeStyles({
  row: { display: "flex", alignItems: "flex-start", gap: tokens.spacingHorizontalXS },
  field: { flexGrow: 1, minWidth: 0 },
  rows: { whiteSpace: "pre", overflowX: "auto", fontSize: tokens.fontSizeBase200 },
  text: { fontSize: tokens.fontSizeBase200 },
});

interface Props {
  readonly label: string;
  readonly text: string;
  readonly onChange: (text: string) => void;
  readonly pick: Form["pick"];
  readonly mistake?: string;
  readonly id?: string;
  readonly hintId?: string;
  readonly placeholder?: string;
  readonly suggestions?: readonly string[];
  /** Several lines: the rows of a table, which must not wrap, or long text, which must. */
  readonly multiline?: "rows" | "text";
}

/** A field for a typed value, with a button that fills it with a reference to the selected cells. */
export function ValueField(props: Props): ReactElement {
  const { label, text, onChange, pick, mistake, id, hintId, placeholder, suggestions, multiline } = props;
  const styles = useStyles();
  const [mistakeId, listId] = [useId("mistake"), useId("words")];
  const lines = text.split("\n").length + (multiline === "text" ? Math.ceil(text.length / 50) : 1);
  const shared = {
    id,
    value: text,
    placeholder,
    spellCheck: false,
    autoComplete: "off",
    className: styles.field,
    "aria-label": label,
    "aria-invalid": mistake !== undefined,
    "aria-describedby": mistake === undefined ? hintId : mistakeId,
    onChange: (_: unknown, { value }: { value: string }) => onChange(value),
  };
  return (
    <>
      <div className={styles.row}>
        {multiline ? (
          <Textarea
            {...shared}
            resize="vertical"
            textarea={{ className: styles[multiline], rows: Math.min(8, lines) }}
          />
        ) : (
          <Input {...shared} list={suggestions && listId} />
        )}
        <Tooltip content="Use the selected cells" relationship="inaccessible">
          <Button
            aria-label={`Use selection for ${label}`}
            icon={<TableCursor20Regular />}
            onClick={() => pick((address) => onChange(`=${address}`))}
          />
        </Tooltip>
      </div>
      {suggestions && (
        <datalist id={listId}>
          {suggestions.map((word) => (
            <option key={word} value={word} />
          ))}
        </datalist>
      )}
      <Mistake id={mistakeId} message={mistake} />
    </>
  );
}
