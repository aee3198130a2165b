import type { Random } from '../../random';
import { clamp } from '../../sky/vector';
import type { Problem } from '../problem';
import { fillSpareTime } from '../route/insert';
import { Route } from '../route/route';
import { tileKey, type Stop, type Tile } from '../tile';
import { TUNING } from '../tuning';
import { appraiseRoute, Costs, type Weights } from './costs';
import { fitLengths } from './lengths';
import { PriceCurve } from './price-curve';
import { Pricing } from './pricing';
import { chooseWaits } from './waits';

export interface SearchOptions {
  earliness: number;
  effort: number;
  random: Random;
}

/** A route on a fixed tiling, with its prices and its score: what the stages of the search work on. */
export class Search {
  readonly route: Route;
  curve: PriceCurve;
  readonly pricing: Pricing;
  private readonly dualCurve: PriceCurve;
  private readonly lateness: number;

  /** Its route starts empty, and can take any of the `kept` stops. A search on nearly the same tiles, `before`, spares it the pricing. */
  constructor(
    readonly problem: Problem,
    readonly options: SearchOptions,
    kept: Stop[] = [],
    before?: Search,
  ) {
    this.lateness = Math.max(options.earliness, TUNING.search.leastLateness);
    this.pricing = before?.pricing ?? new Pricing(problem, this.lateness, options.effort);
    this.dualCurve =
      before?.dualCurve ?? new PriceCurve(problem.usable, this.pricing.bins, this.pricing.prices.perS);
    this.curve = before?.curve ?? this.dualCurve;
    const contenders = before
      ? before.reachesFor(problem.tiles)
      : this.pricing.contenders(new Set(kept.map(({ tile }) => tile)));
    this.route = new Route(problem, [...contenders.keys()]);
    for (const job of this.route.jobs) job.reachMag = contenders.get(job.tile) ?? 0;
  }

  /** By the tiling's own valuation, pins included, less what earliness takes off for finding it late. */
  get score(): number {
    appraiseRoute(this.route);
    const perSlewDeg = (1e-7 * Math.min(1, this.problem.tiles[0].worth)) / this.route.stepDeg;
    return this.problem.objective.total - this.costs({ perSlewDeg }).total();
  }

  /** Gives the order its best lengths and waits, and fills what time is left. */
  settle(): void {
    const { route, problem } = this;
    if (problem.lengthRange)
      this.curve = fitLengths(route, this.costs({}), TUNING.lengths.passes).blend(
        this.dualCurve,
        TUNING.lengths.dualShare,
      );
    else fillSpareTime(route);
    if (!problem.reach) return;
    const [score, stops] = [this.score, route.stops()];
    chooseWaits(route, this.costs({}));
    if (route.nodes.every(({ stop }) => stop.notBeforeS === 0)) return;
    fitLengths(route, this.costs({}), TUNING.lengths.passes);
    if (this.score < score) route.load(stops);
  }

  /** Ends the waits and shortens the chosen lengths a little, so that a full night has room for a change. */
  loosen(room = clamp(1.5 / this.route.size, TUNING.lengths.leastRoom, 0.3)): void {
    const { route } = this;
    const { lengthRange, reach } = this.problem;
    if (!reach) return;
    for (const { stop } of route.nodes) {
      stop.notBeforeS = 0;
      if (lengthRange) stop.chosenS = Math.max(lengthRange.minS, (1 - room) * stop.chosenS);
    }
    route.retime();
  }

  /** The reach at which this search would try the same fields. */
  private reachesFor(tiles: Tile[]): Map<Tile, number> {
    const known = new Map(this.route.jobs.map(({ tile, reachMag }) => [tileKey(tile), reachMag]));
    return new Map(tiles.map((tile) => [tile, known.get(tileKey(tile)) ?? this.route.jobs[0].reachMag]));
  }

  /** Keeps a change, once settled, only if it scores better. Gives the part by which it does. */
  *attempt(change: () => Generator<undefined, void>): Generator<undefined, number> {
    const { route, curve } = this;
    const stops = route.stops();
    route.retime();
    const before = this.score;
    yield* change();
    this.settle();
    const gain = this.score - before;
    if (gain < 0) {
      route.load(stops);
      this.curve = curve;
    }
    return gain / Math.min(1, before);
  }

  /** Proposals in a first round of annealing. */
  get work(): number {
    const { workPerExposure, leastWork, mostWork } = TUNING.anneal;
    return clamp(
      workPerExposure * this.route.size,
      this.problem.reach ? leastWork.detection : leastWork.coverage,
      mostWork,
    );
  }

  get meanWorth(): number {
    return Math.min(1, this.problem.objective.total) / this.route.size;
  }

  get slotS(): number {
    const { nodes } = this.route;
    return nodes.reduce((sum, { startS, endS }) => sum + endS - startS, 0) / nodes.length + this.pricing.gapS;
  }

  /** No heat falls below its share of this. */
  get leastSlotWorth(): number {
    return Math.max(this.pricing.prices.perExposure[0], 1e-3 * this.meanWorth);
  }

  costs(weights: Partial<Weights>): Costs {
    return new Costs(this.route, this.curve, { lateness: this.lateness, ...weights });
  }
}
