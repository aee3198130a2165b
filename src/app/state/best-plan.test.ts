import { expect, test } from 'vitest';
import { bestRealPlan } from './best-plan';

const planOf = (strategy, totalProbability) => ({
  strategy,
  totalProbability,
  observations: [{}],
  slewDeg: 1,
});

test.each([
  [0.98848, 0.98852, 'joint'],
  [0.988, 0.989, 'greedy'],
  [1e-7, 2e-7, 'greedy'],
])('with joint at %d and greedy at %d, the best is %s', (joint, greedy, best) => {
  expect(bestRealPlan([planOf('greedy', greedy), planOf('joint', joint)]).strategy).toBe(best);
});
