import { describe, expect, test } from 'vitest';
import { createPlanner } from '../src/core/planning/planner';
import { caseNames, loadCase } from './support/cases';
import { faultsOf } from './support/rules';
import { hasShared } from './support/shared';

// The thresholds leave room for any seed. bench/ reports the figures themselves.
describe.skipIf(!hasShared)('for detection on real maps', () => {
  const shares = [];

  test.each(hasShared ? caseNames('detection') : ['each case'])(
    '%s reaches its yardsticks without a fault',
    async (name) => {
      const { inputs, yardsticks } = await loadCase(name, 'detection');
      const { bestFixed, priced = 0, ideal } = yardsticks;
      const joint = createPlanner().plan(inputs, 'joint');
      expect(faultsOf(joint, inputs.request)).toEqual([]);
      expect(joint.detectionProbability).toBeGreaterThan(0.98 * Math.max(bestFixed, priced));
      expect(joint.detectionProbability).toBeLessThan(1.01 * ideal);
      expect(joint.detectionUpperBound).toBeGreaterThan(joint.detectionProbability);
      expect(joint.detectionUpperBound).toBeLessThan(1.13 * ideal);
      // A telescope that leaves the peak to a smaller one brings the network down to 0.86 to 0.91.
      if (inputs.request.telescopes.length > 1)
        expect(joint.detectionProbability).toBeGreaterThan(0.915 * ideal);
      shares.push(joint.detectionProbability / ideal);
    },
  );

  test('joint averages over 0.935 of the ideal', () => {
    expect(shares).toHaveLength(12);
    expect(shares.reduce((sum, share) => sum + share) / 12).toBeGreaterThan(0.935);
  });
});
