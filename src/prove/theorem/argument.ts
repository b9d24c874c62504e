/** One of a theorem's names, and what it is in a gadget. */
export interface Parameter {
  readonly name: string;
  readonly meaning: string;
  /** In the file's constants, where that is plain arithmetic. */
  readonly written?: string;
  /** In m and B. */
  readonly value?: string;
}

export interface ConditionJson {
  readonly id: string;
  /** In the theorem's names. */
  readonly statement: string;
  readonly purpose: string;
  /** `form` says what the jobs look like, and `bound` that a constant is large or small enough. */
  readonly kind: 'form' | 'bound';
  readonly status: 'proved' | 'refuted' | 'open';
  /** Of a proved inequality: its larger side less its smaller. */
  readonly room?: string;
  readonly counterexample?: {
    readonly values: Readonly<Record<string, string>>;
    readonly left: string;
    readonly right: string;
  };
  readonly reason?: string;
}

/** A step or a case of a proof, for people to read. */
export interface ProofStep {
  /** Whole sentences, in the file's own names. */
  readonly text: string;
  /** The inequalities or equations that close it, each shown on a line of its own. */
  readonly by?: readonly string[];
  /** Its own steps or cases. */
  readonly parts?: readonly ProofStep[];
}

/** What a method tells a reader, as plain data. */
export interface Argument {
  /** The ids of the families in each of the theorem's roles. */
  readonly families?: Readonly<Record<string, string>>;
  /** How the theorem's jobs come from the file's, where they differ. */
  readonly steps: readonly string[];
  readonly parameters: readonly Parameter[];
  readonly conditions: readonly ConditionJson[];
  /** Of a method that met an obstacle: nothing, or the steps that lead to it. */
  readonly proof: readonly ProofStep[];
}

/** A proof as lines of plain text, with each part indented under its step. */
export function proofLines(steps: readonly ProofStep[]): string[] {
  return steps.flatMap(({ text, by = [], parts = [] }) => [
    text,
    ...by.map((line) => `    ${line}`),
    ...proofLines(parts).map((line) => `  ${line}`),
  ]);
}
