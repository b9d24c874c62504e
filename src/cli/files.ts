/** Every input is read through this module, and every output is written through it. */
export { nameOf, readText } from './files/read.js';
export { checkBesideReport, checkWritable, writeChunks, writeText } from './files/write.js';
