import { Caption1, makeStyles, tokens } from "@fluentui/react-components";
import { ErrorCircle12Filled } from "@fluentui/react-icons";
import type { ReactElement } from "react";

const useStyles = makeStyles({
  mistake: {
    display: "flex",
    gap: tokens.spacingHorizontalXS,
    color: tokens.colorPaletteRedForeground1,
    overflowWrap: "anywhere",
  },
  icon: { flexShrink: 0, marginTop: "2px" },
});

/** What is wrong with the field above, if anything is. */
export function Mistake({ id, message }: { id?: string; message?: string }): ReactElement | null {
  const styles = useStyles();
  if (message === undefined) return null;
  return (
    <Caption1 id={id} role="alert" className={styles.mistake}>
      <ErrorCircle12Filled className={styles.icon} />
      {message}
    </Caption1>
  );
}
