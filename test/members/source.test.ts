import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import vm from 'node:vm';
import ts from 'typescript';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { members } from '../../src/entries/index.js';
import { line } from '../support/line.js';

const folder = mkdtempSync(join(tmpdir(), 'snapsieve-'));
afterAll(() => rmSync(folder, { recursive: true }));
vi.mock('../../src/platform/host/fs.js', async (original) => {
  const topics = new Set();
  const warnOnce = (topic, message) => topics.has(topic) || (topics.add(topic), warn(`snapsieve: ${message}`));
  return { ...(await original()), warnOnce };
});
const warn = vi.hoisted(() => vi.fn());
afterEach(() => warn.mockClear());

/** Compiles and runs a module as a runner would. `onDisk` is what the file holds afterwards. */
function load(name, source, { onDisk = source, target = 'es2022' } = {}) {
  const filename = join(folder, name);
  mkdirSync(dirname(filename), { recursive: true });
  if (onDisk !== null) writeFileSync(filename, onDisk);
  const compilerOptions = { target, module: 'commonjs', inlineSourceMap: true };
  const exports = {};
  vm.compileFunction(ts.transpileModule(source, { compilerOptions }).outputText, ['exports'], { filename })(exports);
  return exports;
}

test('modifiers, parameter properties and comments make a member non-public', () => {
  class Account {
    shown = 1; // @internal is about no member here
    alsoShown = 1;
    private a = 1;
    protected b = 1;
    /** @internal */
    c = 1;
    /**
     * Kept for later.
     * @private
     */
    d = 1;
    /** @protected */ e = 1;
    /** Mail ann@private.example or see @internals. */
    noted = 1;
    private 'quoted name' = 1;
    constructor(
      public open = 1,
      private readonly f = 1,
      /** @internal */ readonly g = 1,
    ) {
      this.bound = this.bound.bind(this);
    }
    private get h() {
      return 1;
    }
    get readOnly() {
      return 1;
    }
    private set readOnly(value) {}
    private bound() {}
  }
  expect(line(new Account())).toBe('Account {"alsoShown": 1, "noted": 1, "open": 1, "readOnly": 1, "shown": 1}');
});

test('a subclass can make a protected member public', () => {
  class Base {
    protected a = 1;
    protected b = 1;
  }
  class Open extends Base {
    declare public a;
  }
  expect(line(new Open())).toBe('Open {"a": 1}');
});

test('comments count in JavaScript too', () => {
  const { Job } = load(
    'job.js',
    'export class Job { constructor() {\n this.a = 1;\n /** @private */\n this.b = 2; } }',
  );
  expect(line(new Job())).toBe('Job {"a": 1}');
});

test.each([
  ['parameter decorators', 'const In = () => () => {};\nexport class A { b = 1; constructor(@In() private a = 1) {} }'],
  ['a decorator after export', 'const d = (c) => c;\nexport @d class A { private a = 1; b = 1 }'],
  ['a cast and a generic arrow', 'const f = <T>(x: T) => <unknown>x;\nexport class A { private a = f(1); b = 1 }'],
  [
    'a namespace and an enum',
    'namespace N { const enum E { x } export class A { private a = E.x satisfies E; b = 1 } }\nexport const A = N.A;',
  ],
  ['an accessor and an overload', 'export class A { private accessor a = 1; b = 1; m(): void; m(x?: 1) {} }'],
  ['a declared twin', 'declare namespace G { class A { private b } }\nexport class A { private a = 1; b = 1 }'],
  ['using', 'export function f() { using r = null; }\nexport class A { private a = 1; b = 1 }'],
])('source with %s is read', (name, source) => {
  expect(line(new (load(`${name}.ts`, source).A)())).toBe('A {"b": 1}');
  expect(warn).not.toHaveBeenCalled();
});

test('a class compiled to a function keeps its getters and modifiers', () => {
  const { Old } = load('old.ts', 'export class Old { private a = 1; get b() { return 2; } }', { target: 'es5' });
  expect(line(new Old())).toBe('Old {"b": 2}');
});

test('compiled #private state is still marked', () => {
  const { Email } = load('email.ts', 'export class Email { #a = 1; }', { target: 'es2020' });
  expect(line(new Email())).toBe('Email {<non-public>}');
});

test('an edited file is read again', () => {
  const version = (modifier) =>
    new (load('edited.ts', `export class E { ${modifier} a = 1; private b = 2; c = 3 }`).E)();
  expect([line(version('private')), line(version('public '))]).toEqual(['E {"c": 3}', 'E {"a": 1, "c": 3}']);
});

test('nothing under node_modules is read', () => {
  const { Lib } = load('node_modules/lib/index.ts', 'export class Lib { private a = 1; }');
  expect(line(new Lib())).toBe('Lib {"a": 1}');
  expect(warn).not.toHaveBeenCalled();
});

test.each([
  ['read', null],
  ['parse', 'class A { private ) ('],
])('where it cannot %s the source, it says so once', (verb, onDisk) => {
  const { A, B } = load(`${verb}.ts`, 'export class A { private a = 1 }\nexport class B { b = 1 }', { onDisk });
  line(new A(), members({ typescript: false }));
  expect(warn).not.toHaveBeenCalled();
  expect(line([new A(), new B()])).toBe('[A {"a": 1}, B {"b": 1}]');
  expect(warn).toHaveBeenCalledOnce();
  expect(warn.mock.calls[0][0]).toContain(`snapsieve: cannot ${verb} ${join(folder, verb)}.ts`);
  expect(warn.mock.calls[0][0]).toContain('members({ typescript: false })');
});

test.each([
  ['a constant', "const KEY = 'a';\nexport class A { private [KEY] = 1; b = 1 }"],
  ['a constant of a constant', 'const K = `a` as const, KEY = K;\nexport class A { protected [KEY] = 1; b = 1 }'],
  ['an enum member', "enum Keys { x = 'a' }\nexport class A { private [Keys.x] = 1; b = 1 }"],
  ['a member of an object', "const Keys = { x: 'a' } as const;\nexport class A { private [Keys.x] = 1; b = 1 }"],
  ['a symbol', 'const KEY = Symbol();\nexport class A { private [KEY] = 1; constructor() { this.b = 1 } }'],
])('a private member named by %s is hidden', (name, source) => {
  expect(line(new (load(`computed ${name}.ts`, source).A)())).toBe('A {"b": 1}');
  expect(warn).not.toHaveBeenCalled();
});

test('so is one named by an imported constant', () => {
  writeFileSync(join(folder, 'keys.ts'), "export const TOKEN = 'a';");
  const onDisk = "import { TOKEN as KEY } from './keys.js';\nexport class A { private [KEY] = 1; b = 1 }";
  expect(line(new (load('imports.ts', 'export class A { a = 1; b = 1 }', { onDisk }).A)())).toBe('A {"b": 1}');
});

test('a name that only running the code would tell gives a warning', () => {
  line(new (load('unknown.ts', "export class A { private ['A'.toLowerCase()] = 1 }").A)());
  expect(warn.mock.calls).toEqual([[expect.stringContaining('cannot work out a computed name of the class A in')]]);
});

test('a comment in any method counts, but not in a function with another this', () => {
  const source = `export class A {
    constructor() { this.start(); }
    start() {
      if (this) {
        /** @private */ this.a = 1;
      }
      function other() {
        /** @private */ this.b = 1;
      }
      this.b = 1;
    }
  }`;
  expect(line(new (load('method.js', source).A)())).toBe('A {"b": 1}');
});

test.each([
  ['defer.ts', "import defer * as ns from './x.js';\nconst re = /x/;\nCLASS"],
  [
    'App.vue',
    '<template><p>it\'s private</p></template>\n<script setup lang="ts" generic="T extends Array<1>">\nawait 1;\nCLASS\n</script>',
  ],
  [
    'App.svelte',
    '<!-- <script>?</script> -->\n<script module lang="ts">CLASS</script><script>let n = $state(0)</script>{n}',
  ],
])('a class in %s is read', (name, file) => {
  const source = 'export class A { private a = 1; b = 1 }';
  expect(line(new (load(name, source, { onDisk: file.replace('CLASS', source) }).A)())).toBe('A {"b": 1}');
  expect(warn).not.toHaveBeenCalled();
});
