import { InputError, quote } from '../../core/errors.js';
import { builtInExercises } from '../../teach/course/built-in.js';
import type { Exercise } from '../../teach/course/exercise.js';
import { type CoursePage, type View, VIEWS } from '../../teach/course/page.js';
import { BUILT_IN } from '../../model/gadget/built-in.js';
import type { ReductionSource } from '../../model/gadget/reduction.js';
import { Explorer } from '../explorer.js';
import { writeLink } from '../link.js';
import { OWN_FILE } from '../messages.js';
import { Address } from './address.js';
import { DraftEditor, type Text } from './draft-editor.js';
import { packText, unpackText } from './packed-text.js';
import { STARTER } from './starts.js';

/** The whole page: which part is in sight, and the address that says so. */
export class PageState {
  view: View = 'explore';
  /** Why an address or a file was not opened. */
  notice?: string;
  readonly explorer: Explorer;
  readonly draftEditor: DraftEditor;

  private readonly address: Address = new Address(() => this.entry());
  private known?: readonly Exercise[];
  private lastExercise?: Exercise;

  constructor(
    readonly data: CoursePage,
    private readonly draw: () => void,
  ) {
    const { source, name, edit } = data;
    const insists = edit === true || BUILT_IN.get(name) !== source.text;
    this.explorer = new Explorer(data, () => this.changed());
    this.draftEditor = new DraftEditor(
      { ...(insists ? { name: source.file, text: source.text } : STARTER), insists },
      (typing) => this.changed(typing),
    );
  }

  get exercises(): readonly Exercise[] {
    this.known ??= this.data.exercises ?? builtInExercises();
    return this.known;
  }

  /** Follows the browser's address. One without a view is the explorer's, if it says anything. */
  follow(): void {
    const { hash } = location;
    const link = new URLSearchParams(hash.slice(1));
    const { open, drafts } = Object(history.state);
    const unnamed = hash.length > 1 ? 'explore' : this.data.view;
    const wanted = link.get('view') ?? (link.has('exercise') ? 'exercises' : unnamed);
    const view = Object.hasOwn(VIEWS, wanted ?? '') ? (wanted as View) : 'explore';
    this.notice = undefined;
    this.draftEditor.drafts.restore(drafts);
    // After a reload the draft itself may be later than the address.
    const resumed = this.draftEditor.drafts.get(open);
    if (resumed) this.draftEditor.resume(resumed);
    const given = resumed ? undefined : this.textIn(link);
    if (view === 'explore') {
      this.turnTo(view);
      return this.explorer.open(hash, given ? sourceOf(given) : this.data.source);
    }
    const name = link.get('exercise');
    const exercise = this.exercises.find((one) => one.name === name);
    const isMissing = name !== null && !exercise;
    if (isMissing) this.notice = `This page has no exercise ${quote(name)}.`;
    this.enter(isMissing && given ? 'write' : view, exercise, given);
  }

  /** A click on a tab or an exercise. */
  go(view: View, exercise?: Exercise): void {
    this.leave();
    if (view !== 'explore') return this.enter(view, exercise);
    this.turnTo(view);
    if (!this.explorer.state) this.explorer.open('');
    this.changed();
  }

  /** Hands the editor's text to the explorer, with the counterexample if one is drawn. */
  explore(): void {
    const { checks, figure } = this.draftEditor.reviewer;
    this.leave();
    this.turnTo('explore');
    this.explorer.load({
      source: sourceOf(this.draftEditor.draft!),
      instance: checks.at(-1)?.counterexample?.instance,
      arrangement: figure?.explanation.board?.arrangement,
    });
  }

  openFile(file: File): void {
    this.notice = undefined;
    this.draftEditor.openFile(file).catch(({ message }: Error) => {
      this.notice = `${quote(file.name)} was not opened: ${message}.`;
      this.changed();
    });
  }

  /** The address of what is in sight, up to date. */
  link(): string {
    return new URL(this.entry()!.hash, location.href).href;
  }

  private leave(): void {
    this.notice = undefined;
    this.address.push();
  }

  private turnTo(view: View): void {
    this.view = view;
    this.draftEditor.reviewer.stop();
  }

  private enter(view: View, exercise?: Exercise, given?: Text): void {
    this.turnTo(view);
    if (view === 'exercises') this.lastExercise = exercise ?? this.lastExercise ?? this.exercises[0];
    this.draftEditor.enter(view === 'exercises' ? this.lastExercise : undefined, given);
  }

  private textIn(link: URLSearchParams): Text | undefined {
    try {
      return link.has('text')
        ? { name: link.get('name') ?? 'shared', text: unpackText(link.get('text')!) }
        : undefined;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.notice = `The address could not be used: ${error.message}.`;
      return undefined;
    }
  }

  private changed(typing?: boolean): void {
    this.address.update(typing);
    this.draw();
  }

  private entry(): ReturnType<Address['entry']> {
    const { view, explorer, draftEditor } = this;
    const carrying = ({ name, text }: Text): string =>
      `&${new URLSearchParams({ name, text: packText(text) })}`;
    const drafts = draftEditor.drafts.unstored;
    if (view === 'explore') {
      const { state, own, busy } = explorer;
      if (!state || busy) return undefined;
      const isForeign = state.problem.gadget === OWN_FILE && own.text !== this.data.source.text;
      return {
        hash: writeLink(state) + (isForeign ? carrying({ name: own.file, text: own.text }) : ''),
        state: { drafts },
      };
    }
    const draft = draftEditor.draft!;
    const place = new URLSearchParams({ view, ...(draftEditor.exercise && { exercise: draftEditor.slot }) });
    const isUntouched = draftEditor.exercise?.starter === draft.text;
    return {
      hash: `#${place}${isUntouched ? '' : carrying(draft)}`,
      state: { open: draft.id, drafts: [...drafts, draft] },
    };
  }
}

const sourceOf = ({ name, text }: Text): ReductionSource => ({ file: name, text, set: [] });
