import { greatCircleS } from '../observatory/slew';
import { fieldAreaDeg2 } from '../sky/footprint';
import type { Night } from '../observatory/night';
import type { DailyPath } from '../observatory/sky-track';
import type { Request } from '../request/request';
import type { Telescope } from '../request/telescope';
import type { Vector } from '../sky/vector';
import type { FieldGrid } from '../tiling/grid';

/** One of the exposures that each piece of sky needs. */
export interface Visit {
  /** Counts from 0. */
  index: number;
  exposureS: number;
  filter?: string;
}

export interface LengthRange {
  minS: number;
  maxS: number;
}

/** Where a telescope points, and through what, before its first exposure. */
export interface Origin {
  direction: Vector;
  path: DailyPath;
  filter?: string;
  /** When it may leave. */
  freeS: number;
}

/** One telescope's time, a night or a whole window, and its rules. Times are seconds from the window's opening. */
export interface Shift {
  telescope: Telescope;
  night: Night;
  visits: Visit[];
  minGapS: number;
  maxExposures: number;
  grid?: FieldGrid;
  origin?: Origin;
  /** The floor and cap on an exposure, when it is scaled by galaxy distance. */
  distanceScaling?: { floorS: number; capS: number };
  /** When the search chooses the lengths. */
  lengthRange?: LengthRange;
}

export function visitsOf(telescope: Telescope, visits: Request['visits']): Visit[] {
  return Array.from({ length: visits?.count ?? 1 }, (_, index) => ({
    index,
    exposureS: visits?.each?.[index].exposureS ?? telescope.exposure.seconds,
    filter: visits?.each?.[index].filter ?? telescope.exposure.filter,
  }));
}

export const shortestExposureS = ({ visits, distanceScaling, lengthRange }: Shift): number =>
  lengthRange?.minS ?? distanceScaling?.floorS ?? Math.min(...visits.map(({ exposureS }) => exposureS));

/** From the start of a field's first visit to the end of its last, at the least. */
export function leastSpanS(shift: Shift, visitCount = shift.visits.length): number {
  const exposureS = shortestExposureS(shift);
  return (visitCount - 1) * Math.max(shift.minGapS, exposureS + shift.telescope.readoutS) + exposureS;
}

/** From one exposure to the next, on neighbouring fields. */
export const neighbourGapS = ({ telescope: { readoutS, slew, field } }: Shift): number =>
  Math.max(readoutS, greatCircleS(slew, 1.1 * Math.sqrt(fieldAreaDeg2(field))));

export const hasEqualExposures = ({ visits, distanceScaling, telescope }: Shift): boolean =>
  visits.length === 1 && !distanceScaling && !telescope.exposure.scaleWithAirmass;
