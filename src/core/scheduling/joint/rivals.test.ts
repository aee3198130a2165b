import { describe, expect, test } from 'vitest';
import { lobesMap } from '../../../../test/support/nights';
import { problemOf } from '../../../../test/support/problem';
import { requestOf } from '../../../../test/support/requests';
import { modifiedOptimal } from '../paper/modified-optimal';
import { coveredWorth } from '../problem';
import { rivalsOf } from './rivals';

describe.each([
  ['sets', { raDeg: 135, decDeg: 10, sigmaDeg: 3 }],
  ['rises', { raDeg: 310, decDeg: 20, sigmaDeg: 3 }],
])('where a lobe %s and slews hide in the readout', (_, lobe) => {
  const READOUT_S = 40;
  const request = requestOf({
    field: { shape: 'rectangle', widthDeg: 0.5, heightDeg: 0.5 },
    slew: { rateDegPerS: 10 },
    readoutS: READOUT_S,
    exposure: { seconds: 60 },
  });
  const plain = problemOf({ map: lobesMap([lobe]), request });
  const covered = coveredWorth(plain, modifiedOptimal(plain));

  test('a strategy is run against a route that it beats, however long that route slews', () => {
    for (const gapS of [READOUT_S, 1.1 * READOUT_S])
      expect(rivalsOf(plain, 0.9999 * covered, gapS)).toContain('modified-optimal');
  });

  test('none is run against a route that is well ahead', () => {
    expect(rivalsOf(plain, 1.01 * covered, READOUT_S)).toEqual([]);
  });
});
