import { JSDOM } from 'jsdom';
import jwt from 'jsonwebtoken';
import { ref } from 'vue';

const token = jwt.sign({ role: 'admin', iat: 1.9e9 + 1, jti: 'x' }, 'key', { expiresIn: 3600 });
const html =
  '<label data-v-7ba5bd90 class="a svelte-1xk3f9a _title_1a2b3_12" for="react-select-2-input"><!---->9:00\u202fAM<input id="v-3"></label>';

/** Something for each rule of each pack. */
export const PACK_CASES = {
  ui: [JSDOM.fragment(html).firstChild, html, ref(1)],
  http: [
    {
      status: 200,
      statusText: 'OK',
      config: {},
      data: { token },
      headers: { etag: 'W/"2d-abc"', 'set-cookie': ['sid=k3J9x_Qm2ZpL7vBn-4Rt; Secure'] },
    },
    `Bearer ${token} Bearer a1b2c3d4e5 pg://app:pw@db/x`,
    'multipart/form-data; boundary=----formdata-undici-012345678901',
    { traceparent: '00-4bf92f3577b34da6a3ce929d0e0e4736-00f067aa0ba902b7-01', spanId: '00f067aa0ba902b7' },
    '?X-Amz-Credential=AKIA%2F20310504%2Feu&Expires=1900000001&X-Amz-Signature=4bf92f3577b34da6',
  ],
  cli: [
    '\x1b[32mdone\x1b[39m in 1.2s\r\n(node:41) src\\a.ts:3:4 b.js:5\n    at run (node:internal/main:1:2)\nNode.js v20.1.0',
    '   9 | a\n> 10 | b\n     | ^',
    { pid: 1, durationMs: 2 },
  ],
  build: [
    'cart-DeyLqWik.js main.3f2a1b9c0d.css',
    `asset.${'0f1e2d3c4b5a6978'.repeat(4)}`,
    '/srv/node_modules/.pnpm/x@1.0.0/node_modules/x/a.js',
  ],
  bytes: [Buffer.from('hello'), new Uint8Array(36).buffer],
};
