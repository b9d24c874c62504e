import * as fs from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { InputError } from '../../core/errors.js';
import { inputs } from './read.js';
import { codeOf, explained, identityOf, SIGNALS } from './system.js';

export interface WriteOptions {
  /** The file is this command's own state, which it has read in order to go on from it. */
  readonly resumed?: boolean;
}

/** Where text goes until it is complete. */
interface Sink {
  write(text: string): void;
  /** Puts the text in its place. */
  commit(): void;
  /** Leaves nothing half-written behind. Does no harm after `commit`. */
  close(): void;
}

/** Characters gathered for one write. */
const BATCH = 2 ** 16;

/** Refuses an output path that cannot be written or that is one of this run's inputs. Call it before long work. */
export function checkWritable(path: string): void {
  locate(path, {});
}

/** `checkWritable` for a starter, which must not replace anyone's work. */
export function checkNew(path: string): void {
  checkWritable(path);
  if (fs.lstatSync(path, { throwIfNoEntry: false }))
    throw new InputError('it exists already, so it is not overwritten; choose another name', path);
}

/** `checkWritable` for a file written beside a report. On one stream, neither could be read back. */
export function checkBesideReport(path: string): void {
  const target = locate(path, {});
  const isShared = 'stream' in target && target.stream === process.stdout;
  // Nobody reads back a terminal or /dev/null.
  if (isShared && (path === '-' || !fs.fstatSync(process.stdout.fd).isCharacterDevice()))
    throw new InputError('standard output holds the report, so name a file instead', path);
}

/** Refuses, before any search, a file that cannot be written or that two flags name. */
export function checkOutputs(paths: Readonly<Record<string, string | undefined>>): void {
  const flags = new Map<string, string>();
  for (const [flag, path] of Object.entries(paths)) {
    if (path === undefined) continue;
    checkBesideReport(path);
    if (flags.has(resolve(path)))
      throw new InputError(`${flags.get(resolve(path))} and ${flag} name the same file`);
    flags.set(resolve(path), flag);
  }
}

/** Writes a file whole or not at all. `-` is standard output. */
export function writeText(path: string, text: string, options: WriteOptions = {}): void {
  const target = locate(path, options);
  if ('stream' in target) return void target.stream.write(text);
  let sink: Sink | undefined;
  try {
    sink = target.open();
    sink.write(text);
    sink.commit();
  } catch (error) {
    fail(error, path);
  } finally {
    sink?.close();
  }
}

/** Like `writeText` for text too long to hold: chunks are asked for only as fast as they are taken. */
export async function writeChunks(path: string | undefined, chunks: Iterable<string>): Promise<void> {
  const target = locate(path ?? '-', {});
  if ('stream' in target) {
    for (const batch of batches(chunks)) {
      // A stream reports its own failure, as an event that the command listens to.
      if (await new Promise((done) => target.stream.write(batch, done))) return;
    }
    return;
  }
  let sink: Sink | undefined;
  const interrupt = (signal: NodeJS.Signals): void => {
    sink?.close();
    process.kill(process.pid, signal);
  };
  try {
    sink = target.open();
    if (target.atomic) for (const signal of SIGNALS) process.once(signal, interrupt);
    for (const batch of batches(chunks)) {
      sink.write(batch);
      await setImmediate();
    }
    sink.commit();
  } catch (error) {
    fail(error, path!);
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
    sink?.close();
  }
}

function* batches(chunks: Iterable<string>): Generator<string> {
  let batch = '';
  for (const chunk of chunks) {
    batch += chunk;
    if (batch.length < BATCH) continue;
    yield batch;
    batch = '';
  }
  yield batch;
}

/** A reader that closes its pipe has seen enough, which is no fault. */
function fail(error: unknown, path: string): void {
  if (codeOf(error) !== 'EPIPE') throw explained(error, 'cannot be written', path);
}

function locate(
  path: string,
  { resumed }: WriteOptions,
): { stream: NodeJS.WriteStream } | { atomic: boolean; open(): Sink } {
  if (path === '') throw new InputError('an output file needs a name');
  if (path === '-') return { stream: process.stdout };
  try {
    const stats = fs.statSync(path, { bigint: true, throwIfNoEntry: false });
    if (stats?.isDirectory() || path.endsWith('/'))
      throw new InputError('cannot be written: it names a folder', path);
    if (stats) {
      const input = inputs.get(identityOf(stats));
      if (input !== undefined && !resumed) {
        const which = input === path ? 'an input' : `the same file as ${input}, an input`;
        throw new InputError(
          `this is ${which} of this run, so it is not overwritten; choose another name`,
          path,
        );
      }
      // /dev/stdout may lead to a file that the shell holds open, which must stay that file.
      const stream = [process.stdout, process.stderr].find(
        ({ fd }) => identityOf(fs.fstatSync(fd, { bigint: true })) === identityOf(stats),
      );
      if (stream) return { stream };
      fs.accessSync(path, fs.constants.W_OK);
      if (!stats.isFile() || path.startsWith('/dev/fd/')) return { atomic: false, open: () => inPlace(path) };
    }
    const file = followLinks(path);
    fs.accessSync(dirname(file), fs.constants.W_OK);
    return { atomic: true, open: () => replacement(file, stats) };
  } catch (error) {
    throw explained(error, 'cannot be written', path);
  }
}

/** The file that a path leads to, whether or not it exists yet. A loop of links has already failed `stat`. */
function followLinks(path: string): string {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  const target = fs.readlinkSync(path);
  // Joined as text: ".." after a linked folder is for the system to resolve.
  return followLinks(isAbsolute(target) ? target : `${dirname(path)}/${target}`);
}

/** A device or a pipe cannot be replaced. */
function inPlace(path: string): Sink {
  const descriptor = fs.openSync(path, 'a');
  return {
    write: (text) => fs.writeFileSync(descriptor, text),
    commit: () => undefined,
    close: () => fs.closeSync(descriptor),
  };
}

/** A new file in the same folder, renamed over the old one: a reader or a crash meets the old text or the new. */
function replacement(file: string, old: fs.BigIntStats | undefined): Sink {
  const name = `.tripart-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
  const draft = join(fs.realpathSync.native(dirname(file)), name);
  const mode = old && Number(old.mode) & 0o777;
  const descriptor = fs.openSync(draft, 'wx', mode);
  let isOpen = true;
  const release = (): void => {
    if (!isOpen) return;
    isOpen = false;
    fs.closeSync(descriptor);
  };
  return {
    write: (text) => fs.writeFileSync(descriptor, text),
    commit() {
      // The umask may have taken some of the old file's permissions from the draft.
      if (mode && (fs.fstatSync(descriptor).mode & 0o777) !== mode) fs.fchmodSync(descriptor, mode);
      fs.fsyncSync(descriptor);
      release();
      fs.renameSync(draft, file);
      // The system may give the old identity to another file now.
      if (old) inputs.delete(identityOf(old));
    },
    close() {
      release();
      fs.rmSync(draft, { force: true });
    },
  };
}
