import type { Site } from '../request/telescope';
import {
  asinDeg,
  cosDeg,
  cross,
  dot,
  normalise,
  RAD_PER_DEG,
  sinDeg,
  wrap360,
  type Vector,
} from '../sky/vector';
import { skyAt } from './ephemeris';
import type { Intervals } from './intervals';

export const SIDEREAL_DAY_S = 86_164.0989;

/** Between samples this far apart, a straight line follows the topocentric Moon within 0.003°. */
const SAMPLE_STEP_S = 1800;
/** The ephemeris is asked this much less often. A cubic through its answers is within 0.002°. */
const SAMPLES_PER_STATE = 4;

/** How the sky turns over one site through one window. Times are seconds from the window's opening. */
export interface SkyTrack {
  durationS: number;
  sinLat: number;
  cosLat: number;
  /** The Earth's axis, and the equator's points on the meridian and due east at time 0, in ICRS. */
  pole: Vector;
  meridian: Vector;
  east: Vector;
  sun: Vector[];
  moon: Vector[];
}

export function createSkyTrack(site: Site, startUnixS: number, durationS: number): SkyTrack {
  const count = Math.floor(durationS / SAMPLE_STEP_S) + 2;
  const states = Array.from({ length: Math.floor((count - 1) / SAMPLES_PER_STATE) + 4 }, (_, k) =>
    skyAt(site, startUnixS + (k - 1) * SAMPLES_PER_STATE * SAMPLE_STEP_S),
  );
  const samplesOf = (directions: Vector[]) =>
    Array.from({ length: count }, (_, k) => cubicAt(directions, 1 + k / SAMPLES_PER_STATE));
  const { zenith, north, east } = states[1];
  const [sinLat, cosLat] = [sinDeg(site.latDeg), cosDeg(site.latDeg)];
  const pole = zenith.map((_, k) => sinLat * zenith[k] + cosLat * north[k]) as Vector;
  return {
    durationS,
    sinLat,
    cosLat,
    pole,
    meridian: cross(east, pole),
    east,
    sun: samplesOf(states.map(({ sun }) => sun)),
    moon: samplesOf(states.map(({ moon }) => moon)),
  };
}

/** Lagrange's cubic through the four directions around a fractional index. */
function cubicAt(directions: Vector[], place: number): Vector {
  const first = Math.floor(place) - 1;
  const t = place % 1;
  const weights = [
    (-t * (t - 1) * (t - 2)) / 6,
    ((t + 1) * (t - 1) * (t - 2)) / 2,
    (-(t + 1) * t * (t - 2)) / 2,
    ((t + 1) * t * (t - 1)) / 6,
  ];
  const along = (axis: number) =>
    weights.reduce((sum, weight, k) => sum + weight * directions[first + k][axis], 0);
  return normalise([along(0), along(1), along(2)]);
}

/** The direction of the track's `sun` or `moon`. */
export function bodyAt(samples: Vector[], timeS: number): Vector {
  const index = Math.min(samples.length - 2, Math.floor(timeS / SAMPLE_STEP_S));
  const part = timeS / SAMPLE_STEP_S - index;
  const [a, b] = [samples[index], samples[index + 1]];
  return normalise([a[0] + part * (b[0] - a[0]), a[1] + part * (b[1] - a[1]), a[2] + part * (b[2] - a[2])]);
}

/** As an ICRS unit vector. */
export function zenithAt({ pole, meridian, east, sinLat, cosLat }: SkyTrack, timeS: number): Vector {
  const turnRad = (2 * Math.PI * timeS) / SIDEREAL_DAY_S;
  const [x, y] = [cosLat * Math.cos(turnRad), cosLat * Math.sin(turnRad)];
  const axis = (k: number) => sinLat * pole[k] + x * meridian[k] + y * east[k];
  return [axis(0), axis(1), axis(2)];
}

/** A fixed direction's daily circle: sin(altitude) = level + swing · cos(hour angle). */
export interface DailyPath {
  level: number;
  swing: number;
  /** A time at which it crosses the meridian, within half a day of time 0. */
  transitS: number;
  /** Of date. */
  decDeg: number;
  sinDec: number;
  cosDec: number;
}

export function dailyPath(track: SkyTrack, direction: Vector): DailyPath {
  const x = dot(direction, track.meridian);
  const y = dot(direction, track.east);
  const sinDec = dot(direction, track.pole);
  const cosDec = Math.sqrt(x * x + y * y);
  const transitS = (Math.atan2(y, x) / (2 * Math.PI)) * SIDEREAL_DAY_S;
  const decDeg = asinDeg(sinDec);
  return { level: track.sinLat * sinDec, swing: track.cosLat * cosDec, transitS, decDeg, sinDec, cosDec };
}

const COSINE_STEPS = 8192;
const COSINES = Float64Array.from({ length: COSINE_STEPS + 1 }, (_, k) => cosDeg((360 * k) / COSINE_STEPS));

/** cos(hour angle) within 1e-7, from a table because searches ask millions of times. */
export function cosHourAngle(sinceTransitS: number): number {
  const steps = Math.abs(sinceTransitS) * (COSINE_STEPS / SIDEREAL_DAY_S);
  const whole = steps | 0;
  const index = whole & (COSINE_STEPS - 1);
  return COSINES[index] + (steps - whole) * (COSINES[index + 1] - COSINES[index]);
}

export const sinAltitude = (path: DailyPath, timeS: number): number =>
  path.level + path.swing * cosHourAngle(timeS - path.transitS);

/** From −180 to 180, west positive. */
export function hourAngleDeg(path: DailyPath, timeS: number): number {
  const turns = (timeS - path.transitS) / SIDEREAL_DAY_S;
  return 360 * (turns - Math.round(turns));
}

export function azimuthDeg(track: SkyTrack, path: DailyPath, timeS: number): number {
  const hourAngle = hourAngleDeg(path, timeS);
  const north = path.sinDec * track.cosLat - path.cosDec * track.sinLat * cosDeg(hourAngle);
  return wrap360(Math.atan2(-path.cosDec * sinDeg(hourAngle), north) / RAD_PER_DEG);
}

/** The highest sin(altitude) reached from one time to another. */
export function highestSinAltitude(path: DailyPath, fromS: number, toS: number): number {
  const nextTransitS = path.transitS + Math.ceil((fromS - path.transitS) / SIDEREAL_DAY_S) * SIDEREAL_DAY_S;
  if (nextTransitS <= toS) return path.level + path.swing;
  return Math.max(sinAltitude(path, fromS), sinAltitude(path, toS));
}

/** The times, around the window, when the hour angle lies in a range. */
export function withinHourAngles(
  track: SkyTrack,
  path: DailyPath,
  minDeg: number,
  maxDeg: number,
): Intervals {
  if (maxDeg - minDeg >= 360) return [-Infinity, Infinity];
  const times: Intervals = [];
  const lengthS = ((maxDeg - minDeg) / 360) * SIDEREAL_DAY_S;
  const firstS = path.transitS + (minDeg / 360 - 1) * SIDEREAL_DAY_S;
  for (let startS = firstS; startS < track.durationS && lengthS > 0; startS += SIDEREAL_DAY_S) {
    if (startS + lengthS > 0) times.push(startS, startS + lengthS);
  }
  return times;
}

export function aboveAltitude(track: SkyTrack, path: DailyPath, altDeg: number): Intervals {
  const needed = sinDeg(Math.max(-90, altDeg)) - path.level;
  if (altDeg >= 90 || needed >= path.swing) return [];
  const halfDeg = needed <= -path.swing ? 180 : Math.acos(needed / path.swing) / RAD_PER_DEG;
  return withinHourAngles(track, path, -halfDeg, halfDeg);
}

/** When the track's `sun` or `moon` is below an altitude. */
export function bodyBelow(track: SkyTrack, samples: Vector[], altDeg: number): (timeS: number) => boolean {
  const sine = sinDeg(altDeg);
  return (timeS) => sinAltitude(dailyPath(track, bodyAt(samples, timeS)), timeS) <= sine;
}
