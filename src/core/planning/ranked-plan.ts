import { STRATEGIES, type RankedStrategyName } from '../scheduling/paper';
import type { Problem } from '../scheduling/problem';
import type { Look } from '../scheduling/looks';
import type { Shift } from '../scheduling/shift';
import { timeStops, Timing } from '../scheduling/timing';
import type { Plan } from './plan';
import type { Prepared } from './prepare';
import { reportPlan, rowsOf, surveyOf, type Share } from './report';
import { isIdealised } from './strategy-names';
import { inSharingOrder } from './turns';

export const applies = (name: RankedStrategyName, { rule }: Prepared): boolean =>
  rule.filters.length === 1 || Boolean(STRATEGIES[name].plansRevisits);

export type RankedShare = Share & { problem: Problem };

export const rankedShare = (name: RankedStrategyName, shift: Shift, problem: Problem): RankedShare => ({
  shift,
  problem,
  ...timeStops(new Timing(shift, isIdealised(name)), STRATEGIES[name].sequence(problem)),
});

/** One of the paper's strategies. Several telescopes take turns, each on the sky that those before it left. */
export function* rankedShares(
  name: RankedStrategyName,
  prepared: Prepared,
  isDraft = false,
): Generator<number, RankedShare[]> {
  const shifts = inSharingOrder(prepared, prepared.shifts);
  const shares: RankedShare[] = [];
  const planned: Look[] = [];
  for (const [turn, shift] of shifts.entries()) {
    const sky = prepared.skyFor('coverage').after(planned);
    const problem = prepared.taskOf(shift, sky, [], { partners: shifts.slice(turn + 1) }, isDraft).plain;
    yield (turn + 0.5) / shifts.length;
    const share = rankedShare(name, shift, problem);
    shares.push(share);
    if (turn + 1 < shifts.length) for (const { look } of rowsOf(prepared, share)) planned.push(look);
  }
  return shares;
}

export function notApplicable(name: RankedStrategyName, prepared: Prepared): Plan {
  const message = `The ${name} strategy gives each tile one slot, so it does not apply to several visits. Use joint or greedy.`;
  const { plan } = reportPlan(name, prepared, surveyOf(prepared, []));
  return { ...plan, spareS: undefined, empty: { cause: 'not-applicable', message } };
}
