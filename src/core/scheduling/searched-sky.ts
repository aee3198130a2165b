import type { Night } from '../observatory/night';
import type { Field } from '../request/telescope';
import type { Footprint } from '../sky/footprint';
import { clamp, type Vector } from '../sky/vector';
import { cellAt, cellCentre } from '../skymap/skymap';
import { ANY_REACH, chanceAt, type ChanceCurve } from '../source/chance';
import { blankSightline, type SourceModel } from '../source/source-model';
import { placeAt, type Place } from '../tiling/aim';
import type { Candidates } from '../tiling/candidates';
import { fansOut } from '../tiling/lattice';
import { copyOf } from '../tiling/patch-sums';
import { finer, footprintsOver, patchesOf, type Patch } from '../tiling/patches';
import { rescaleMap } from '../tiling/rescale';
import type { Worth } from '../tiling/worth';
import { bestReachMag, LookGroups, type Look, type VisitRule } from './looks';
import { createStake, netValue, type Trust } from './objective';
import { TUNING } from './tuning';

/** What the shifts that are yet to be planned would make of the sky. */
export interface Lookahead {
  trust: Trust;
  /** The chance that they would gain there, less the price of their time: tonight, and with the later nights. */
  netChances(
    direction: Vector,
    worthPerSr: number,
    curve: ChanceCurve,
    reddeningMag: number,
  ): [number, number];
}

/** Fields that are ever up, and the patches under them. A patch's members are fields, then looks, then bans. */
export interface Tiling {
  places: Place[];
  patches: Patch[];
}

/** The sky as a shift finds it: what is sought there, and what has been done. */
export class SearchedSky {
  readonly groups: LookGroups;
  /** Of the looks, then of the bans. */
  readonly footprints: Footprint[];

  /** Without a source, only coverage counts. */
  constructor(
    readonly worth: Worth,
    readonly rule: VisitRule,
    readonly source: SourceModel | undefined,
    readonly looks: Look[],
    readonly banned: Footprint[],
  ) {
    this.groups = new LookGroups(looks);
    this.footprints = [...this.groups.footprints, ...banned];
  }

  after(looks: Look[]): SearchedSky {
    const { worth, rule, source, banned } = this;
    const added = source ? looks : looks.map((look) => ({ ...look, reachMag: 0, dustRatio: 0 }));
    return looks.length === 0
      ? this
      : new SearchedSky(worth, rule, source, [...this.looks, ...added], banned);
  }

  /** The looks that count under some footprints, of which ours are numbered from `first`. */
  looksUnder(members: ArrayLike<number>, first: number, isGalaxy: boolean, count = members.length): Look[] {
    const looks = this.groups.under(members, first, count);
    return isGalaxy || this.source || !looks.some(({ isShortened }) => isShortened)
      ? looks
      : looks.filter(({ isShortened }) => !isShortened);
  }

  /** The reach that the sky under them already has; ∞ where it is banned. */
  madeMag(
    members: ArrayLike<number>,
    first: number,
    isGalaxy: boolean,
    reddeningMag: number,
    count = members.length,
  ): number {
    if (members[count - 1] < first) return -Infinity;
    if (members[count - 1] >= first + this.groups.footprints.length) return Infinity;
    return bestReachMag(this.looksUnder(members, first, isGalaxy, count), this.rule, reddeningMag);
  }

  cut(night: Night, field: Field, { aims, inRows }: Candidates, effort = 1): Tiling {
    const places = aims.map((aim) => placeAt(night, aim)).filter(({ windows }) => windows.length > 0);
    const { abutting, overlapping, few, fewFields, fewGridFields } = TUNING.resolution;
    const isFew = places.length <= (places.some(({ fieldId }) => fieldId) ? fewGridFields : fewFields);
    const onlyAbut =
      !isFew &&
      inRows &&
      effort <= 1 &&
      field.shape === 'rectangle' &&
      !places.some((place) => fansOut(field, place));
    const resolution = finer(
      isFew || field.shape === 'mosaic' ? few : onlyAbut ? abutting : overlapping,
      clamp(effort, 1, 16),
    );
    const footprints = [...places.map(({ raDeg, decDeg }) => ({ field, raDeg, decDeg })), ...this.footprints];
    const patches = patchesOf(this.worth, footprints, resolution, this.source, places.length);
    // Where fields only abut, a shared patch is an accident of coarse pixels and would add noise to their ranks.
    const unshared = (patch: Patch) => {
      if (patch.members.length === 1) return patch;
      const looks = patch.members.filter((member) => member >= places.length);
      const fields = patch.members.slice(0, patch.members.length - looks.length);
      return fields.length === 1 ? patch : fields.map((index) => copyOf(patch, [index, ...looks]));
    };
    return { places, patches: onlyAbut ? patches.flatMap(unshared) : patches };
  }

  /**
   * What there is left to gain at a reach, as a map on which fields can be laid out. `dustRatio` is that of the
   * exposures, and sky thinner than `leastPerSr` is passed over.
   */
  gains(reachMag: number, dustRatio: number, leastPerSr: number, lookahead?: Lookahead): Worth {
    const { worth, source, footprints } = this;
    if (!source && !lookahead && footprints.length === 0) return worth;
    const { map, mapShare, galaxies } = worth;
    const sightline = blankSightline();
    const stake = createStake(1, ANY_REACH);
    let [chance, others, lastCell] = [1, [0, 0], -1];
    const turnTo = (cell: number, direction: Vector, galaxyMpc?: number) => {
      if (source) stake.curve = source.curveOf(source.sightline(cell, direction, sightline, galaxyMpc));
      const reddeningMag = source ? sightline.reddeningMag : 0;
      chance = chanceAt(stake.curve, reachMag - dustRatio * reddeningMag);
      if (lookahead)
        others = lookahead.netChances(direction, map.densityPerSr[cell], stake.curve, reddeningMag);
    };
    const gainAfter = (madeMag: number) => {
      stake.made = chanceAt(stake.curve, madeMag);
      stake.tonight = Math.max(stake.made, others[0]);
      stake.later = Math.max(stake.made, others[1]);
      return lookahead ? netValue(chance, stake, lookahead.trust) : Math.max(0, chance - stake.made);
    };

    const left = rescaleMap(
      map,
      footprints,
      ({ members, count, point }) => this.madeMag(members, 0, false, source?.reddeningAt(point) ?? 0, count),
      (cell, madeMag) => {
        if (mapShare * map.densityPerSr[cell] < leastPerSr) return 0;
        if (cell !== lastCell && (source || lookahead)) turnTo((lastCell = cell), cellCentre(map, cell));
        return gainAfter(madeMag);
      },
    );
    const over = footprintsOver(
      galaxies.map(({ direction }) => direction),
      footprints,
    );
    const galaxiesLeft = galaxies.map((galaxy, index) => {
      if (source) turnTo(cellAt(map, galaxy.direction), galaxy.direction, galaxy.distanceMpc);
      const members = over.get(index);
      const madeMag = members
        ? this.madeMag(members, 0, true, source ? sightline.reddeningMag : 0)
        : -Infinity;
      return { ...galaxy, weight: galaxy.weight * gainAfter(madeMag) };
    });
    return {
      map: left,
      mapShare,
      galaxies: galaxiesLeft.filter(({ weight }) => weight > 0).sort((a, b) => b.weight - a.weight),
    };
  }
}
