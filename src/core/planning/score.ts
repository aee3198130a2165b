import { goalOf, type Goal } from '../request/request';
import { bestReachMag, isComplete, LookGroups, type Look } from '../scheduling/looks';
import { DEG2_PER_SR } from '../sky/vector';
import { chanceAt } from '../source/chance';
import { finer, patchesOf, patchWorth, scoringResolution, type Patch } from '../tiling/patches';
import type { Prepared } from './prepare';

/** A look, with its place among the plan's exposures, or −1 if it was already made. */
export interface NumberedLook extends Look {
  index: number;
}

/** A patch, and its looks in order of time. */
export interface SeenPatch {
  patch: Patch;
  looks: NumberedLook[];
  isBanned: boolean;
}

/** What some looks gain: of the map as loaded, and weighted by galaxies. */
export interface Tally {
  covered: number;
  coveredWeighted: number;
  detected: number;
  detectedWeighted: number;
}

export const emptyTally = (): Tally => ({ covered: 0, coveredWeighted: 0, detected: 0, detectedWeighted: 0 });

export function addTally(sum: Tally, more: Tally, factor = 1): Tally {
  sum.covered += factor * more.covered;
  sum.coveredWeighted += factor * more.coveredWeighted;
  sum.detected += factor * more.detected;
  sum.detectedWeighted += factor * more.detectedWeighted;
  return sum;
}

/** Cuts the sky under a plan's looks, the pointings already made and the bans into patches. */
export function seenPatches(prepared: Prepared, planned: Look[], fineness = 1): SeenPatch[] {
  const { worth, source, made, banned, inputs } = prepared;
  const groups = new LookGroups<NumberedLook>([
    ...made.map((look) => ({ ...look, index: -1 })),
    ...planned.map((look, index) => ({ ...look, index })),
  ]);
  const count = groups.footprints.length;
  const footprints = [...groups.footprints, ...banned];
  const resolution = scoringResolution(footprints, goalOf(inputs.request) === 'detection');
  return patchesOf(worth, footprints, finer(resolution, fineness), source).map((patch) => ({
    patch,
    looks: groups.under(patch.members),
    isBanned: patch.members[patch.members.length - 1] >= count,
  }));
}

/** The one measure of a plan: what a patch gains from some of its looks. */
export function tallyOf({ rule, source, worth }: Prepared, patch: Patch, looks: Look[]): Tally {
  if (!isComplete(looks, rule)) return emptyTally();
  const weight = patchWorth(worth, patch);
  const isCutShort =
    patch.galaxyWeight === 0 &&
    looks.some(({ isShortened }) => isShortened) &&
    !isComplete(
      looks.filter(({ isShortened }) => !isShortened),
      rule,
    );
  const chance = source ? chanceAt(patch.curve, bestReachMag(looks, rule, patch.reddeningMag)) : 0;
  return {
    covered: patch.probability,
    coveredWeighted: isCutShort ? 0 : weight,
    detected: chance * patch.probability,
    detectedWeighted: chance * weight,
  };
}

/** The weighted value of all the looks, by one goal. */
export function valueOf(prepared: Prepared, goal: Goal, seen: SeenPatch[]): number {
  const tally = seen.reduce(
    (sum, { patch, looks }) => addTally(sum, tallyOf(prepared, patch, looks)),
    emptyTally(),
  );
  return goal === 'detection' ? tally.detectedWeighted : tally.coveredWeighted;
}

export interface Score {
  /** Of the plan's looks alone, and of the pointings already made alone. */
  own: Tally;
  made: Tally;
  /** By planned look: what it adds to the pointings made and the looks before it, and what its whole field holds. */
  added: Tally[];
  fieldProbabilities: Float64Array;
  madeSeenOnce: number;
  areaDeg2: number;
  /** The banned sky that is not covered. */
  bannedProbability: number;
}

/** The planned looks must be numbered in order of time. */
export function scoreLooks(prepared: Prepared, seen: SeenPatch[], count: number): Score {
  const score: Score = {
    own: emptyTally(),
    made: emptyTally(),
    added: Array.from({ length: count }, emptyTally),
    fieldProbabilities: new Float64Array(count),
    madeSeenOnce: 0,
    areaDeg2: 0,
    bannedProbability: 0,
  };
  for (const { patch, looks, isBanned } of seen) {
    const planned = prepared.made.length > 0 ? looks.filter(({ index }) => index >= 0) : looks;
    const tallyThrough = (last: number) =>
      tallyOf(
        prepared,
        patch,
        last === planned.at(-1)?.index ? looks : looks.filter(({ index }) => index <= last),
      );
    let before = emptyTally();
    if (planned.length < looks.length) {
      addTally(score.made, (before = tallyThrough(-1)));
      score.madeSeenOnce += patch.probability;
    }
    for (const { index } of planned) {
      const after = tallyThrough(index);
      addTally(addTally(score.added[index], after), before, -1);
      score.fieldProbabilities[index] += patch.probability;
      before = after;
    }
    addTally(score.own, planned.length < looks.length ? tallyOf(prepared, patch, planned) : before);
    if (isComplete(planned, prepared.rule)) score.areaDeg2 += patch.areaSr * DEG2_PER_SR;
    if (isBanned) score.bannedProbability += patch.probability - before.covered;
  }
  return score;
}
