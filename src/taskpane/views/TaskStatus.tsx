import {
  Button,
  Caption1,
  Dialog,
  DialogActions,
  DialogBody,
  DialogContent,
  DialogSurface,
  DialogTitle,
  makeStyles,
  MessageBar,
  MessageBarActions,
  MessageBarBody,
  ProgressBar,
  tokens,
} from "@fluentui/react-components";
import { Dismiss16Regular } from "@fluentui/react-icons";
import { type ReactElement, useEffect, useState } from "react";
import type { Task, TaskState } from "./use-task";

/** Excel holds a request back, with no sign, while a cell is being edited. */
const STALLED_MS = 2000;

const useStyles = makeStyles({
  running: {
    display: "grid",
    gridTemplateColumns: "1fr auto",
    alignItems: "center",
    gap: `${tokens.spacingVerticalXS} ${tokens.spacingHorizontalM}`,
  },
  dialog: { width: "calc(100vw - 32px)", maxWidth: "400px" },
  bar: { display: "grid", gap: tokens.spacingVerticalXS },
  message: {
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    paddingBlock: tokens.spacingVerticalS,
    whiteSpace: "normal",
    overflowWrap: "anywhere",
  },
});

/** A task's progress bar and Cancel button, any question it asks, then its outcome. */
export function TaskStatus({ task }: { task: Task }): ReactElement | null {
  const styles = useStyles();
  const { state } = task;
  const [stalledAt, setStalledAt] = useState<TaskState>();
  useEffect(() => {
    if (state.phase !== "running") return undefined;
    const timer = setTimeout(() => setStalledAt(state), STALLED_MS);
    return () => clearTimeout(timer);
  }, [state]);

  if (state.phase === "idle") return null;
  if (state.phase === "asking") {
    return (
      <Dialog open modalType="alert" onOpenChange={task.cancel}>
        <DialogSurface className={styles.dialog}>
          <DialogBody>
            <DialogTitle>Overwrite these cells?</DialogTitle>
            <DialogContent>{state.question}</DialogContent>
            <DialogActions>
              <Button onClick={task.cancel}>Cancel</Button>
              <Button appearance="primary" onClick={state.agree}>
                Overwrite
              </Button>
            </DialogActions>
          </DialogBody>
        </DialogSurface>
      </Dialog>
    );
  }
  if (state.phase === "running") {
    return (
      <div className={styles.running}>
        <div className={styles.bar}>
          <Caption1 role="status">
            {state.doing}…{stalledAt === state && " If you are editing a cell, press Enter or Esc in it."}
          </Caption1>
          <ProgressBar aria-label="Progress" value={state.share} thickness="large" />
        </div>
        <Button size="small" onClick={task.cancel}>
          Cancel
        </Button>
      </div>
    );
  }
  return (
    <MessageBar intent={state.phase} layout="singleline" role={state.phase === "error" ? "alert" : "status"}>
      <MessageBarBody className={styles.message}>{state.message}</MessageBarBody>
      <MessageBarActions
        containerAction={
          <Button
            appearance="transparent"
            size="small"
            aria-label="Dismiss"
            icon={<Dismiss16Regular />}
            onClick={task.dismiss}
          />
        }
      />
    </MessageBar>
  );
}
