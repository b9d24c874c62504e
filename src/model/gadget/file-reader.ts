import { InputError, quote } from '../../core/errors.js';
import type { Path, YamlDocument } from '../../core/yaml-document.js';
import { BUILT_IN_FUNCTIONS, type Chain, type Expr, type Range } from '../../core/formula/ast.js';
import {
  type Locate,
  type OwnNames,
  parseChain,
  parseFormula,
  parseRange,
} from '../../core/formula/parse.js';
import { type SourceName, SOURCES } from '../sources/index.js';

/** Parses the formulas of one file, each with its place. */
export class FileReader {
  private readonly taken: readonly string[];

  constructor(
    readonly document: YamlDocument,
    readonly from: SourceName,
    readonly own: OwnNames,
  ) {
    const ofSource = Object.keys(SOURCES[from].names).filter((name) => name !== 'n');
    this.taken = [...ofSource, 'v', 'sum', ...BUILT_IN_FUNCTIONS];
  }

  /** Whether a file may not use a name for a definition or an index. It may use `n`, `t`, `mod` and the like. */
  isTaken(name: string): boolean {
    return this.taken.includes(name);
  }

  formula(text: string | undefined, ...path: Path): Expr | undefined {
    return text === undefined ? undefined : this.formulaAt(text, path, 0);
  }

  /** A formula that starts `offset` characters into its value. */
  formulaAt(text: string, path: Path, offset: number): Expr {
    return parseFormula(text, this.locate(path, offset), this.own);
  }

  chain(text: string, ...path: Path): Chain {
    return parseChain(text, this.locate(path), this.own);
  }

  range(text: string | undefined, ...path: Path): Range | undefined {
    const range = text === undefined ? undefined : parseRange(text, this.locate(path), this.own);
    if (!range || !this.isTaken(range.variable)) return range;
    throw this.error(`the name ${range.variable} is taken, so it cannot be an index`, ...path);
  }

  checkIds(list: readonly { id?: string }[], key: string, what: string): void {
    const ids = new Set<string>();
    list.forEach(({ id }, k) => {
      if (id === undefined) return;
      if (ids.has(id)) throw this.error(`two ${what} have the id ${quote(id)}`, key, k, 'id');
      ids.add(id);
    });
  }

  error(cause: string, ...path: Path): InputError {
    return new InputError(cause, this.document.place(path));
  }

  private locate(path: Path, start: number = 0): Locate {
    return (offset) => this.document.place(path, start + offset);
  }
}
