// A full screen that reads single keys. Whichever way it is left, the terminal is as it was before.
import { emitKeypressEvents } from 'node:readline';
import { wrapAnsi } from 'fast-wrap-ansi';

/** The other screen buffer with no cursor, and back. */
const [ENTER, LEAVE] = ['\x1b[?1049h\x1b[?25l', '\x1b[?25h\x1b[?1049l'];

/** A key's name, such as `y` or `up`. Or `resize`, or `interrupt` for Ctrl-C, a signal and the end of the input. */
export type Key = string;

export class Screen {
  private readonly keys: Key[] = [];
  private wake: (() => void) | undefined;

  get columns(): number {
    return process.stdout.columns || 80;
  }

  get rows(): number {
    return process.stdout.rows || 24;
  }

  /** Runs a function while the screen is up. */
  static async open<T>(stop: AbortSignal, use: (screen: Screen) => Promise<T>): Promise<T> {
    const [{ stdin, stdout }, screen] = [process, new Screen()];
    const onKey = (text: string | undefined, { name, ctrl }: { name?: string; ctrl?: boolean }): void => {
      if (!ctrl) screen.push(name ?? text ?? '');
      else if (name === 'c' || name === 'd') screen.push('interrupt');
    };
    const [onResize, onEnd] = [() => screen.push('resize'), () => screen.push('interrupt')];
    const leave = (): void => {
      // A terminal that has hung up takes neither.
      stdout.on('error', () => {}).write(LEAVE);
      stdin.on('error', () => {}).setRawMode(false);
    };
    emitKeypressEvents(stdin);
    stdin.setRawMode(true).on('keypress', onKey).on('end', onEnd).resume();
    stdout.on('resize', onResize).write(ENTER);
    stop.addEventListener('abort', onEnd);
    process.on('exit', leave);
    try {
      stop.throwIfAborted();
      return await use(screen);
    } finally {
      process.off('exit', leave);
      stop.removeEventListener('abort', onEnd);
      stdout.off('resize', onResize);
      leave();
      stdin.off('keypress', onKey).off('end', onEnd).pause();
    }
  }

  private push(key: Key): void {
    this.keys.push(key);
    this.wake?.();
  }

  async nextKey(): Promise<Key> {
    while (this.keys.length === 0) await new Promise<void>((resolve) => (this.wake = resolve));
    return this.keys.shift()!;
  }

  /** Breaks lines to fit, and keeps the indentation of each. */
  wrapped(lines: readonly string[]): string[] {
    return lines.flatMap((line) => {
      const margin = ' '.repeat(Math.min(line.search(/\S|$/), this.columns >> 2));
      return wrapAnsi(line.trimStart(), this.columns - margin.length, { hard: true })
        .split('\n')
        .map((part) => margin + part);
    });
  }

  /** The lines must fit. */
  draw(lines: readonly string[]): void {
    process.stdout.write(
      `\x1b[H${lines
        .slice(0, this.rows)
        .map((line) => `\x1b[2K${line}`)
        .join('\r\n')}\x1b[J`,
    );
  }
}
