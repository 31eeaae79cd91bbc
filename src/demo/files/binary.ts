/* eslint-disable no-control-regex -- control characters are what it looks for */

/** Those that text has no use for. Tab, line ends, form feed, escape and Ctrl-Z it has. */
const CONTROLS = /[\x01-\x07\x0e-\x19\x1c-\x1f]/g;
/** A crash leaves a run of any length in a log, so a run counts once. */
const NUL_RUNS = /\0+/g;
/** Around text files, a tar archive has little else to give it away. */
const TAR_HEADER = /^.{257}ustar[\0 ]/s;

export const countControls = (text: string) => text.match(CONTROLS)?.length ?? 0;

export function looksBinary(start: string): boolean {
  return (
    countControls(start) > 1 + start.length / 100 ||
    (start.match(NUL_RUNS)?.length ?? 0) > 8 + start.length / 20 ||
    TAR_HEADER.test(start)
  );
}
