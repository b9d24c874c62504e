import { render } from 'preact';
import { DATA_ID } from '../explain/page.js';
import { Explorer } from './explorer.js';
import { App } from './views/app.js';

const root = document.getElementById('app')!;
const explorer: Explorer = new Explorer(JSON.parse(document.getElementById(DATA_ID)!.textContent), () =>
  render(<App explorer={explorer} />, root),
);

addEventListener('hashchange', () => explorer.open(location.hash));
explorer.open(location.hash);
