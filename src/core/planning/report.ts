import { subtract, totalS, unite } from '../observatory/intervals';
import { sinAltitude } from '../observatory/sky-track';
import type { Shift } from '../scheduling/shift';
import { placeKey } from '../scheduling/tile';
import { airmassAt, type Exposure, type Schedule } from '../scheduling/timing';
import { TUNING } from '../scheduling/tuning';
import { asinDeg } from '../sky/vector';
import { describeSource } from '../source/light-curve';
import { explainEmpty } from './explain-empty';
import type { Pointing } from './inputs';
import type { LookMaker } from './look-maker';
import type { Observation, Plan } from './plan';
import type { Prepared } from './prepare';
import { addTally, scoreLooks, seenPatches, type SeenPatch, type Tally } from './score';
import { isIdealised, type StrategyName } from './strategy-names';
import { warningsFor } from './warnings';

/** One telescope's part in a plan. */
export interface Share extends Schedule {
  shift: Shift;
}

/** An exposure, with the telescope that makes it and the sky's view of it. */
export interface Row {
  shift: Shift;
  exposure: Exposure;
  pointing: Pointing & { exposureS: number };
  look: ReturnType<LookMaker>;
  isFirst: boolean;
}

/** Some shares' exposures in order of time, and the patches under them. */
export interface Survey {
  shares: Share[];
  rows: Row[];
  seen: SeenPatch[];
  /** A draft comes sooner: its figures are rougher, and it seeks no next chance. */
  isDraft: boolean;
}

const round = (value: number, digits: number) => Math.round(value * 10 ** digits) / 10 ** digits;
const precise = (probability: number) => round(Math.max(0, Math.min(1, probability)), 9);
const sumOf = <Item>(items: Item[], valueOf: (item: Item) => number) =>
  items.reduce((sum, item) => sum + valueOf(item), 0);

export function rowsOf(
  { lookOf }: Prepared,
  { shift, exposures }: Pick<Share, 'shift' | 'exposures'>,
): Row[] {
  const { telescope, night } = shift;
  return exposures.map((exposure, at) => {
    const { stop, startS, endS } = exposure;
    const pointing = {
      telescope: telescope.name,
      field: telescope.field,
      raDeg: stop.tile.raDeg,
      decDeg: stop.tile.decDeg,
      start: new Date(Math.round((night.startUnixS + startS) * 1000)).toISOString(),
      exposureS: round(endS - startS, 3),
      filter: stop.visit.filter,
    };
    return { shift, exposure, pointing, look: lookOf(pointing), isFirst: at === 0 };
  });
}

export function surveyOf(prepared: Prepared, shares: Share[], isDraft = false): Survey {
  const rows = shares
    .flatMap((share) => rowsOf(prepared, share))
    .sort((a, b) => a.look.startUnixS - b.look.startUnixS);
  const looks = rows.map(({ look }) => look);
  return { shares, rows, seen: seenPatches(prepared, looks, isDraft ? TUNING.draft.fineness : 1), isDraft };
}

/** A plan, and the banned sky that it leaves. Every strategy's figures come from here. */
export function reportPlan(
  strategy: StrategyName,
  prepared: Prepared,
  survey: Survey,
  leftOut?: Plan['leftOut'],
) {
  const { shares, rows, seen, isDraft } = survey;
  const { source, made, inputs } = prepared;
  const hasHosts = Boolean(inputs.hosts?.share.length);
  const score = scoreLooks(prepared, seen, rows.length);
  const figuresOf = (tally: Tally) => ({
    probability: precise(tally.covered),
    galaxyProbability: hasHosts ? precise(tally.coveredWeighted) : undefined,
    detectionProbability: source && precise(tally.detected),
    galaxyDetectionProbability: source && hasHosts ? precise(tally.detectedWeighted) : undefined,
  });
  const reached = { ...score.made };
  const observations = rows.map((row, index): Observation => {
    const soFar = figuresOf(addTally(reached, score.added[index]));
    return {
      ...observationOf(row),
      tileProbability: precise(score.fieldProbabilities[index]),
      addedProbability: precise(score.added[index].covered),
      cumulativeProbability: soFar.probability,
      cumulativeGalaxyProbability: soFar.galaxyProbability,
      cumulativeDetectionProbability: soFar.detectionProbability,
      cumulativeGalaxyDetectionProbability: soFar.galaxyDetectionProbability,
    };
  });
  const total = figuresOf(reached);
  const own = made.length > 0 ? figuresOf(score.own) : total;
  const plan: Plan = {
    strategy,
    idealised: isIdealised(strategy),
    probability: own.probability,
    totalProbability: total.probability,
    galaxyProbability: total.galaxyProbability,
    source: source && describeSource(source.source),
    detectionProbability: own.detectionProbability,
    totalDetectionProbability: total.detectionProbability,
    galaxyDetectionProbability: total.galaxyDetectionProbability,
    undetected: source && {
      notCovered: precise(1 - reached.covered),
      tooFaint: precise(reached.covered - reached.detected),
    },
    observed:
      made.length > 0
        ? { exposures: made.length, seenOnce: precise(score.madeSeenOnce), ...figuresOf(score.made) }
        : undefined,
    leftOut,
    spareS: Math.round(sumOf(shares, spareSOf)),
    areaDeg2: round(score.areaDeg2, 4),
    tileCount: sumOf(
      shares,
      ({ exposures }) => new Set(exposures.map(({ stop }) => placeKey(stop.tile))).size,
    ),
    slewDeg: round(
      sumOf(observations, ({ slewDeg }) => slewDeg),
      3,
    ),
    slewS: round(
      sumOf(observations, ({ slewS }) => slewS),
      3,
    ),
    meanAirmass: rows.length
      ? round(sumOf(observations, ({ airmass }) => airmass) / rows.length, 4)
      : undefined,
    solveMs: 0,
    lostTiles: shares.flatMap(({ shift, lost }) =>
      lost.map(({ raDeg, decDeg }) => ({ telescope: shift.telescope.name, raDeg, decDeg })),
    ),
    warnings: [],
    observations,
  };
  if (rows.length === 0 && shares.length > 0) plan.empty = explainEmpty(prepared, plan, isDraft);
  plan.warnings = warningsFor(plan, prepared, isDraft);
  return { plan, bannedProbability: score.bannedProbability };
}

function observationOf({ exposure, pointing, look, isFirst }: Row) {
  const { stop, startS, slewDeg, slewS } = exposure;
  const { tile, visit } = stop;
  return {
    telescope: pointing.telescope,
    raDeg: tile.raDeg,
    decDeg: tile.decDeg,
    start: pointing.start,
    exposureS: pointing.exposureS,
    airmass: round(airmassAt(tile.path, startS), 4),
    altDeg: round(asinDeg(sinAltitude(tile.path, startS)), 3),
    slewDeg: isFirst ? 0 : round(slewDeg, 4),
    slewS: isFirst ? 0 : round(slewS, 3),
    visit: visit.index + 1,
    filter: visit.filter,
    fieldId: tile.fieldId,
    limitingMag: look.limitingMag && round(look.limitingMag, 2),
    pinned: tile.pinned,
  };
}

function spareSOf({ shift, exposures }: Share): number {
  const busy = unite(exposures.map(({ startS, endS, gapS }) => [startS - gapS - 1e-6, endS]));
  return totalS(subtract(shift.night.open, busy));
}
