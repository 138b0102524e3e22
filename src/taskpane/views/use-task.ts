import { useCallback, useEffect, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { explain } from "../sheet/excel";
import type { Progress } from "../sheet/write";

export type TaskState =
  | { readonly phase: "idle" }
  | { readonly phase: "running"; readonly doing: string; readonly share?: number }
  | { readonly phase: "asking"; readonly question: string; readonly agree: () => void }
  | { readonly phase: "success" | "info" | "error"; readonly message: string };

export interface Task {
  readonly state: TaskState;
  readonly busy: boolean;
  /** Runs one piece of work at a time. What it returns is shown as the outcome, and so is what it throws. */
  run(work: (progress: Progress) => Promise<string | undefined>): void;
  cancel(): void;
  dismiss(): void;
}

const IDLE: TaskState = { phase: "idle" };

/** Work that a button starts, with its progress and outcome for `TaskStatus` to show. */
export function useTask(): Task {
  const [state, setState] = useState(IDLE);
  const running = useRef<AbortController>();
  useEffect(() => () => running.current?.abort(), []);

  const run = useCallback<Task["run"]>((work) => {
    if (running.current) return;
    const { signal } = (running.current = new AbortController());
    const report: Progress["report"] = (doing, share) => setState({ phase: "running", doing, share });
    const consent: Progress["consent"] = (question) =>
      new Promise((agree, refuse) => {
        signal.throwIfAborted();
        signal.addEventListener("abort", () => refuse(signal.reason));
        setState({ phase: "asking", question, agree });
      });
    const outcome = async (): Promise<TaskState> => {
      try {
        const message = await work({ signal, report, consent });
        return message === undefined ? IDLE : { phase: "success", message };
      } catch (thrown) {
        return signal.aborted && thrown === signal.reason
          ? { phase: "info", message: "Cancelled. Nothing was changed." }
          : { phase: "error", message: explain(thrown) };
      }
    };
    const opener = document.activeElement as HTMLElement | null;
    report("Working");
    void outcome().then((ended) => {
      running.current = undefined;
      flushSync(() => setState(ended));
      // The Cancel button or the dialog may have had the focus, and both are gone.
      if (document.hasFocus() && document.activeElement === document.body) opener?.focus();
    });
  }, []);

  return {
    state,
    busy: state.phase === "running" || state.phase === "asking",
    run,
    cancel() {
      running.current?.abort();
      setState((now) => (now.phase === "running" ? { phase: "running", doing: "Cancelling" } : now));
    },
    dismiss: useCallback(() => setState((now) => ("message" in now ? IDLE : now)), []),
  };
}
