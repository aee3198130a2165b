import { modifiedOptimal } from '../paper/modified-optimal';
import { hasEqualSlots, withoutPins, type Problem } from '../problem';
import { shortenPath } from '../route/shorten';
import type { Stop } from '../tile';
import { TUNING } from '../tuning';
import type { Search } from './search';

/** The best tiles for equal slots are known exactly. */
export const matchedStops = (problem: Problem): Stop[] =>
  hasEqualSlots(problem) ? modifiedOptimal(problem) : [];

/** Prices change bin by bin, so a route made from them misses the best fields along a limit that the sky is crossing. */
export function* tryMatched(search: Search, matched: Stop[]): Generator<undefined, void> {
  const { route } = search;
  const { total } = search.problem.objective;
  const worth = matched.reduce((sum, { tile }) => sum + tile.worth, 0);
  if (worth - total <= TUNING.match.leastLead * withoutPins(total)) return;
  yield* search.attempt(function* () {
    route.load(matched);
    shortenPath(route);
    yield;
  });
}
