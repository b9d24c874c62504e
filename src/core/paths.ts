/** A path without its folders, in either system's spelling. */
export const baseName = (path: string): string => path.replace(/^.*[\\/]/, '');

/** The name that a file gives to what it holds: `mine` for `work/mine.yaml`. */
export const stemOf = (path: string): string => baseName(path).replace(/\.\w+$/, '');
