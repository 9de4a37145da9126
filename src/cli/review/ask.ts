// Changes go in, and are shown in turn. Out come those that the user has chosen to put back.
import { lazy } from '../../platform/support/shared.js';
import type { Change } from '../../snapshots/changes/edit.js';
import type { Compared } from '../diff/compared.js';
import { changeLines } from '../diff/terminal.js';
import { type Key, Screen } from '../terminal/screen.js';
import { coloursFor, plural } from '../terminal/text.js';
import { choiceLines } from './summary.js';

type Answer = Change[] | 'quit' | 'interrupt';

class Dialogue {
  private readonly colours = coloursFor(process.stdout);
  private readonly changes: readonly Change[];
  /** For each change that has been answered, whether it is kept. */
  private readonly kept: boolean[] = [];
  /** One past the last change is the summary. */
  private at = 0;
  private showsAll = false;
  private scrolled = 0;
  private body = lazy(() => this.findBody());

  constructor(
    private readonly compared: Compared,
    private readonly screen: Screen,
  ) {
    this.changes = compared.changes.all;
  }

  async run(): Promise<Answer> {
    for (;;) {
      const height = this.draw();
      const key = await this.screen.nextKey();
      if (key === 'interrupt') return key;
      if (key === 'q') return 'quit';
      if (this.at === this.changes.length && (key === 'w' || key === 'return')) return this.rejected();
      const steps: Record<Key, number | undefined> = {
        down: 1,
        j: 1,
        up: -1,
        k: -1,
        space: height,
        pagedown: height,
        pageup: -height,
      };
      if (Object.hasOwn(steps, key)) this.scrolled += steps[key]!;
      else this.answer(key);
    }
  }

  private rejected(): Change[] {
    return this.changes.filter((_, at) => this.kept[at] === false);
  }

  private answer(key: Key): void {
    const [{ length }, from] = [this.changes, this.at];
    if (key === 'b' || key === 'left') this.at = Math.max(0, from - 1);
    else if (from < length && (key === 'y' || key === 'n')) this.kept[this.at++] = key === 'y';
    // What was put back before going back stays so.
    else if (key === 'a')
      for (; this.at < length; this.at++) this.kept[this.at] = this.at === from || (this.kept[this.at] ?? true);
    else if (key !== 's' && key !== 'resize') return;
    this.showsAll = this.at === from && this.showsAll !== (key === 's');
    if (key !== 'resize') this.scrolled = 0;
    this.body = lazy(() => this.findBody());
  }

  private findBody(): string[] {
    const { compared, colours, screen } = this;
    const change = this.changes.at(this.at);
    if (change === undefined) return screen.wrapped(choiceLines(compared, this.rejected(), colours));
    return screen.wrapped(
      changeLines(change, compared, this.showsAll ? Infinity : Math.max(60, screen.columns - 14), colours),
    );
  }

  /** Packs the keys into lines, so that none is parted from its meaning. */
  private footer(): string[] {
    const { bold, dim } = this.colours;
    const keys =
      this.at < this.changes.length
        ? [
            'y keep',
            'n put back',
            `s ${this.showsAll ? 'see less' : 'see all places'}`,
            'b back',
            'a keep the rest',
            'q quit',
          ]
        : [this.rejected().length > 0 ? 'Enter write' : 'Enter finish', 'b back', 'q quit'];
    const lines: string[][] = [[]];
    for (const key of keys) {
      if ([...lines.at(-1)!, key].join('   ').length > this.screen.columns && lines.at(-1)!.length > 0) lines.push([]);
      lines.at(-1)!.push(key);
    }
    return this.screen.wrapped(
      lines.map((line) =>
        line
          .map((key) => key.replace(/^(\S+) (.*)/, (_, name: string, job: string) => `${bold(name)} ${dim(job)}`))
          .join('   '),
      ),
    );
  }

  /** Returns how many lines of the body fit. */
  private draw(): number {
    const { screen, at, changes, colours } = this;
    const earlier = this.kept[at] === undefined ? '' : `, now ${this.kept[at] ? 'kept' : 'put back'}`;
    const title =
      at < changes.length
        ? `Change ${at + 1} of ${changes.length}, ${changes.length - at - 1} left${earlier}`
        : `All ${plural(changes.length, 'change')} seen`;
    const [header, footer, body] = [screen.wrapped([colours.bold(title)]), this.footer(), this.body()];
    const height = Math.max(1, screen.rows - header.length - footer.length - 2);
    const top = (this.scrolled = Math.max(0, Math.min(this.scrolled, body.length - height)));
    const below = Math.max(0, body.length - top - height);
    const [up, down] = [top > 0 && `↑ ${top} more`, below > 0 && `↓ ${below} more`].map((hint) =>
      hint ? colours.dim(hint) : '',
    );
    screen.draw([...header, up, ...body.slice(top, top + height), down, ...footer]);
    return height;
  }
}

export function ask(compared: Compared, stop: AbortSignal): Promise<Answer> {
  return Screen.open(stop, (screen) => new Dialogue(compared, screen).run());
}
