import type { Goal } from '../request/request';
import { createStop, type Tile } from '../scheduling/tile';
import { timeStops, Timing } from '../scheduling/timing';
import type { Prepared } from './prepare';
import { reportPlan, surveyOf, type Row, type Share, type Survey } from './report';
import { addTally, emptyTally, tallyOf, type NumberedLook, type SeenPatch, type Tally } from './score';
import { trim, type Gain } from './stop';
import { isIdealised, type StrategyName } from './strategy-names';

interface Finishing {
  /** Counts the nights, where each must have its due. */
  nightOf?(row: Row): number;
  isDraft?: boolean;
}

/** Applies the rules for stopping to a strategy's shares, and reports what is left. */
export function finishPlan(
  strategy: StrategyName,
  goal: Goal,
  prepared: Prepared,
  shares: Share[],
  { nightOf = () => 0, isDraft }: Finishing = {},
) {
  const survey = surveyOf(prepared, shares, isDraft);
  const { gone, cause } = trim({
    ...trimmingOf(goal, prepared, survey, survey.rows.map(nightOf)),
    ...prepared.inputs.request.stop,
  });
  if (gone.size === 0) return reportPlan(strategy, prepared, survey);

  // Depths and the gaps between visits hang on the times. Without them, the rest closes up.
  const keepsTimes = goal === 'detection' || prepared.rule.filters.length > 1;
  const kept = shares.map(({ shift, exposures, lost }) => {
    const stops = exposures
      .filter(({ stop }) => !gone.has(stop.tile))
      .map(({ stop, startS }) =>
        keepsTimes ? createStop(stop.tile, stop.visit, { ...stop, notBeforeS: startS }) : stop,
      );
    const poorest = stops.reduce((least, { tile }) => Math.min(least, tile.worth), Infinity);
    const isTail = ({ worth }: Tile) => worth < poorest && stops.length < exposures.length;
    return {
      shift,
      lost: lost.filter((tile) => !isTail(tile)),
      exposures: timeStops(new Timing(shift, isIdealised(strategy)), stops).exposures,
    };
  });
  const left = surveyOf(prepared, kept, isDraft);
  const probability = survey.seen.reduce((sum, { patch, looks }) => {
    const remaining = looks.filter(({ index }) => !gone.has(survey.rows[index]?.exposure.stop.tile));
    return sum + tallyOf(prepared, patch, looks).covered - tallyOf(prepared, patch, remaining).covered;
  }, 0);
  return reportPlan(strategy, prepared, left, {
    cause,
    exposures: survey.rows.length - left.rows.length,
    probability: Math.max(0, Number(probability.toFixed(9))),
  });
}

function trimmingOf(goal: Goal, prepared: Prepared, { rows, seen }: Survey, nights: number[]) {
  const tileOf = ({ index }: NumberedLook) => rows[index]?.exposure.stop.tile;
  const gainOf = ({ covered, coveredWeighted, detected, detectedWeighted }: Tally): Gain => ({
    value: goal === 'detection' ? detectedWeighted : coveredWeighted,
    plainValue: prepared.worth.mapShare === 0 ? 0 : goal === 'detection' ? detected : covered,
    covered: coveredWeighted,
  });
  const patchesOf = new Map<Tile, SeenPatch[]>(rows.map(({ exposure }) => [exposure.stop.tile, []]));
  const total = emptyTally();
  for (const each of seen) {
    addTally(total, tallyOf(prepared, each.patch, each.looks));
    for (const look of each.looks) {
      const own = patchesOf.get(tileOf(look));
      if (own && own.at(-1) !== each) own.push(each);
    }
  }
  const lossThrough = (night: number, tile: Tile, gone: Set<Tile>): Gain => {
    const loss = emptyTally();
    for (const { patch, looks } of patchesOf.get(tile) ?? []) {
      const left = looks.filter((look) => !(nights[look.index] > night) && !gone.has(tileOf(look)));
      const without = left.filter((look) => tileOf(look) !== tile);
      addTally(addTally(loss, tallyOf(prepared, patch, left)), tallyOf(prepared, patch, without), -1);
    }
    return gainOf(loss);
  };
  const nightOfTile = new Map(rows.map(({ exposure }, index) => [exposure.stop.tile, nights[index]]));
  const lastNight = nights.reduce((a, b) => Math.max(a, b), 0);
  // An exposure that a later night surpasses has still done its own night's work.
  const lossOf = (tile: Tile, gone: Set<Tile>): Gain => {
    const night = nightOfTile.get(tile) ?? 0;
    const own = lossThrough(night, tile, gone);
    const final = night < lastNight && tile.awaitsPartner ? lossThrough(lastNight, tile, gone) : own;
    return final.value > own.value ? final : own;
  };
  const madeCount = prepared.made.length / prepared.rule.filters.length;
  return { tiles: [...patchesOf.keys()], total: gainOf(total), lossOf, madeCount };
}
