import { BLOCK_METHOD } from './blocks/method.js';
import { FRAME_METHOD } from './frame/method.js';
import type { Method } from './method.js';
import { WINDOW_METHOD } from './windows/method.js';

/** A reduction goes to the first that covers it. */
export const METHODS: readonly Method[] = [BLOCK_METHOD, WINDOW_METHOD, FRAME_METHOD];
