// Loaded before the measured command. At its exit it writes the peak resident memory, in kilobytes, to descriptor 3.
const fs = process.getBuiltinModule('node:fs');

function peak() {
  // On Linux, maxRSS starts from the size of the parent, and VmHWM does not.
  const status = fs.existsSync('/proc/self/status') ? fs.readFileSync('/proc/self/status', 'utf8') : '';
  return /VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS;
}

if (process.getBuiltinModule('node:worker_threads').isMainThread)
  process.on('exit', () => fs.writeSync(3, `${peak()}`));
