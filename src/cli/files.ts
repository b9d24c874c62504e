/** Every input is read through this module, and every output is written through it. */
export { nameOf, readText } from './files/read.js';
export { checkWritable, writeChunks, writeText } from './files/write.js';
