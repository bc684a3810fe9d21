/** Work in the engine as a component's state, and the ways to show that it runs or has failed. */
import type { ComponentChildren } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { printable } from "../../inspect/printable.js";
import type { Job, Problem } from "../rpc.js";
import { sentence } from "./text.js";

interface State<T> {
  readonly status: "running" | "cancelled" | "done" | "failed";
  readonly progress?: number;
  readonly value?: T;
  readonly problem?: Problem;
}

export interface Task<T> extends State<T> {
  cancel(): void;
  restart(): void;
}

/** Runs `work` whenever an input changes, and cancels the run before. */
export function useTask<T>(work: (job: Job) => Promise<T> | T, inputs: readonly unknown[]): Task<T> {
  const [attempt, setAttempt] = useState(0);
  const run = useMemo(() => new AbortController(), [...inputs, attempt]);
  const [latest, setLatest] = useState<{ run: AbortController; state: State<T> }>();
  const set = (state: State<T>): void => void (run.signal.aborted || setLatest({ run, state }));
  useEffect(() => {
    const report = (progress: number) => set({ status: "running", progress });
    (async () => work({ signal: run.signal, report }))().then(
      (value) => set({ status: "done", value }),
      (problem) => set({ status: "failed", problem }),
    );
    return () => run.abort();
  }, [run]);
  return {
    ...(latest?.run === run ? latest.state : { status: "running" }),
    cancel() {
      set({ status: "cancelled" });
      run.abort();
    },
    restart: () => setAttempt(attempt + 1),
  };
}

const SIGNS = { good: "✓", bad: "✕", warning: "!", plain: "" };

interface NoticeProps {
  tone: keyof typeof SIGNS;
  title: ComponentChildren;
  action?: ComponentChildren;
  children?: ComponentChildren;
}

/** An outcome, with a sign beside its colour. */
export function Notice({ tone, title, action, children }: NoticeProps) {
  return (
    <div class={`notice ${tone}`}>
      {SIGNS[tone] && (
        <span class="sign" aria-hidden="true">
          {SIGNS[tone]}
        </span>
      )}
      <div class="words" role="status">
        <strong>{title}</strong> {children}
      </div>
      {action}
    </div>
  );
}

export function Failure({ problem, tone = "bad" }: { problem: Problem; tone?: NoticeProps["tone"] }) {
  return (
    <Notice tone={tone} title={printable(problem.message)}>
      {problem.details?.length > 0 && <pre>{problem.details.map(printable).join("\n")}</pre>}
    </Notice>
  );
}

/** A task that is not done: its progress, that it was cancelled, or its problem. One button keeps the focus. */
export function Pending({ task, doing }: { task: Task<unknown>; doing: string }) {
  if (task.problem) return <Failure problem={task.problem} />;
  const isRunning = task.status === "running";
  const action = (
    <>
      {isRunning && <progress aria-label={sentence(doing)} value={task.progress} />}
      {isRunning && task.progress !== undefined && (
        <span class="percent">{Math.floor(100 * task.progress)}%</span>
      )}
      <button type="button" onClick={isRunning ? task.cancel : task.restart}>
        {isRunning ? "Cancel" : "Start again"}
      </button>
    </>
  );
  return (
    <Notice tone="plain" title={isRunning ? `${sentence(doing)}…` : `Stopped ${doing}`} action={action} />
  );
}
