import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BUILT_IN } from '../../src/model/gadget/built-in.js';
import { MARKED_UP, MARKUP, NO, YES } from '../teach/explain/support.js';
import { useBrowser } from '../support/browser.js';
import { folder, ROOT, tripart } from '../support/cli.js';

const visit = useBrowser();

async function open(args = `--sizes ${YES}`, { files = {}, ...options } = {}) {
  const cwd = folder(files);
  tripart(`explain ${args} --html page.html`, { cwd });
  const opened = await visit(join(cwd, 'page.html'), options);
  return { ...opened, cwd, job: (item) => opened.page.locator(`[data-job="${item}"]`) };
}

const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, colorScheme: 'dark' };
const VERDICT = '[data-section=verdict]';
const TILES = '[data-job] b';

test('YES: the solution is on time, the formulas are typeset, and the figure is that of the command', async () => {
  const { page, shows, press, cwd } = await open(`--sizes ${YES} --svg command.svg`);
  await shows('.headline', 'Late: X6 misses its deadline by 23.5');
  await press('Show a solution');
  await shows('.headline', 'On time: every triple sums to 13');
  await shows(VERDICT, 'The two answers agree');
  await shows('[data-section=formulas] li', '3,393');
  await shows('[data-claim="eq13.1"]', /holds, margin 1,079/);
  await shows('[data-claim="eq12.1"]', /fails, margin 0.*A known slip/s);
  expect(await page.locator('.katex-error').count()).toBe(0);
  const loaded = () =>
    [...document.fonts].filter((font) => font.status === 'loaded').map((font) => font.family);
  await expect.poll(() => page.evaluate(loaded)).toContain('KaTeX_Math');
  const [download] = await Promise.all([page.waitForEvent('download'), press('Save the figure')]);
  expect(readFileSync(await download.path(), 'utf8')).toBe(readFileSync(join(cwd, 'command.svg'), 'utf8'));
});

test('NO: a preset, the best schedule, and every gadget', async () => {
  const { page, shows, press } = await open();
  await page.getByLabel('Preset').selectOption({ label: 'NO: the smallest' });
  await press('Show the best schedule');
  await shows('.headline', 'misses its deadline by 20.5');
  for (const [gadget, headline] of [
    ['dlel-cmax', 'Cmax is 20.5 over'],
    ['garey-johnson', 'misses its deadline by 1.'],
    ['dlel-late', 'misses its deadline by 20.5'],
  ]) {
    await page.getByLabel('Gadget').selectOption(gadget);
    await shows('.headline', headline);
    await shows(VERDICT, 'NO, every schedule is late');
  }
});

test('sizes move by click, drag and keyboard, and the link keeps them', async () => {
  const { page, shows, job } = await open();
  await job(0).click();
  await job(4).click();
  await shows(TILES, '5|4|4|4|4|5');
  await shows('.row .slack', '✓ E2 met: +4.25|✓ X6 met: +6.5');
  await job(5).dragTo(job(1));
  await shows(TILES, '5|5|4|4|4|4');
  await shows('.row .slack', '✗ E2 late: −23.75');

  await job(4).focus();
  await page.keyboard.press('Shift+ArrowDown');
  await shows(TILES, '4|5|4|5|4|4');
  for (const key of ['Enter', 'ArrowUp', 'Space']) await page.keyboard.press(key);
  await shows(TILES, '5|5|4|4|4|4');

  await page.locator('[data-section=pinning] button').first().click();
  await shows('.headline', 'E2 misses its deadline by ≈186,');
  const headline = await page.locator('.headline').textContent();
  await page.reload();
  await shows('.headline', headline);
  await shows(TILES, '5|5|4|4|4|4');
});

test('a size points at its job, and a job at its size', async () => {
  const { page, shows, job } = await open();
  await page.locator('[data-size="4"]').hover();
  await shows('[data-job][data-pointed]', /^5X5$/);
  await shows('.inspector', 'In position 57 it takes 193,686');
  await job(1).hover();
  await expect.poll(() => page.locator('[data-size][data-pointed]').getAttribute('data-size')).toBe('1');
});

test('a broken constant gives the smallest counterexample', async () => {
  const { page, shows, press, type } = await open();
  await type('Its formula', 'B');
  await shows('.gadget-line', 'Changed: N=B');
  await press('Find the smallest counterexample');
  await shows('[data-section=break]', 'B = 15, sizes 4, 4, 4, 4, 4, 6, 6, 6, 7');
  await page.locator('[data-section=break] .trial button').click();
  await shows('.headline', 'On time, though not every triple sums to 15. The gadget is broken.');
  await page.reload();
  await shows(VERDICT, 'NO became YES');
  await press('Restore');
  await shows(VERDICT, 'The two answers agree');
  await press('Find the smallest counterexample');
  await shows('[data-section=break]', /No counterexample among the 1,078 instances.* 405 are NO/);

  await page.getByLabel('Constant').selectOption('aE');
  await type('Its formula', '0');
  await shows('.headline', 'malformed');
});

test('bad input is explained and changes nothing', async () => {
  const { page, shows, press, type } = await open();
  await shows(VERDICT, 'agree');
  const link = page.url();
  await type('Its formula', 'm*(');
  await shows('[data-section=break] [role=alert]', 'N=m*(');
  await type('Sizes', '4,4,4,4');
  await shows('[role=alert]', 'not a multiple of three');
  await type('Sizes', '20, 23, 25, 30, 49, 45, 27, 30, 30, 40, 22, 19');
  await shows('[role=alert]', 'breaks B/4 < x < B/2');
  await shows(TILES, YES.join('|'));
  expect(page.url()).toBe(link);
  await press('Shift the sizes');
  await shows('[data-section=puzzle]', '15 was added to each size');
});

test.each([
  '#order=1,1,1,1,1,1',
  '#gadget=holes&order=1,2,3,4,5,6&groups=9,9',
  '#gadget=<b>',
  '#set=N=9^9^9^9',
  '#sizes=%E0%A4%A',
  '#order=1,2,3,4,5,6&shape=x',
])('the link %s is refused, and the handout opens', async (hash) => {
  const { shows } = await open(`--sizes ${NO}`, { hash });
  await shows('[role=alert]', 'The link could not be used');
  await shows(TILES, NO.join('|'));
});

test("markup in a user's file is shown as text", async () => {
  const { page, shows } = await open(`--sizes ${YES} --reduction mine.yaml`, {
    files: { 'mine.yaml': MARKED_UP },
  });
  await shows(VERDICT, 'agree');
  for (const place of ['name', 'title', 'note', 'claim']) await shows('.page', place + MARKUP);
  await shows('.chart', '<b>F1');
  expect(await page.locator('img, i, u, svg b').count()).toBe(0);
  expect(await page.evaluate(() => window.ran)).toBeUndefined();
});

test('m = 20 on a phone: taps swap, the verdict comes, and nothing overflows', async () => {
  const ladder = JSON.parse(readFileSync(`${ROOT}/test/fixtures/ladder.json`, 'utf8'));
  const { sizes } = ladder.find((instance) => instance.sizes.length === 60 && instance.answer === 'no');
  const { page, shows, job } = await open(`--sizes ${sizes} --time-limit 0`, PHONE);
  await job(0).tap();
  await job(3).tap();
  await shows(TILES, new RegExp(`^${[3, 1, 2, 0].map((item) => sizes[item]).join('\\|')}`));
  await shows(VERDICT, 'NO, every schedule is late');
  const overflow = () =>
    [document.documentElement, document.querySelector('.blocks')].map(
      (box) => box.scrollWidth - box.clientWidth,
    );
  expect(await page.evaluate(overflow)).toEqual([0, 0]);
});

const GROUPS = '.tray .caption';

test('a shop from PARTITION: sizes move by drag and keyboard, and the chart and the link follow', async () => {
  const { page, shows, job } = await open('--reduction open-shop --sizes 3,4,6,2,5');
  await shows('.score', 'Cmax = 33, over the limit of 30');
  await shows('.chart text', /M1.*M2.*M3/);
  await job(0).dragTo(page.locator('[data-group="1"] .caption'));
  await shows(GROUPS, 'chosen 10 ✓|rest 10 ✓');
  await shows('.headline', 'On time: the two parts each sum to 10');
  await page.keyboard.press('Shift+ArrowUp');
  await shows(GROUPS, 'chosen 13 ≠ 10|rest 7 ≠ 10');
  await page.keyboard.press('Shift+ArrowRight');
  await shows(TILES, '4|6|2|3|5');
  await job(4).focus();
  await page.keyboard.press('Shift+ArrowUp');
  await shows(GROUPS, 'chosen 17 ≠ 10|rest 3 ≠ 10');
  await page.reload();
  await shows(GROUPS, 'chosen 17 ≠ 10|rest 3 ≠ 10');
  await page.locator('[data-bar="2"]').first().hover();
  await shows('[data-job][data-pointed]', /^6X3$/);
});

test('parallel machines: bars are to scale and swap by click, and the figure is that of the command', async () => {
  const { page, shows, press, cwd } = await open(
    `--reduction parallel-makespan --sizes ${YES} --svg command.svg`,
  );
  await shows('.score', 'Cmax = 14');
  const bar = (item) => page.locator(`[data-bar="${item}"] rect`).first();
  const [four, five] = await Promise.all([0, 4].map((item) => bar(item).getAttribute('width')));
  expect(five / four).toBeCloseTo(1.25);
  for (const item of [0, 4]) await bar(item).click({ position: { x: 5, y: 5 } });
  await shows('.score', 'Cmax = 13, within');
  await page.locator('[data-section=cheat] .trial button').first().click();
  await shows('.score', 'Cmax = 14');
  await press('Show a solution');
  await shows('.score', 'Cmax = 13');
  const [download] = await Promise.all([page.waitForEvent('download'), press('Save the figure')]);
  expect(readFileSync(await download.path(), 'utf8')).toBe(readFileSync(join(cwd, 'command.svg'), 'utf8'));
});

test('SUBSET SUM on a phone: taps move a size, B can be typed, and nothing overflows', async () => {
  const { page, shows, job, type } = await open('--reduction one-window --sizes 2,3,4,6 --bound 9', PHONE);
  await job(2).tap();
  await page.getByRole('button', { name: 'Move the 4 to chosen' }).tap();
  await shows('.headline', 'On time: the chosen sizes have the sum 9');
  await type('Target B', '99');
  await shows('[role=alert]', 'assumes B <= A');
  await type('Target B', '14');
  await shows(VERDICT, 'NO, no subset of the sizes sums to 14');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);
  expect(
    await page
      .locator('.chart text')
      .first()
      .evaluate((text) => getComputedStyle(text).fill),
  ).toBe('rgb(163, 173, 191)');
});

test('SUBSET PRODUCT: a changed constant fails its claim, and the search draws a counterexample', async () => {
  const { page, shows, press, type } = await open('--reduction deteriorating --sizes 2,3,4 --bound 8');
  await shows('[data-section=solution] blockquote', 'sizes of product 8');
  await page.getByLabel('Constant').selectOption('D');
  await type('Its formula', '2*B - 1');
  await shows('[data-section=cheat] tr.late', '16 against 15FAILS');
  await press('Find the smallest counterexample');
  await shows('[data-section=break]', 'B = 2, sizes 2, 2');
  await page.locator('[data-section=break] .trial button').click();
  await shows('.chart', 'ends after its deadline');
});

test('a page with no instance shows every gadget on a preset of its source, with its jobs typeset', async () => {
  const { page, shows, press } = await open('--reduction two-machines');
  for (const name of BUILT_IN.keys()) {
    await page.getByLabel('Gadget').selectOption(name);
    await shows('[aria-busy=false] .gadget-line b', new RegExp(`^${name}$`));
    await press('Show a solution');
    await shows('.headline', '✓');
    await shows(VERDICT, 'The two answers agree');
    expect(await page.locator('[data-section=jobs] td .katex').count()).toBeGreaterThan(1);
    expect(await page.locator('.katex-error').count()).toBe(0);
  }
});
