import { modifiedOptimal } from '../paper/modified-optimal';
import { withoutPins, type Problem } from '../problem';
import { shortenPath } from '../route/shorten';
import { hasEqualExposures, neighbourGapS } from '../shift';
import type { Stop } from '../tile';
import { TUNING } from '../tuning';
import { improve } from './improve';
import type { Search } from './search';

/** Where short slews hide in the readout, a night is nearly a row of equal slots, and the best tiles for those are known exactly. */
export function matchedStops(problem: Problem): Stop[] {
  const hasEqualSlots = hasEqualExposures(problem) && neighbourGapS(problem) <= problem.telescope.readoutS;
  return hasEqualSlots && !problem.reach ? modifiedOptimal(problem) : [];
}

/** Prices change bin by bin, so a route made from them misses the best fields along a limit that the sky is crossing. */
export function* tryMatched(search: Search, matched: Stop[]): Generator<undefined, void> {
  const { route } = search;
  const { total } = search.problem.objective;
  const worth = matched.reduce((sum, { tile }) => sum + tile.worth, 0);
  if (worth - total <= TUNING.match.leastLead * withoutPins(total)) return;
  const gain = yield* search.attempt(function* () {
    route.load(matched);
    shortenPath(route);
    yield;
  });
  if (gain > 0) yield* improve(search);
}
