import { sieve, unordered } from 'snapsieve';
import { afterAll, expect, test } from 'vitest';
import { authors, openDatabase, posts } from './schema.js';

const db = await openDatabase();
afterAll(() => db.$client.close());

const [bo, ann] = await db
  .insert(authors)
  .values([{ name: 'Bo' }, { name: 'Ann' }])
  .returning();
await db.insert(posts).values([
  { authorId: ann.id, title: 'Tea' },
  { authorId: bo.id, title: 'Bread' },
  { authorId: ann.id, title: 'Jam' },
]);
// Lays the rows out by their random keys, so that a query with no ORDER BY really varies.
await db.$client.exec('cluster authors using authors_pkey; cluster posts using posts_pkey');

test('authors come with their posts', async () => {
  const rows = await db.query.authors.findMany({ with: { posts: true } });
  expect(sieve(rows, unordered(['$', 'posts']))).toMatchInlineSnapshot(`
    [
      {
        "id": "<uuid 1>",
        "name": "Ann",
        "posts": [
          {
            "authorId": "<uuid 1>",
            "createdAt": <date>,
            "id": "<uuid>",
            "title": "Jam",
          },
          {
            "authorId": "<uuid 1>",
            "createdAt": <date>,
            "id": "<uuid>",
            "title": "Tea",
          },
        ],
      },
      {
        "id": "<uuid 2>",
        "name": "Bo",
        "posts": [
          {
            "authorId": "<uuid 2>",
            "createdAt": <date>,
            "id": "<uuid>",
            "title": "Bread",
          },
        ],
      },
    ]
  `);
});
