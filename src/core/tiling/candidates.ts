import { InputError } from '../errors';
import type { Night } from '../observatory/night';
import type { Field } from '../request/telescope';
import { indexDirections } from '../sky/direction-index';
import { shapeOf } from '../sky/field-shape';
import { orderForSize, vectorToPixel } from '../sky/healpix';
import { toVector, type SkyPosition } from '../sky/vector';
import { pixelProbability } from '../skymap/skymap';
import type { Aim } from './aim';
import { Demand } from './demand';
import { dithersOf } from './dithers';
import { groupGalaxies } from './galaxy-groups';
import type { FieldGrid } from './grid';
import { aimAt, latticeOver, pitchOf } from './lattice';
import { regionToTile, tileCountOver, type Cap } from './region';
import type { Worth } from './worth';

export const MAX_TILES = 200_000;

/** What one telescope's candidate fields depend on. The slew rate is not among it. */
export interface TilingTask {
  /** What there is left to gain. */
  worth: Worth;
  night: Night;
  field: Field;
  grid?: FieldGrid;
  /** At least as many as could be observed. */
  tilesWanted: number;
  /** Fields worth no more than this are not worth an exposure. */
  negligible: number;
  /** The map's peak, on which one field of the lattice is centred. */
  peak: SkyPosition;
}

export interface Candidates {
  aims: Aim[];
  /** Whether they stand in rows, edge to edge. */
  inRows: boolean;
}

/** A lattice or the survey's grid over the best sky that the site can see, its dithers, and fields on galaxies. */
export function plainCandidates(task: TilingTask): Candidates {
  const { worth, night, field, tilesWanted, negligible, grid } = task;
  const region = regionToTile(worth.map, night, field, tilesWanted, negligible / worth.mapShare);
  if (grid) return { aims: gridNear(grid, region, task), inRows: false };
  if (tileCountOver(region, field) > MAX_TILES) {
    throw new InputError(
      `this would need more than ${MAX_TILES} tiles: use a wider field, longer exposures or a shorter window`,
    );
  }
  const groups = groupGalaxies(worth.galaxies, night, field, tilesWanted, negligible);
  const lattice = latticeOver(region, pitchOf(field), aimAt(field, task.peak));
  return {
    aims: [...groups, ...lattice, ...dithersOf(field, lattice, worth, tilesWanted)],
    inRows: groups.length === 0,
  };
}

/** The fields over the region or a galaxy and, since a grid may leave much of the region bare, the best of the rest. */
function gridNear(grid: FieldGrid, region: Cap[], { field, worth, night, tilesWanted }: TilingTask): Aim[] {
  const aims = grid.ids.map((fieldId, k) => ({ fieldId, raDeg: grid.raDeg[k], decDeg: grid.decDeg[k] }));
  const directions = aims.map(toVector);
  const { radiusRad } = shapeOf(field);
  const near = indexDirections(directions, radiusRad + (region[0]?.radiusRad ?? 0));
  const touched = new Set<number>();
  for (const centre of [...region.map((cap) => cap.centre), ...worth.galaxies.map((each) => each.direction)])
    for (const index of near(centre)) touched.add(index);

  const order = Math.max(0, orderForSize(radiusRad) - 1);
  const rough = directions.map((direction) =>
    pixelProbability(worth.map, order, vectorToPixel(order, direction)),
  );
  const likely = [...rough.keys()].filter((index) => rough[index] > 0);
  const demand = new Demand(night, 2 * tilesWanted);
  for (const index of likely.sort((a, b) => rough[b] - rough[a])) {
    const windows = night.windowsOf(directions[index]);
    if (demand.wants(windows)) touched.add(index);
    demand.add(windows, 1);
  }
  return aims.filter((_, index) => touched.has(index));
}
