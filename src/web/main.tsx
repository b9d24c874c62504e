import { render } from 'preact';
import { DATA_ID } from '../teach/explain/page.js';
import { Site } from './workbench/site.js';
import { Shell } from './workbench/views/shell.js';

const root = document.getElementById('app')!;
const site: Site = new Site(JSON.parse(document.getElementById(DATA_ID)!.textContent), () =>
  render(<Shell site={site} />, root),
);

addEventListener('popstate', () => site.follow());
site.follow();
