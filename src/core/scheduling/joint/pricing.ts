import { lengthForGainS, lengthGainMag } from '../../observatory/depth';
import { totalS } from '../../observatory/intervals';
import { clamp } from '../../sky/vector';
import { Bids, binsOver, blankOffer, type Bin, type Prices } from '../prices';
import type { Problem } from '../problem';
import type { Reach } from '../reach';
import { neighbourGapS, type Visit } from '../shift';
import type { Tile } from '../tile';
import { TUNING } from '../tuning';

/** What each moment of a shift is worth, and what some of its tiles would do at those prices. */
export class Pricing {
  readonly bins: Bin[];
  /** Its k-th bidder is the k-th of `tiles`. */
  readonly bids: Bids;
  readonly prices: Prices;
  /** The gap between neighbouring fields. */
  readonly gapS: number = NaN;
  private readonly offer = blankOffer();
  private readonly firstS: number = NaN;
  private readonly lossPerS: number = NaN;
  /** By bin. */
  private readonly middlesS: Float64Array;
  private readonly endsS: Float64Array;
  /** As `findBins` last left them: each bin, the time that stands for it, and the length of its window. */
  private readonly binsUp: Int32Array;
  private readonly timesUpS: Float64Array;
  private readonly windowsUpS: Float64Array;

  /** Each of `tiles` stands for `weight` of the problem's. At `earliness` 1 a value falls to nothing by the end. */
  constructor(
    readonly problem: Problem,
    readonly earliness: number,
    effort: number,
    readonly tiles = problem.tiles,
    weight = 1,
  ) {
    const { usable, maxExposures, objective } = problem;
    const { binsPerNight, mostOffers, mostBidders, rounds } = TUNING.prices;
    const care = clamp(Math.cbrt(effort), 1, 3);
    this.gapS = neighbourGapS(problem);
    const nights = Math.ceil((usable[usable.length - 1] - usable[0]) / 86_400);
    this.bins = binsOver(
      usable,
      totalS(usable) / Math.min(binsPerNight * Math.sqrt(nights), (care * mostOffers) / tiles.length) / care,
    );
    this.bids = new Bids(this.bins, [maxExposures], tiles.length);
    this.middlesS = Float64Array.from(this.bins, ({ startS, endS }) => (startS + endS) / 2);
    this.endsS = Float64Array.from(this.bins, ({ endS }) => endS);
    this.binsUp = new Int32Array(this.bins.length);
    this.timesUpS = new Float64Array(this.bins.length);
    this.windowsUpS = new Float64Array(this.bins.length);
    this.firstS = usable[0];
    this.lossPerS = earliness / (usable[usable.length - 1] - usable[0]);
    objective.clear();
    for (const tile of tiles) {
      this.makeOffers(tile);
      // Each tile bids for the sky that those ranked before it leave.
      this.bids.close((reachMag) => (objective.gain(tile, reachMag) * tile.worth) / tile.wholeWorth);
    }
    this.prices = this.bids.dualPrices(
      Math.round(care * rounds),
      Math.ceil(tiles.length / mostBidders),
      weight,
    );
    for (const bidder of this.bids.bidders) {
      for (let pass = 0; pass < 2 && bidder.end > bidder.first; pass++)
        this.bids.chooseLevel(bidder, this.bids.appraise(bidder, this.prices), this.prices);
    }
  }

  /** A bidder's best offer: its reach, its value if the tile were alone, and its charge. */
  bestOffer(index: number): { reachMag: number; value: number; charge: number } {
    const { bids, prices, problem } = this;
    const [bidder, tile] = [bids.bidders[index], this.tiles[index]];
    if (bidder.end === bidder.first) return { reachMag: 0, value: 0, charge: Infinity };
    const charge = bids.charges[bids.appraise(bidder, prices)];
    const reachMag = problem.reach ? bidder.deepestMag - bidder.level * TUNING.prices.levelMag : 0;
    return { reachMag, value: problem.objective.gain(tile, reachMag), charge };
  }

  /** The tiles that come near to earning their time, and any that must be `kept`, each with its best reach. */
  contenders(kept: Set<Tile>): Map<Tile, number> {
    const { contenderShare, fewTiles } = TUNING.search;
    const contenders = new Map<Tile, number>();
    this.tiles.forEach((tile, rank) => {
      const { reachMag, value, charge } = this.bestOffer(rank);
      if (rank < fewTiles || kept.has(tile) || value > contenderShare * charge)
        contenders.set(tile, reachMag);
    });
    return contenders;
  }

  /** The least that a tile must be worth to pay for its shortest exposures. */
  leastCharge(tile: Tile): number {
    const { perS, perExposure } = this.prices;
    const { binsUp, timesUpS, firstS, lossPerS } = this;
    const overheadS = tile.visits.length * this.gapS;
    const capCharge = perExposure[0] * tile.visits.length;
    let least = Infinity;
    for (let k = this.findBins(tile) - 1; k >= 0; k--) {
      const charge = perS[binsUp[k]] * (this.leastS(tile, timesUpS[k]) + overheadS) + capCharge;
      least = Math.min(least, charge / (1 - lossPerS * (timesUpS[k] - firstS)));
    }
    return least;
  }

  /** Lists the bins in which a tile is up, and gives their count. */
  private findBins(tile: Tile): number {
    const { middlesS, endsS, binsUp, timesUpS, windowsUpS } = this;
    const { windows } = tile;
    let count = 0;
    for (let k = 0, bin = 0; k < windows.length; k += 2) {
      const openS = windows[k];
      const closeS = windows[k + 1];
      const middleS = (openS + closeS) / 2;
      if (closeS - openS < this.leastVisitS(tile, tile.visits[0], middleS)) continue;
      while (endsS[bin] <= openS && bin + 1 < endsS.length) bin++;
      for (let hasMiddle = false; bin < endsS.length; bin++) {
        // A window shorter than a bin still gets one.
        const isMiddle: boolean = !hasMiddle && middleS < endsS[bin];
        const timeS = isMiddle ? middleS : middlesS[bin];
        if (timeS > closeS) break;
        hasMiddle ||= isMiddle;
        if (timeS < openS) continue;
        binsUp[count] = bin;
        windowsUpS[count] = closeS - openS;
        timesUpS[count++] = timeS;
      }
    }
    return count;
  }

  private leastVisitS(tile: Tile, visit: Visit, timeS: number): number {
    const { lengthRange, timing } = this.problem;
    return lengthRange ? lengthRange.minS : timing.requestedS(tile, visit, timeS);
  }

  private leastS(tile: Tile, timeS: number): number {
    const { visits } = tile;
    let sum = 0;
    for (let visit = 0; visit < visits.length; visit++) sum += this.leastVisitS(tile, visits[visit], timeS);
    return sum;
  }

  private makeOffers(tile: Tile): void {
    const { offer, bids, binsUp, timesUpS } = this;
    const { lengthRange, reach } = this.problem;
    offer.exposures = tile.visits.length;
    offer.overheadS = offer.exposures * this.gapS;
    for (let k = 0, count = this.findBins(tile); k < count; k++) {
      const timeS = timesUpS[k];
      offer.bin = binsUp[k];
      offer.timeliness = 1 - this.lossPerS * (timeS - this.firstS);
      offer.mostS = offer.leastS = this.leastS(tile, timeS);
      if (lengthRange) offer.mostS = offer.exposures * Math.min(lengthRange.maxS, this.windowsUpS[k]);
      offer.reachMag = reach ? this.leastReachMag(reach, tile, timeS) : 0;
      bids.offer(offer);
    }
  }

  private leastReachMag(reach: Reach, tile: Tile, timeS: number): number {
    const { visits } = tile;
    let leastMag = Infinity;
    let secondsPerDepth = 0;
    for (let visit = 0; visit < visits.length; visit++) {
      const perSecondMag = reach.perSecondMag(tile, visits[visit], timeS);
      if (this.problem.lengthRange) secondsPerDepth += lengthForGainS(-perSecondMag);
      else
        leastMag = Math.min(
          leastMag,
          perSecondMag + lengthGainMag(this.leastVisitS(tile, visits[visit], timeS)),
        );
    }
    // Visits of chosen lengths share their time so that all reach equally far.
    return secondsPerDepth > 0 ? lengthGainMag(this.offer.leastS / secondsPerDepth) : leastMag;
  }
}

const roughPricings = new WeakMap<Problem, Pricing>();

/** From a sample of the tiles, and without earliness. */
export function roughPricing(problem: Problem, effort = 1): Pricing {
  const stride = Math.ceil(problem.tiles.length / TUNING.prices.mostBidders);
  const sampled = problem.tiles.filter((_, rank) => rank % stride === stride >> 1);
  const pricing = roughPricings.get(problem) ?? new Pricing(problem, 0, effort, sampled, stride);
  roughPricings.set(problem, pricing);
  return pricing;
}
