import type { PageData } from '../explain/page.js';
import type { Exercise } from './exercise.js';

/** The parts of a page, with the names of their tabs. */
export const VIEWS = { explore: 'Explore', write: 'Write', exercises: 'Exercises' } as const;

export type View = keyof typeof VIEWS;

export interface CoursePage extends PageData {
  /** Where it opens. Default `explore`. */
  readonly view?: View;
  /** Default: the built-in ones. */
  readonly exercises?: readonly Exercise[];
  /** The editor starts from the page's reduction even if that is a built-in one. */
  readonly edit?: boolean;
}
