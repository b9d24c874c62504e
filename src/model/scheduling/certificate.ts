import type { Run } from './jobs.js';
import type { Objective } from './objectives.js';
import type { BinsProof, CoverTable } from './packing.js';

/** The shapes of the evidence. docs/certificates.md says what each rule claims and why it is sound. */
export const CERTIFICATE_FORMAT = 'tripart-certificate/1';

export type Certificate = {
  readonly format: typeof CERTIFICATE_FORMAT;
  readonly digest: string;
  readonly objective: Objective;
  readonly atMost: string;
} & (
  | { readonly answer: 'yes'; readonly schedule: readonly Run[] }
  | { readonly answer: 'no'; readonly proof: Proof }
);

/** A proof that every schedule misses a deadline or costs too much. `reversed` argues about the schedule read backwards. */
export type Proof = { readonly reversed?: boolean } & (
  | { readonly rule: 'sorted' | 'negative' | 'moore' | 'products' | 'common-due' }
  | {
      readonly rule: 'states';
      readonly states: Table<StateRule>;
      /** Bounds close states that have no entry, and `branch` follows only the moves that can matter. */
      readonly pruned?: boolean;
      /** One for each chain, in units of 1 / PRICE_UNIT. */
      readonly prices?: readonly number[];
    }
  | BinsProof
  | { readonly rule: 'windows'; readonly steps: readonly WindowStep[] }
  | { readonly rule: 'slots'; readonly bulk: number; readonly steps: readonly SlotStep[] }
);

/** One entry per state. The key lists how many jobs of each chain are done: `"3,0,1"`. */
export type Table<Rule> = Readonly<Record<string, Rule>>;

export type StateRule = 'branch' | 'overload';

export const PRICE_UNIT = 1000;

/** Operations and resources count from 0. A step about a span concerns the operations that must lie within it. */
export type WindowStep =
  | readonly [rule: 'empty']
  | readonly [rule: 'full', resource: number, from: number, to: number]
  | readonly [
      rule: 'first' | 'last' | 'outside',
      resource: number,
      from: number,
      to: number,
      operation: number,
    ]
  | readonly [rule: 'order', resource: number, before: number, after: number];

/** The deadline of the bulk's g-th group, or of the k-th slot. Both count from 1. */
export type Row = { readonly group: number } | { readonly slot: number };

export type SlotStep =
  | {
      readonly rule: 'split';
      readonly slot: number;
      readonly atMost: number;
      readonly first: 'early' | 'late';
    }
  | { readonly rule: 'overrun'; readonly row: Row }
  | { readonly rule: 'assign'; readonly states: Table<AssignRule> };

export type AssignRule = 'branch' | 'weigh' | 'round' | Row | { readonly cover: CoverTable };
