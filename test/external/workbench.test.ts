import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BUILT_IN } from '../../src/model/gadget/built-in.js';
import { packText } from '../../src/web/workbench/packed-text.js';
import { EXERCISES, solution } from '../teach/course/support.js';
import stored from '../fixtures/stored/page-1.json';
import { useBrowser } from '../support/browser.js';
import { folder, tripart } from '../support/cli.js';

const visit = useBrowser();

const VERDICT = '.wb-verdict h2';
const HALVES = solution('two-machines');
const MARKUP = '<img src=x onerror=console.log(1)></script><b id=injected>';

async function open({ line = 'page page.html', files = {}, ...options } = {}) {
  const cwd = folder(files);
  expect(tripart(line, { cwd }).status).toBe(0);
  const file = join(cwd, 'page.html');
  const visitor = await visit(file, options);
  const { page } = visitor;
  const editor = page.getByRole('textbox', { name: 'Reduction file' });
  const write = async (text) => {
    await editor.click();
    await page.keyboard.press('ControlOrMeta+a');
    await page.keyboard.insertText(text);
  };
  const follow = (hash) => page.evaluate((to) => void (location.hash = to), hash);
  const select = (name, option) => page.getByRole('combobox', { name }).selectOption(option);
  return { ...visitor, file, write, follow, select };
}

test('a gadget is typed wrong, refuted, mended and proved', async () => {
  const { page, shows, write, press } = await open();
  await write(solution('windows').replace('p: x(j)', 'p: size(j)'));
  await shows(VERDICT, 'The file has an error');
  await shows('.cm-lintRange-error', /^size$/);
  await shows('[data-check=file]', /Line 18: unknown name "size"/);

  await write(EXERCISES.windows.starter.replace('let:', 'let:\n  Unused: 1'));
  await shows(VERDICT, 'Here is a counterexample');
  await shows('[data-check=sweep]', 'x = (2, 2, 2, 2, 2, 2, 2, 2, 2), m = 3, B = 6');
  await shows('.wb-figure svg', 'M1');
  await shows('.cm-lintRange-warning', /^Unused$/);
  expect(await page.locator('.cm-lintRange-error').count()).toBe(0);

  await press('Explore it');
  await shows('.headline', /late/i);
  await page.reload();
  await shows('.headline', /late/i);
  await page.goBack();
  await shows('.cm-content', 'Unused');

  await write(solution('windows'));
  await shows(VERDICT, 'Proved right for every instance');
  await shows('[data-check=sweep]', /instances with m = 1..3, B = 3..24/);
  await shows('[data-check=growth]', 'it shows strong NP-hardness');
});

test('the page answers while a search runs long, and an edit ends the search', async () => {
  const { page, shows, write, press } = await open();
  await write(HALVES.replace('p: x(j)', 'p: x(j) + sum(a, 1, 500, sum(b, 1, 300, mod(a*b*x(j), 1)))'));
  await shows('[data-check=file]', 'reduce PARTITION');
  await page.getByText('Keys of a job').click();
  await shows('details[open]', 'deadline');
  await shows(VERDICT, 'Checking');
  await press('Stop');
  await shows(VERDICT, 'Stopped');
  await press('Check again');
  await shows('[data-check=file]', 'reduce PARTITION');
  const [searching] = page.workers().slice(-1);
  const ended = new Promise((resolve) => searching.on('close', resolve));
  await write(HALVES);
  await ended;
  await shows(VERDICT, 'Proved right for every instance');
  await page.click('.wb-proof summary');
  await shows('.wb-proof[open]', 'A schedule gives a solution.');
});

test.each([
  ['works', ''],
  ['is blocked', `Object.defineProperty(window, 'localStorage', { get() { throw new Error('denied'); } })`],
  ['is full', `Storage.prototype.setItem = () => { throw new Error('quota'); }`],
])('no draft is lost to a reload, a link or an exercise where storage %s', async (_, script) => {
  const { page, shows, write, press, follow, select } = await open();
  await page.addInitScript(script);
  await page.reload();
  await write('my: gadget');
  await shows(VERDICT, 'error');
  await page.reload();
  await shows('.cm-content', /^my: gadget$/);
  expect(await page.locator('.wb-unstored').count()).toBe(script ? 1 : 0);

  await press('Exercises');
  await write('my: answer');
  await follow(`#exercise=two-machines&text=${packText('their: answer')}`);
  await shows('.cm-content', /^their: answer$/);
  await follow('#exercise=windows');
  await shows('h1', 'Windows that drift');
  await page.reload();
  await page.getByRole('button', { name: /^Exercise 1/ }).click();
  await select('Drafts', { index: 1 });
  await shows('.cm-content', /^my: answer$/);

  await press('Write');
  await select('Start from', 'flow-shop');
  await shows('.cm-content', 'name: flow-shop');
  await select('Drafts', { index: 1 });
  await shows('.cm-content', /^my: gadget$/);
  if (script) return;
  const later = await page.context().newPage();
  await later.goto(page.url().split('#')[0]);
  expect(await later.locator('.cm-content').textContent()).toBe('my: gadget');
});

test('a file is opened, saved, and sent by its address; its text is never markup', async () => {
  const { page, shows, press, file } = await open();
  const text = `title: ${MARKUP} Σ\n${EXERCISES['two-machines'].starter.replace('id: X', `id: ${MARKUP}`)}`;
  const choose = (name, content) =>
    page
      .locator('input[type=file]')
      .setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(content) });
  await choose('report.pdf', '%PDF-1.4');
  await shows('[role=alert]', '"report.pdf" was not opened: this is a PDF');
  await choose('halves.yml', text);
  await shows('.wb-figure svg', 'M2');
  const [download] = await Promise.all([page.waitForEvent('download'), press('Save')]);
  expect([download.suggestedFilename(), readFileSync(await download.path(), 'utf8')]).toEqual([
    'halves.yaml',
    text,
  ]);

  const friend = await visit(file, {
    hash: new URL(page.url()).hash.replace('halves', encodeURIComponent(MARKUP)),
  });
  await friend.shows('.cm-content', `${MARKUP} Σ`);
  await friend.press('Explore it');
  await friend.shows('.gadget-line', MARKUP);
  for (const each of [page, friend.page]) expect(await each.locator('#injected, img[src=x]').count()).toBe(0);
});

test('a broken or huge address gets a message, and one of the explorer still opens there', async () => {
  const { shows, follow } = await open({ hash: `#view=write&text=${packText(HALVES).slice(0, -9)}` });
  await shows('[role=alert]', 'damaged or cut short');
  await shows('.cm-content', 'pinned fillers');
  await follow(`#view=write&text=${packText('a'.repeat(20_000_000))}`);
  await shows('[role=alert]', 'longer than the limit');
  await follow(`#exercise=${encodeURIComponent('<b>none')}`);
  await shows('[role=alert]', 'This page has no exercise "<b>none"');
  await follow('#v=1&sizes=4,4,4,4,5,5&gadget=dlel&order=1,2,5,3,4,6');
  await shows('.headline', 'On time');
});

test("a teacher's exercise gives hints, refuses a way round, and is passed", async () => {
  const exercise = {
    title: MARKUP,
    task: MARKUP,
    hints: ['First', MARKUP],
    starter: EXERCISES['two-machines'].starter,
  };
  const { page, shows, write, press } = await open({
    line: 'page page.html --exercise own.yaml --exercise windows',
    files: { 'own.yaml': exercise },
  });
  await shows('h1', MARKUP);
  await shows(VERDICT, 'counterexample');
  await press('Show hint 1 of 2');
  await shows('.wb-hints p', /^Hint 1. First$/);
  await press('Show hint 2 of 2');
  await write('extends: two-machines');
  await shows('[data-check=rules]', 'write the jobs out yourself');
  await write(HALVES);
  await shows(VERDICT, /^Passed. Proved right for every instance/);
  await page.reload();
  await shows('.wb-exercises b', '✓|2');
  expect(await page.locator('#injected').count()).toBe(0);
});

test("a page made from a file starts with it, and completes a job's keys", async () => {
  const { page, shows } = await open({
    line: 'page page.yaml',
    files: { 'page.yaml': BUILT_IN.get('two-machines').split('layout')[0] },
  });
  await shows('.cm-content', 'Two identical machines');
  await page.locator('.cm-content').click();
  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.type('    dead');
  await shows('.cm-tooltip-autocomplete li', /^deadline$/);
});

test('stored addresses open in the editor and in the explorer', async () => {
  const editor = await open({ hash: stored.editor });
  await editor.shows('.cm-content', 'Größe ≤ Σ');
  await editor.shows(VERDICT, 'Here is a counterexample');
  const explorer = await open({ hash: stored.explorer });
  await explorer.shows('.headline', 'On time, though the chosen sizes do not have the sum 6');
});
