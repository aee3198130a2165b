// What fits on the page, and what the sky and the charts draw.
import { TELESCOPE } from '../test/support/event';
import { hasShared, sharedPath } from '../test/support/shared';
import { mapFile, openNight, requestFile } from './support/files';
import {
  button,
  choose,
  downloaded,
  drop,
  exportedPlan,
  messages,
  openApp,
  openWith,
  planned,
  region,
  scheduleRows,
  showTab,
  tempFile,
} from './support/page';
import { expect, test } from './support/test';

const sky = (page) => page.getByRole('application');
const chart = (page, name) => page.getByRole('figure', { name, exact: true });
const curves = (figure, strategy) => figure.locator(`[aria-label=line][aria-description=${strategy}]`);
const comparison = (page) => page.getByRole('table', { name: 'Comparison of strategies' });
const rowOf = (page, name) => comparison(page).getByRole('row', { name: new RegExp(`^${name}`) });
const inPercent = (fraction) => `${(100 * fraction).toFixed(1)}%`;

async function skyShare(page) {
  const { width, height } = await sky(page).boundingBox();
  return (width * height) / (1366 * 768);
}

/** Where a layer of the main view has more than this opacity, in the page's pixels. */
const paintedOn = (page, layer, alpha = 160) =>
  sky(page)
    .locator(`canvas[data-layer=${layer}]`)
    .evaluate((canvas, alpha) => {
      const { data, width } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      const box = canvas.getBoundingClientRect();
      const points = [];
      for (let k = 0; 4 * k < data.length; k++)
        if (data[4 * k + 3] > alpha) points.push([box.x + (k % width), box.y + Math.floor(k / width)]);
      return points;
    }, alpha);

const within =
  ({ x, y, width, height }, inset = 0) =>
  ([px, py]) =>
    px >= x + inset && px < x + width - inset && py >= y + inset && py < y + height - inset;

/** Whether a click in the middle of it would reach it, with no scrolling. */
const isReachable = (locator) =>
  locator.evaluate((element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return [x + 1, x + width - 1].every((atX) =>
      element.contains(document.elementFromPoint(atX, y + height / 2)),
    );
  });

async function expectWholePlan(page) {
  await expect(async () => {
    const tiles = await paintedOn(page, 'plan');
    const [view, tools, inset] = await Promise.all(
      [sky(page), page.locator('.sky-tools'), page.locator('.sky-inset')].map((each) => each.boundingBox()),
    );
    expect(tiles.length).toBeGreaterThan(500);
    const hidden = tiles.filter(
      (point) => !within(view, 2)(point) || within(tools)(point) || within(inset)(point),
    );
    expect(hidden.length).toBe(0);
  }).toPass({ timeout: 30_000 });
}

/** With the tables folded, with each of them open, and at the telescope. */
async function expectRoomForSky(page) {
  const expectShare = async (state) => expect(await skyShare(page), state).toBeGreaterThanOrEqual(0.35);
  await expectShare('folded');
  for (const table of ['Log', 'Schedule', 'Strategies']) {
    await showTab(page, table);
    await expectShare(table);
  }
  await expect(rowOf(page, 'Joint')).toBeInViewport({ ratio: 0.9 });
  await choose(page, 'Now');
  await expectShare('Now');
}

test('the opening example gives the sky 35% of a laptop, and frames its whole plan', async ({ page }) => {
  await openApp(page);
  await expectWholePlan(page);
  await expect(comparison(page)).toBeInViewport({ ratio: 1 });
  await expectRoomForSky(page);
});

test('so does a real map with two lobes', async ({ page }) => {
  test.skip(!hasShared, 'needs ../shared');
  await openWith(
    page,
    sharedPath('data', 'skymaps', 'S190425z.multiorder.fits'),
    sharedPath('cases', 's190425z-ptf.json'),
  );
  await expectWholePlan(page);
  await expectRoomForSky(page);
});

test('so does a network of four', async ({ page }) => {
  await openNight(page, { telescopes: ['A', 'B', 'C', 'D'].map((name) => ({ ...TELESCOPE, name })) });
  await expectRoomForSky(page);
});

test('on a laptop the charts give way to a table, until they are asked back', async ({ page }) => {
  await openNight(page);
  const charts = page.getByRole('tablist', { name: 'Charts' });
  await showTab(page, 'Depth');
  await showTab(page, 'Schedule');
  await expect(charts).toBeHidden();
  const before = await sky(page).boundingBox();
  await scheduleRows(page).nth(1).locator('time').click();
  await expect(region(page, 'Position')).toBeInViewport({ ratio: 1 });
  expect(await sky(page).boundingBox()).toEqual(before);
  await button(page, 'Fold the tables').click();
  await expect(charts).toBeVisible();

  await showTab(page, 'Log');
  await button(page, 'Unfold the charts').click();
  await showTab(page, 'Schedule');
  await page.reload();
  await expect(scheduleRows(page).nth(1)).toBeVisible();
  await expect(charts).toBeVisible();
});

test('panels resize and fold, and stay as they were left', async ({ page }) => {
  await openNight(page);
  const usual = await sky(page).boundingBox();
  const edge = page.getByRole('separator', { name: 'Resize the charts' });
  const { x, y, width } = await edge.boundingBox();
  await page.mouse.move(x + width / 2, y + 300);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 - 100, y + 300, { steps: 4 });
  await page.mouse.up();
  await expect.poll(async () => usual.width - (await sky(page).boundingBox()).width).toBeCloseTo(100, -1);

  await button(page, 'Fold the settings').click();
  await button(page, 'Fold the overview and key').click();
  await showTab(page, 'Schedule');
  const opened = await sky(page).boundingBox();
  await page.getByRole('separator', { name: 'Resize the tables' }).press('ArrowUp');
  await expect.poll(async () => opened.height - (await sky(page).boundingBox()).height).toBeCloseTo(24, -1);
  const left = await sky(page).boundingBox();

  await page.reload();
  await planned(page);
  expect(await sky(page).boundingBox()).toEqual(left);
  await expect(region(page, 'Event')).toBeHidden();
  await expect(page.getByRole('img', { name: 'All-sky overview' })).toBeHidden();

  await button(page, 'Unfold the settings').click();
  await button(page, 'Fold the tables').click();
  await edge.dblclick();
  await expect.poll(() => sky(page).boundingBox()).toEqual(usual);
});

test('the charts give the lead over greedy and the cumulative airmass, and hide a strategy', async ({
  page,
}) => {
  await openNight(page);
  const joint = await exportedPlan(page);
  await choose(page, 'Greedy');
  const greedy = await exportedPlan(page);
  const lead = chart(page, 'Lead over greedy, in points');
  const points = (100 * (joint.probability - greedy.probability)).toFixed(2);
  await expect(lead.getByRole('img')).toHaveAccessibleName(new RegExp(`Joint ends at \\+${points} points`));

  await page.getByLabel('Cost shown').selectOption('Cumulative airmass');
  const airmass = joint.observations.reduce((sum, each) => sum + each.airmass, 0).toFixed(1);
  await expect(chart(page, 'Cumulative airmass').getByRole('img')).toHaveAccessibleName(
    new RegExp(`Joint ends at ${airmass} `),
  );

  await expect(curves(region(page, 'Charts'), 'optimal')).toHaveCount(3);
  await button(page, 'Hide the curves of Optimal (idealised)').click();
  await button(page, 'Hide the curves of Greedy').click();
  await expect(curves(region(page, 'Charts'), 'optimal')).toHaveCount(0);
  await expect(page.getByRole('radio', { name: 'Greedy' })).toBeChecked();
  await expect(lead.getByRole('img')).toHaveAccessibleName(new RegExp(`Joint ends at \\+${points} points`));
});

test('a plan of one exposure fills the timeline, and its bar is scaled to the bound', async ({ page }) => {
  const field = { shape: 'rectangle', widthDeg: 0.05, heightDeg: 0.05 };
  await openNight(page, { hours: 0.2, telescopes: [{ ...TELESCOPE, field }] });
  const { probability, upperBound } = await exportedPlan(page);
  await showTab(page, 'Strategies');
  await expect(rowOf(page, 'Joint')).toContainText('0.0025 deg²');
  const [track, bar] = await Promise.all(
    ['.share', '.share > span'].map((part) => rowOf(page, 'Joint').locator(part).first().boundingBox()),
  );
  expect(probability).toBeLessThan(0.001);
  expect(bar.width / track.width).toBeCloseTo(probability / upperBound, 1);

  await button(page, 'Fold the tables').click();
  const wide = { shape: 'rectangle', widthDeg: 25, heightDeg: 25 };
  await drop(page, await requestFile({ hours: 24, telescopes: [{ ...TELESCOPE, field: wide }] }));
  expect((await exportedPlan(page)).observations).toHaveLength(1);
  const widthOf = async (locator) => (await locator.boundingBox()).width;
  const lane = page.getByRole('img', { name: /^Timeline of/ });
  const used = async () => (await widthOf(lane.locator('.exposures'))) / (await widthOf(lane));
  expect(await used()).toBeGreaterThan(0.85);
  const coverage = chart(page, 'Map probability');
  expect((await widthOf(curves(coverage, 'joint'))) / (await widthOf(coverage))).toBeGreaterThan(0.15);
  await button(page, 'Show the whole window').click();
  await expect.poll(used).toBeCloseTo(600 / 86_400, 2);
});

const DETECTING = {
  source: { model: 'at2017gfo', distanceMpc: { mean: 200, std: 40 } },
  telescopes: [
    {
      ...TELESCOPE,
      exposure: { seconds: 600, filter: 'r', range: { minS: 30, maxS: 1800 } },
      depth: { mag: 20, exposureS: 60 },
    },
  ],
};

test('the chance of detection has its own curve and column, which name the source', async ({ page }) => {
  await openNight(page, DETECTING);
  const plan = await exportedPlan(page);
  const [covered, chance] = [plan.totalProbability, plan.totalDetectionProbability].map(inPercent);
  expect(chance).not.toBe(covered);
  const detection = chart(page, 'Chance of detection');
  await expect(detection).toContainText(`Assumes ${plan.source}`);
  await expect(detection.getByRole('img')).toHaveAccessibleName(new RegExp(`Joint ends at ${chance} chance`));
  await expect(detection.locator('[aria-label=line]')).toHaveCount(7);
  const saved = await downloaded(page, () => button(detection, /as SVG$/).click());
  expect(saved.text).toContain('AT2017gfo');

  await showTab(page, 'Strategies');
  await expect(comparison(page).getByRole('columnheader')).toContainText([
    'Map probability',
    'Chance of detection',
  ]);
  await expect(rowOf(page, 'Joint').getByRole('cell')).toContainText([covered, chance]);
  await expect(region(page, 'Tables')).toContainText(`Detection assumes ${plan.source}`);

  await showTab(page, 'Schedule');
  const [column, buttons] = await Promise.all(
    [/^Detection/, 'Actions'].map((name) => page.getByRole('columnheader', { name }).boundingBox()),
  );
  expect(column.x + column.width).toBeLessThan(buttons.x + 1);
});

test('tiles are coloured by exposure or limit, and dust shows near the Galactic plane alone', async ({
  page,
}) => {
  await openNight(page, DETECTING);
  const { observations } = await exportedPlan(page);
  const key = page.getByRole('group', { name: 'Key to the sky' });
  const tiles = () =>
    sky(page)
      .locator('canvas[data-layer=plan]')
      .evaluate((canvas) => canvas.toDataURL());
  for (const [name, valueOf, unit] of [
    ['exposure', (each) => Math.round(each.exposureS), 's'],
    ['limit', (each) => +each.limitingMag.toFixed(1), 'mag'],
  ]) {
    const before = await tiles();
    await page.getByLabel('Colour tiles by').selectOption(name);
    const values = observations.map(valueOf);
    await expect(key).toContainText(`${Math.min(...values)} to ${Math.max(...values)} ${unit}`);
    expect(await tiles()).not.toBe(before);
  }

  const shaded = async () => {
    const { width, height } = await sky(page).boundingBox();
    return (await paintedOn(page, 'backdrop', 30)).length / (width * height);
  };
  await button(page, 'Galactic dust').click();
  await expect(key).toContainText('E(B−V)');
  // Boötes is at Galactic latitude 71°, and Cygnus on the plane.
  expect(await shaded()).toBeLessThan(0.1);
  await drop(page, await mapFile({ name: 'S190413y', time: '2019-04-13T05:00:00', raDeg: 307, decDeg: 40 }));
  await expect.poll(shaded).toBeGreaterThan(0.95);
});

test("a real event after an example starts from the preset's own exposure", async ({ page }) => {
  await openApp(page);
  await button(page, 'Open').click();
  await button(page, /^A setting arc/).click();
  const exposure = page.getByRole('textbox', { name: 'Exposure', exact: true });
  await expect(exposure).toHaveValue('120');
  await drop(page, await mapFile());
  await expect(exposure).toHaveValue('300');
  await expect(button(page, /^All values and limits/)).not.toContainText('edited');
});

test("on a phone the schedule shows a row's time, position and Done", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await openNight(page);
  await page.reload();
  await planned(page);
  await showTab(page, 'Schedule');
  const row = scheduleRows(page).nth(1);
  await region(page, 'Tables').scrollIntoViewIfNeeded();
  for (const part of [
    row.locator('time'),
    row.getByText(/^14:\d\d:\d\d\.\d$/),
    row.getByText(/^\+3\d:/),
    button(row, 'Done'),
  ])
    expect(await isReachable(part)).toBe(true);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test("in a network Now frames the current targets, and leaves a row's buttons in reach", async ({ page }) => {
  await page.clock.setFixedTime('2019-04-12T17:30:00Z');
  // The twin's site turns to the map 13 hours later, and takes what the first leaves.
  const site = { latDeg: 33.36, lonDeg: -116.86, elevationM: 1700 };
  const blocked = [{ start: '2019-04-12T18:25:00Z', end: '2019-04-13T18:00:00Z' }];
  const telescopes = [
    { ...TELESCOPE, limits: { ...TELESCOPE.limits, blocked } },
    { ...TELESCOPE, name: 'Twin', site },
  ];
  await openWith(page, await mapFile({ sigmaDeg: 6 }), await requestFile({ hours: 24, telescopes }));
  const [first] = (await exportedPlan(page)).observations;
  expect(first.telescope).toBe('Test scope');
  await page.clock.setFixedTime(Date.parse(first.start) + 60_000);
  await choose(page, 'Now');
  await expect(page.getByRole('radio', { name: 'Next' })).toBeChecked();
  // The running exposure is filled, so its area shows how close the view is.
  const filled = async () => (await paintedOn(page, 'plan', 150)).length;
  await expect.poll(filled).toBeGreaterThan(1000);
  const close = await filled();
  await region(page, 'Sky').getByRole('radio', { name: 'Plan' }).check({ force: true });
  await expect.poll(filled).toBeLessThan(close / 2);

  await drop(page, await tempFile('bad.fits', 'not a map'));
  await expect(messages(page)).toContainText('Could not open');
  for (const row of [1, 2, 3, 4])
    for (const name of ['Done', 'Ban'])
      expect(await isReachable(button(scheduleRows(page).nth(row), name))).toBe(true);
});
