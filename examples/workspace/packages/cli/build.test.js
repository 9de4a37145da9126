const build = (files) => ({ files, tookMs: performance.now() });

test('builds a file', () => {
  expect(build(['index.js'])).toMatchInlineSnapshot(`
    {
      "files": [
        "index.js",
      ],
      "tookMs": <number>,
    }
  `);
});
