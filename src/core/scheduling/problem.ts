import FlatQueue from 'flatqueue';
import { lengthGainMag } from '../observatory/depth';
import { join, totalS, type Intervals } from '../observatory/intervals';
import { clamp } from '../sky/vector';
import { ANY_REACH, chanceAt } from '../source/chance';
import type { Place } from '../tiling/aim';
import { patchWorth, type Patch } from '../tiling/patches';
import { createStake, NO_TRUST, Objective, type Claim, type Stake } from './objective';
import { completionsOf, promisedLooks, spanS, type BegunPatch, type Completion } from './owed-visits';
import type { Reach } from './reach';
import type { Lookahead, SearchedSky, Tiling } from './searched-sky';
import { hasEqualExposures, leastSpanS, neighbourGapS, type Shift } from './shift';
import { createTile, type Stop, type Tile } from './tile';
import { timeStops, Timing } from './timing';

/** One shift's tiles, with the rules for observing them and their value. */
export interface Problem extends Shift {
  /** Ranked by what each adds. Every one is up at some time. */
  tiles: Tile[];
  timing: Timing;
  objective: Objective;
  /** Unless only coverage counts. */
  reach?: Reach;
  /** When any tile is up. */
  usable: Intervals;
}

/** What bears on a shift's tiles besides the tiling. */
export interface Setting {
  shift: Shift;
  sky: SearchedSky;
  reach?: Reach;
  lookahead?: Lookahead;
  /** The other telescopes' shifts that are yet to be planned. */
  partners: Shift[];
  /** Tiles worth no more than this are dropped. */
  negligible: number;
}

/** More than the whole sky is worth, so that every strategy takes a pinned tile if it can. */
const PIN_WORTH = 2;

export const withoutPins = (value: number): number => value % PIN_WORTH;

/** Tiles are ranked at this reach, less their dust: the shift's best. */
export function rankingReach({ shift, reach }: Pick<Setting, 'shift' | 'reach'>): {
  mag: number;
  dustRatio: number;
} {
  if (!reach) return { mag: 0, dustRatio: 0 };
  const longestS = shift.lengthRange?.maxS ?? Math.min(...shift.visits.map(({ exposureS }) => exposureS));
  const dustRatio = Math.max(...shift.visits.map((visit) => reach.dustRatio(visit)));
  return { mag: reach.bestMag + lengthGainMag(longestS), dustRatio };
}

export function createProblem(setting: Setting, { places, patches }: Tiling): Problem {
  const { shift, reach, lookahead, negligible } = setting;
  const timing = new Timing(shift);
  const best = rankingReach(setting);
  const stakes = patches.map((patch) => stakeOf(setting, patch, places.length));
  const patchesByPlace = places.map((): number[] => []);
  patches.forEach(({ members }, index) => {
    if (stakes[index].worth <= stakes[index].made) return;
    for (let k = 0; k < members.length && members[k] < places.length; k++)
      patchesByPlace[members[k]].push(index);
  });

  const tiles: Tile[] = [];
  const claims: Claim[][] = [];
  places.forEach((place, index) => {
    const { own, exposureFactor } = chooseScaling(setting, patchesByPlace[index], patches, stakes);
    const reddeningMag = reach ? meanReddeningMag(own, patches, stakes) : 0;
    const pin = place.pinned ? stakes.push(createStake(PIN_WORTH, ANY_REACH)) - 1 : -1;
    const add = (
      { visits, windows, capsMag }: Omit<Completion, 'capsMag'> & Partial<Completion>,
      awaitsPartner = false,
    ) => {
      const tile = createTile(place, visits);
      tile.id = tiles.length;
      tile.exposureFactor = exposureFactor;
      tile.reddeningMag = reddeningMag;
      tile.awaitsPartner = awaitsPartner;
      tile.windows = windows;
      tile.windows = timing.withoutHastyStarts(tile);
      tiles.push(tile);
      const held = (capsMag ? [...capsMag.keys()] : own).map((patch) => ({
        patch,
        dimmingMag: best.dustRatio * (patches[patch].reddeningMag - reddeningMag),
        capMag: capsMag?.get(patch) ?? Infinity,
      }));
      claims.push(pin < 0 ? held : [...held, { patch: pin, dimmingMag: 0, capMag: Infinity }]);
    };
    const fitsAlone = shift.visits.length === 1 || spanS(place.windows) >= leastSpanS(shift);
    if (fitsAlone) add({ visits: shift.visits, windows: place.windows });
    if (shift.visits.length === 1) return;

    const begun = own.map((patch) =>
      begunPatch(setting, patch, patches[patch], stakes[patch], places.length),
    );
    for (const completion of completionsOf(shift, place, begun, setting.sky.rule)) add(completion);
    const shared = fitsAlone ? undefined : sharedCompletion(setting, place, begun);
    if (shared) add(shared, true);
  });

  // A tile that leaves visits to a partner counts only for its own.
  const shares = tiles.map(({ awaitsPartner, visits }) =>
    awaitsPartner ? visits.length / shift.visits.length : 1,
  );
  const objective = new Objective(stakes, claims, shares, lookahead?.trust ?? NO_TRUST);
  const reachOf = (tile: Tile) => best.mag - best.dustRatio * tile.reddeningMag;
  for (const tile of tiles) tile.wholeWorth = objective.gain(tile, reachOf(tile));
  const wanted = tiles.filter(({ wholeWorth, windows }) => wholeWorth > negligible && windows.length > 0);
  return withTiles({ ...shift, timing, objective, reach }, rankByGain(wanted, objective, reachOf));
}

export const withTiles = (problem: Omit<Problem, 'tiles' | 'usable'>, tiles: Tile[]): Problem => ({
  // Written out, so that every problem has one shape.
  telescope: problem.telescope,
  night: problem.night,
  visits: problem.visits,
  minGapS: problem.minGapS,
  maxExposures: problem.maxExposures,
  grid: problem.grid,
  origin: problem.origin,
  distanceScaling: problem.distanceScaling,
  lengthRange: problem.lengthRange,
  timing: problem.timing,
  objective: problem.objective,
  reach: problem.reach,
  tiles,
  usable: tiles.reduce((usable: Intervals, { windows }) => join(usable, windows), []),
});

function meanReddeningMag(own: number[], patches: Patch[], stakes: Stake[]): number {
  const worth = own.reduce((sum, patch) => sum + stakes[patch].worth, 0);
  return own.reduce((sum, at) => sum + stakes[at].worth * patches[at].reddeningMag, 0) / worth || 0;
}

function stakeOf({ sky, lookahead }: Setting, patch: Patch, fieldCount: number): Stake {
  const { members, curve, reddeningMag, direction, areaSr, galaxyWeight } = patch;
  const worth = patchWorth(sky.worth, patch);
  const made = worth * chanceAt(curve, sky.madeMag(members, fieldCount, galaxyWeight > 0, reddeningMag));
  if (!lookahead || made >= worth) return createStake(worth, curve, made);
  const chances = lookahead.netChances(direction, worth / areaSr, curve, reddeningMag);
  return createStake(worth, curve, made, worth * chances[0], worth * chances[1]);
}

/**
 * With distance scaling a field lasts as long as its farthest galaxy needs. If that is less than the full exposure
 * the uncatalogued sky does not count, so the field takes whichever length gains more for its time.
 */
function chooseScaling({ shift, sky }: Setting, own: number[], patches: Patch[], stakes: Stake[]) {
  const { distanceScaling, visits, telescope } = shift;
  if (sky.worth.galaxies.length === 0) return { own, exposureFactor: 1 };
  const exposureFactor = own.reduce((most, patch) => Math.max(most, patches[patch].exposureFactor), 0) || 1;
  if (!distanceScaling || exposureFactor >= 1) return { own, exposureFactor };
  const galaxies = own.filter((patch) => patches[patch].galaxyWeight > 0);
  const rate = (held: number[], factor: number) =>
    held.reduce((sum, patch) => sum + stakes[patch].worth - stakes[patch].made, 0) /
    (clamp(factor * visits[0].exposureS, distanceScaling.floorS, distanceScaling.capS) + telescope.readoutS);
  if (rate(galaxies, exposureFactor) <= rate(own, 1)) return { own, exposureFactor: 1 };
  // With a source, the reach itself says what a short exposure shows.
  return { own: sky.source ? own : galaxies, exposureFactor };
}

const begunPatch = (
  { sky }: Setting,
  index: number,
  patch: Patch,
  stake: Stake,
  fieldCount: number,
): BegunPatch => ({
  patch: index,
  looks: sky.looksUnder(patch.members, fieldCount, patch.galaxyWeight > 0),
  reddeningMag: patch.reddeningMag,
  gainAt: (reachMag) => stake.worth * chanceAt(stake.curve, reachMag) - stake.made,
});

/** Of the ways to leave some of a field's visits to the partners, the one with most time for the rest. */
function sharedCompletion(
  { shift, sky, partners }: Setting,
  place: Place,
  begun: BegunPatch[],
): Completion | undefined {
  return promisedLooks(shift, place, partners)
    .flatMap((promised) => {
      const withPromised = begun.map((patch) => ({
        ...patch,
        looks: [...patch.looks, ...promised].sort((a, b) => a.startUnixS - b.startUnixS),
      }));
      return completionsOf(shift, place, withPromised, sky.rule).slice(0, 1);
    })
    .sort((a, b) => totalS(b.windows) - totalS(a.windows))[0];
}

/** Takes the tile that adds most for each of its visits, again and again. Gains only fall, so a stale one is refreshed only when it leads. */
function rankByGain(tiles: Tile[], objective: Objective, reachOf: (tile: Tile) => number): Tile[] {
  const queue = new FlatQueue<number>();
  const perVisit = ({ worth, visits }: Tile) => worth / visits.length;
  // A begun field claims its sky before the fields that would finish it only in pieces.
  const priority = (tile: Tile) => -perVisit(tile) * (tile.isBegun ? 2 : 1);
  tiles.forEach((tile, index) => {
    tile.worth = tile.wholeWorth;
    queue.push(index, priority(tile));
  });
  const ranked: Tile[] = [];
  for (let index = queue.pop(); index !== undefined; index = queue.pop()) {
    const tile = tiles[index];
    const gain = objective.gain(tile, reachOf(tile));
    const isStale = gain < tile.worth;
    tile.worth = gain;
    if (isStale) {
      queue.push(index, priority(tile));
    } else {
      ranked.push(tile);
      objective.add(tile, reachOf(tile));
    }
  }
  objective.clear();
  return ranked.sort((a, b) => perVisit(b) - perVisit(a));
}

/** Where short slews hide in the readout, a night is nearly a row of equal slots, and a tile is worth the same in each. */
export const hasEqualSlots = (problem: Problem): boolean =>
  hasEqualExposures(problem) && neighbourGapS(problem) <= problem.telescope.readoutS && !problem.reach;

/** Roughly what a shift could gain: its best tiles, as many as it has time for at the usual exposure. */
export function attainableWorth({ tiles, usable, visits, telescope }: Problem): number {
  const count = totalS(usable) / (visits[0].exposureS + telescope.readoutS) / visits.length;
  return tiles.slice(0, Math.ceil(count)).reduce((sum, { worth }) => sum + worth, 0);
}

/** The worth of the sky that a sequence covers, once it is timed. */
export function coveredWorth({ objective, timing }: Problem, stops: Stop[]): number {
  objective.clear();
  for (const tile of new Set(timeStops(timing, stops).exposures.map(({ stop }) => stop.tile)))
    objective.add(tile, 0);
  return objective.total;
}
