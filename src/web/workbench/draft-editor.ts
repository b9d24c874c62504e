import { InputError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import type { Exercise } from '../../teach/course/exercise.js';
import { decodeText } from '../../formats/read/decode.js';
import { download } from '../download.js';
import { type Draft, Drafts } from './drafts.js';
import { Editor } from './editor.js';
import { marksOf } from './marks.js';
import { Reviewer } from './reviewer.js';

export type Text = Pick<Draft, 'name' | 'text'>;

/** The editor, the draft in it, and what is known of that draft. */
export class DraftEditor {
  draft?: Draft;
  exercise?: Exercise;
  readonly drafts: Drafts = new Drafts(() => localStorage);
  readonly reviewer: Reviewer = new Reviewer(() => this.reviewed());
  readonly editor: Editor = new Editor({ edit: (text) => this.edit(text), save: () => this.save() });
  /** The id of the draft that was last open, by exercise. */
  private readonly latest = new Map<string, string>();

  /** `own` is what a gadget of one's own starts from. With `insists`, no draft of another name takes its place. */
  constructor(
    private readonly own: Text & { readonly insists: boolean },
    private readonly changed: (typing?: boolean) => void,
  ) {}

  /** The exercise's name, as drafts have it. */
  get slot(): string {
    return this.exercise?.name ?? '';
  }

  get starter(): Text {
    return this.exercise ? { name: this.exercise.name, text: this.exercise.starter } : this.own;
  }

  /** Turns to an exercise, or to a gadget of one's own: with the given text, or else where it was left. */
  enter(exercise: Exercise | undefined, given?: Text): void {
    this.exercise = exercise;
    if (given) return this.startFrom(given, true);
    const fresh = this.drafts.start({ ...this.starter, exercise: this.slot }, false);
    const fits = ({ name }: Draft): boolean =>
      exercise !== undefined || !this.own.insists || name === fresh.name;
    this.open(
      this.drafts.get(this.latest.get(this.slot) ?? '') ?? this.drafts.of(this.slot).find(fits) ?? fresh,
    );
  }

  /** Goes on with a draft that was open before a reload. */
  resume({ id, exercise }: Draft): void {
    this.latest.set(exercise, id);
  }

  startFrom(given: Text, keep: boolean = false): void {
    this.open(this.drafts.start({ ...given, exercise: this.slot }, keep));
  }

  open(draft: Draft): void {
    this.adopt(draft);
    this.editor.show(draft.text);
    this.check();
  }

  async openFile(file: File): Promise<void> {
    if (file.size > 4 * LIMITS.reductionLength)
      throw new InputError(`a reduction file has at most ${LIMITS.reductionLength} characters`);
    const { text } = decodeText(new Uint8Array(await file.arrayBuffer()));
    this.startFrom({ name: file.name, text }, true);
  }

  save(): void {
    const { name, text } = this.draft!;
    download(name, text, 'application/yaml');
  }

  discard(): void {
    this.drafts.remove(this.draft!);
    this.enter(this.exercise);
  }

  check(typing: boolean = false): void {
    const { text, name } = this.draft!;
    this.reviewer.start({ text, file: name, exercise: this.exercise }, { typing });
    this.changed(typing);
  }

  stop(): void {
    this.reviewer.stop();
    this.changed();
  }

  private edit(text: string): void {
    this.adopt(this.drafts.edit(this.draft!, text));
    this.check(true);
  }

  private adopt(draft: Draft): void {
    this.draft = draft;
    this.resume(draft);
  }

  private reviewed(): void {
    const { checks, grade } = this.reviewer;
    this.editor.mark(marksOf(checks, this.draft!.name));
    if (this.exercise && grade?.verdict === 'pass') this.adopt(this.drafts.markPassed(this.draft!));
    this.changed();
  }
}
