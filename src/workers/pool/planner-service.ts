import { withDust, type PlanInputs } from '../../core/planning/inputs';
import type { Plan, PlanStep } from '../../core/planning/plan';
import { createPlanner } from '../../core/planning/planner';
import type { StrategyName } from '../../core/planning/strategy-names';

export interface PlanReport {
  fraction: number;
  plan?: Plan;
}

const BREATH_EVERY_MS = 15;
const REPORT_EVERY_MS = 120;
/** Each draft delays the search, and must be drawn. */
const DRAFT_EVERY_MS = 500;

/** Lets waiting messages in. A timer would do, but browsers slow timers down. */
const breathe = () =>
  new Promise<void>((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });

/** Plans one thing at a time. It keeps its inputs between plans, so that the planner can reuse its stages. */
export function createPlannerService() {
  const planner = createPlanner();
  let inputs: Partial<PlanInputs> = {};
  let report: ((job: number, report: PlanReport) => unknown) | undefined;
  let cancelledJob = -1;

  return {
    listen(listener: (job: number, report: PlanReport) => unknown): void {
      report = listener;
    },

    cancel(job: number): void {
      cancelledJob = job;
    },

    /** Resolves to undefined if cancelled. */
    async plan(job: number, strategy: StrategyName, changes: Partial<PlanInputs>): Promise<Plan | undefined> {
      inputs = { ...inputs, ...changes };
      const ready = await withDust(inputs as PlanInputs);
      const startMs = performance.now();
      const timed = (plan: Plan) => ({ ...plan, solveMs: Math.round(performance.now() - startMs) });
      const steps = planner.steps(ready, strategy);
      let [breathedMs, reportedMs] = [startMs, startMs];
      let draft: PlanStep['draft'];
      let draftDueMs = startMs;

      while (cancelledJob !== job) {
        const step = steps.next();
        if (step.done) return timed(step.value);
        const { fraction } = step.value;
        let { plan } = step.value;
        draft = plan ? undefined : (step.value.draft ?? draft);
        if (draft && performance.now() >= draftDueMs) {
          [plan, draft] = [draft(), undefined];
          draftDueMs = performance.now() + DRAFT_EVERY_MS;
        }
        const nowMs = performance.now();
        if (plan || nowMs - reportedMs > REPORT_EVERY_MS) {
          report?.(job, { fraction, plan: plan && timed(plan) });
          reportedMs = nowMs;
        }
        if (nowMs - breathedMs > BREATH_EVERY_MS) {
          await breathe();
          breathedMs = performance.now();
        }
      }
      return undefined;
    },
  };
}

export type PlannerService = ReturnType<typeof createPlannerService>;
