// What the page does first, and what it leaves undone, so as to answer soon.
import { claimCores } from './support/browser';
import { mapFile, openNight, requestFile } from './support/files';
import { choose, planned, set, startDrop, summary } from './support/page';
import { expect, test } from './support/test';

/** Runs in the page. Notes each job that a planning worker is given. */
function noteJobs() {
  window.jobs = [];
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message, ...rest) {
    if (message.path?.[0] === 'plan') {
      const [, strategy, { request }] = message.argumentList.map(({ value }) => value);
      window.jobs.push({ strategy, telescope: request?.telescopes[0].name });
    }
    postMessage.call(this, message, ...rest);
  };
}

/** Runs in the page. While `window.held` is a list, a worker's answer with a bound waits in it. */
function holdBounds() {
  const { addEventListener } = Worker.prototype;
  Worker.prototype.addEventListener = function (type, listener, ...rest) {
    const hear = (event) => {
      const plan = event.data?.value;
      if (window.held && plan?.upperBound) window.held.push({ plan, pass: () => listener(event) });
      else listener(event);
    };
    addEventListener.call(this, type, type === 'message' ? hear : listener, ...rest);
  };
}

const takeJobs = (page) => page.evaluate(() => window.jobs.splice(0));

test.beforeEach(async ({ page }) => {
  await page.addInitScript(claimCores, 2);
  await page.addInitScript(noteJobs);
});

test('on two cores the strategy on screen is planned before the others', async ({ page }) => {
  await openNight(page);
  for (const [name, seconds] of [
    ['Joint', 500],
    ['Airmass-weighted', 400],
  ]) {
    await choose(page, name);
    await planned(page);
    await takeJobs(page);
    await set(page, 'Exposure', seconds);
    const jobs = await takeJobs(page);
    expect(jobs).toHaveLength(7);
    expect(jobs[0].strategy).toBe(name.toLowerCase());
  }
});

test('the example is not planned if files are waiting to replace it', async ({ page }) => {
  const files = [await mapFile(), await requestFile()];
  let release;
  const dropped = new Promise((resolve) => (release = resolve));
  await page.route(/event\.worker/, (route) => dropped.then(() => route.continue()));
  await page.goto('./');
  await page.locator('#app').waitFor();
  await startDrop(page, ...files);
  release();
  await expect(summary(page)).toContainText('12 exposures');
  expect((await takeJobs(page))[0].telescope).toBe('Test scope');
});

test('a plan shows before its bound, and the summary does not shrink meanwhile', async ({ page }) => {
  // So narrow that the bound takes a line of its own.
  await page.setViewportSize({ width: 360, height: 740 });
  await page.addInitScript(holdBounds);
  await openNight(page);
  const { height } = await summary(page).boundingBox();
  await page.evaluate(() => (window.held = []));
  const field = page.getByRole('textbox', { name: 'Exposure', exact: true });
  await field.fill('300');
  await field.press('Enter');
  await page.waitForFunction(() => window.held.length > 0);
  const probability = await page.evaluate(() => window.held[0].plan.probability);
  await expect(summary(page)).toContainText(`covers ${(100 * probability).toFixed(1)}% of the map`);
  await expect(summary(page)).not.toContainText('exceed');
  expect((await summary(page).boundingBox()).height).toBeCloseTo(height, -1);

  await page.evaluate(() => window.held.forEach(({ pass }) => pass()));
  await expect(summary(page)).toContainText('exceed');
});

test("the summary does not shrink while another telescope's first plan is awaited", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await openNight(page);
  const { height } = await summary(page).boundingBox();
  const picker = page.getByRole('combobox', { name: 'Telescope' });
  const waiting = await picker.evaluate(async (select) => {
    select.value = 'Swope';
    select.dispatchEvent(new Event('change', { bubbles: true }));
    // The page is drawn again by now, and no worker can have answered.
    await Promise.resolve();
    const { textContent, offsetHeight } = document.querySelector('[aria-label=Summary]');
    return { textContent, offsetHeight };
  });
  expect(waiting.textContent).toContain('Planning…');
  expect(waiting.offsetHeight).toBeCloseTo(height, -1);
});
