import type { ReductionSource } from '../gadget/reduction.js';

/** What a page is made for. The link can change all of it but the file's text. */
export interface PageData {
  readonly source: ReductionSource;
  readonly name: string;
  readonly instances: readonly { readonly name?: string; readonly sizes: readonly number[] }[];
}

/** The id of the element that holds the data. The template has it empty. */
export const DATA_ID = 'tripart-data';

/** Puts the data into the built page. Without a `<`, no text in it can end the element or open a comment. */
export function fillPage(template: string, data: PageData): string {
  const opening = `<script type="application/json" id="${DATA_ID}">`;
  return template.replace(opening, () => opening + JSON.stringify(data).replaceAll('<', '\\u003c'));
}

/** Triples that the page will draw. The largest public benchmark has 167. */
export const PAGE_LARGEST_M = 200;
