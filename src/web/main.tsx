import { render } from 'preact';
import { DATA_ID } from '../teach/explain/page.js';
import { PageState } from './workbench/page-state.js';
import { Shell } from './workbench/views/shell.js';

const root = document.getElementById('app')!;
const page: PageState = new PageState(JSON.parse(document.getElementById(DATA_ID)!.textContent), () =>
  render(<Shell page={page} />, root),
);

addEventListener('popstate', () => page.follow());
page.follow();
