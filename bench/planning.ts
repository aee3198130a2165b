// Coverage and speed on the shared cases. Reading the map is not counted.
// Usage: tsx bench/planning.ts [CASE...]
//        tsx bench/planning.ts --effort 1,10 [CASE...]   only the single cases' shares of the ceiling
import { parseArgs } from 'node:util';
import type { PlanInputs } from '../src/core/planning/inputs';
import { createPlanner, type Planner } from '../src/core/planning/planner';
import { coverageCases, type CoverageCase } from './cases';
import { mean, sum, timeMs } from './measure';
import { bestReal, coverageOf, planJoint, planPaper, shareOfBound, withRequest, withSearch } from './plans';
import { fixed, printTable } from './report';

function firstPlanMs(planner: Planner, inputs: PlanInputs): number {
  const startMs = performance.now();
  for (const { draft } of planner.steps(inputs, 'joint')) if (draft?.()) break;
  return performance.now() - startMs;
}

function measure({ name, inputs, yardsticks }: CoverageCase) {
  const firstMs = firstPlanMs(createPlanner(), inputs);
  const planner = createPlanner();
  const [joint, jointMs] = timeMs(() => planner.plan(inputs, 'joint'));
  const [telescope, ...others] = inputs.request.telescopes;
  const slower = { ...telescope, slew: { ...telescope.slew, rateDegPerS: 0.9 * telescope.slew.rateDegPerS } };
  const dragMs = firstPlanMs(planner, withRequest(inputs, { telescopes: [slower, ...others] }));
  const [six, sixMs] = timeMs(() => planPaper(inputs));
  const rival = bestReal(six, coverageOf);
  const modifiedSlewDeg = six.find(({ strategy }) => strategy === 'modified-optimal')?.slewDeg ?? 0;
  return { name, ...yardsticks, joint, rival, modifiedSlewDeg, firstMs, jointMs, dragMs, sixMs };
}

type Row = ReturnType<typeof measure>;

function printCoverage(rows: Row[]) {
  printTable(
    [
      'Case',
      'Exposures',
      'Joint',
      'Best other strategy',
      'Best yardstick',
      'Ceiling',
      'Joint / ceiling',
      'Upper bound',
      'Slew (°)',
      'Modified optimal (°)',
    ],
    rows.map(({ name, joint, rival, greedy, assignment = 0, ceiling, modifiedSlewDeg }) => [
      name,
      joint.observations.length,
      fixed(joint.probability),
      fixed(rival),
      fixed(greedy && Math.max(greedy, assignment)),
      fixed(ceiling),
      fixed(joint.probability / ceiling),
      fixed(joint.upperBound),
      fixed(joint.slewDeg, 0),
      fixed(modifiedSlewDeg || undefined, 0),
    ]),
  );
  const singles = rows.filter(({ greedy }) => greedy);
  const share = mean(singles.map(({ joint, ceiling }) => joint.probability / ceiling));
  const ofBound = mean(singles.map(({ joint }) => shareOfBound(joint, 'coverage')));
  const slew =
    sum(singles.map(({ joint }) => joint.slewDeg)) / sum(singles.map((row) => row.modifiedSlewDeg));
  console.log(
    `Single cases: mean joint / ceiling ${fixed(share)}; mean joint / bound ${fixed(ofBound, 3)}; slew ${fixed(slew, 3)} of modified optimal's.\n`,
  );
}

function printSpeed(rows: Row[]) {
  printTable(
    [
      'Case',
      'First plan (ms)',
      'Joint, final (ms)',
      'First plan after a new slew rate (ms)',
      "The paper's six (ms)",
    ],
    rows.map(({ name, firstMs, jointMs, dragMs, sixMs }) => [
      name,
      ...[firstMs, jointMs, dragMs, sixMs].map(Math.round),
    ]),
  );
}

async function printEfforts(efforts: number[], words: string[]) {
  const singles = [];
  for await (const each of coverageCases(words)) if (each.yardsticks.greedy) singles.push(each);
  const rows = [];
  for (const effort of efforts) {
    const results = singles.map(({ inputs, yardsticks }) =>
      timeMs(() => planJoint(withSearch(inputs, { effort })).probability / yardsticks.ceiling),
    );
    const shares = results.map(([share]) => share);
    const seconds = sum(results.map(([, ms]) => ms)) / 1000;
    rows.push([effort, fixed(mean(shares)), fixed(Math.min(...shares)), fixed(seconds, 1)]);
  }
  printTable(['Effort', 'Mean joint / ceiling', 'Least', 'Time for all (s)'], rows);
}

const { values, positionals } = parseArgs({
  options: { effort: { type: 'string' } },
  allowPositionals: true,
});

// A page has planned its example before any map is dropped, so the engine is warm.
for await (const { inputs } of coverageCases(['gw170817-swope'])) planJoint(inputs);

if (values.effort) await printEfforts(values.effort.split(',').map(Number), positionals);
else {
  const rows = [];
  for await (const each of coverageCases(positionals)) rows.push(measure(each));
  printCoverage(rows);
  printSpeed(rows);
}
