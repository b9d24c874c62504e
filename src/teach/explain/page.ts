import { InputError } from '../../core/errors.js';
import type { ReductionSource } from '../../model/gadget/reduction.js';
import type { Instance } from '../../model/sources/index.js';

/** What a page is made for. The link can change all of it but the file's text. */
export interface PageData {
  readonly source: ReductionSource;
  readonly name: string;
  /** With none, the page starts on a preset. */
  readonly instances: readonly Pick<Instance, 'name' | 'source' | 'sizes' | 'bound'>[];
}

/** The id of the element that holds the data. The template has it empty. */
export const DATA_ID = 'tripart-data';

/** Puts the data into the built page. Without a `<`, no text in it can end the element or open a comment. */
export function fillPage(template: string, data: PageData): string {
  const opening = `<script type="application/json" id="${DATA_ID}">`;
  return template.replace(opening, () => opening + JSON.stringify(data).replaceAll('<', '\\u003c'));
}

/** Sizes that the page will draw. The largest public benchmark has 501. */
const MOST_SIZES = 600;

export function checkFitsPage({ sizes }: Instance, place: string): void {
  if (sizes.length > MOST_SIZES)
    throw new InputError(
      `the page draws at most ${MOST_SIZES} sizes, or ${MOST_SIZES / 3} triples, not ${sizes.length} sizes`,
      place,
    );
}
