import { orNothing } from '../../support/errors.js';
import { readText } from '../fs.js';
import { pathOf } from '../node.js';
import type { Compiled } from './compiled.js';
import { payloadOf, sourceMapIn } from './sourceMap.js';

/** The file behind one version of a module. */
export class ModuleFile {
  readonly path: string;
  private text: string | undefined = undefined;
  /** The number of the test file that last asked for the text. */
  private readFor = 0;
  private isInCode: boolean | undefined = undefined;

  constructor(private readonly module: Compiled) {
    this.path = pathOf(module.file);
  }

  /** An edit to a modifier may leave the compiled code as it was. Then each test file has to read the text anew. */
  read(): string {
    const { usedBy } = this.module;
    if (this.text === undefined || (usedBy !== this.readFor && !(this.isInCode ??= this.codeHolds(this.text))))
      this.text = readText(this.path);
    this.readFor = usedBy;
    return this.text;
  }

  /** Whether the code would change with any edit: it is JavaScript as it was written, or its source map has the text. */
  private codeHolds(text: string): boolean {
    const { code } = this.module;
    if (code === text && /\.[cm]?js$/.test(this.path)) return true;
    return orNothing(() => payloadOf(sourceMapIn(code))?.sourcesContent.includes(text)) ?? false;
  }
}
