/** Every input is read through this module, and every output is written through it. */
export { nameOf, namesFile, readText } from './read.js';
export { checkBesideReport, checkNew, checkOutputs, checkWritable, writeChunks, writeText } from './write.js';
