/** There are `counts[k]` items of the size `sizes[k]`. The sizes ascend strictly. Any further counts are ignored. */
export interface Items {
  readonly sizes: readonly number[];
  readonly counts: readonly number[];
}
