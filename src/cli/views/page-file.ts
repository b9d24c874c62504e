import { readFileSync } from 'node:fs';
import { baseName } from '../../core/paths.js';
import { fillPage, type PageData } from '../../teach/explain/page.js';
import { writeText } from '../files/index.js';
import { note, safe } from '../terminal.js';

/** The build puts the page beside the command. A handout should not tell where its author keeps files. */
export function writePage(path: string, data: PageData): void {
  const template = readFileSync(new URL('page.html', import.meta.url), 'utf8');
  const source = { ...data.source, file: baseName(data.source.file) };
  writeText(path, fillPage(template, { ...data, source }));
  note(`Wrote ${safe(path)}. Open it in a browser; it needs no network.`);
}
