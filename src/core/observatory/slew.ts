import type { Slew } from '../request/telescope';
import { asinDeg, wrap180 } from '../sky/vector';
import { azimuthDeg, hourAngleDeg, sinAltitude, type DailyPath, type SkyTrack } from './sky-track';

const STANDING_STILL_DEG = 1e-6;

/** To accelerate, run at the top rate and brake. */
export function travelS(rateDegPerS: number, accelDegPerS2: number, angleDeg: number): number {
  return angleDeg * accelDegPerS2 < rateDegPerS * rateDegPerS
    ? 2 * Math.sqrt(angleDeg / accelDegPerS2)
    : angleDeg / rateDegPerS + rateDegPerS / accelDegPerS2;
}

const axisS = ({ rateDegPerS, accelDegPerS2 }: Slew, angleDeg: number): number =>
  accelDegPerS2 ? travelS(rateDegPerS, accelDegPerS2, Math.abs(angleDeg)) : Math.abs(angleDeg) / rateDegPerS;

/** A slew along the great circle, settling included. */
export function greatCircleS(slew: Slew, angleDeg: number): number {
  return angleDeg > STANDING_STILL_DEG ? axisS(slew, angleDeg) + (slew.settleS ?? 0) : 0;
}

/**
 * What the mount's own axes need, settling included, to leave one field at `leaveS` and stand on another at
 * `arriveS`. Near the zenith the target's azimuth runs on meanwhile, and under the pole its hour angle wraps.
 */
export function axesS(
  { axes, settleS = 0 }: Slew,
  track: SkyTrack,
  from: DailyPath,
  to: DailyPath,
  leaveS: number,
  arriveS: number,
): number {
  if (!axes) return 0;
  const isSameField = from.transitS === to.transitS && from.sinDec === to.sinDec;
  if (axes.mount === 'equatorial') {
    // An equatorial mount cannot pass below the pole, so the difference is not wrapped.
    const turnDeg = hourAngleDeg(to, arriveS) - hourAngleDeg(from, leaveS);
    if (isSameField && turnDeg >= 0) return 0;
    const tiltDeg = to.decDeg - from.decDeg;
    return settleS + Math.max(axisS(axes.hourAngle, turnDeg), axisS(axes.declination, tiltDeg));
  }
  if (isSameField) return 0;
  const turnDeg = wrap180(azimuthDeg(track, to, arriveS) - azimuthDeg(track, from, leaveS));
  const tiltDeg = asinDeg(sinAltitude(to, arriveS)) - asinDeg(sinAltitude(from, leaveS));
  return settleS + Math.max(axisS(axes.azimuth, turnDeg), axisS(axes.altitude, tiltDeg));
}
