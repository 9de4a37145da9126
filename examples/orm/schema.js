import { PGlite } from '@electric-sql/pglite';
import { relations } from 'drizzle-orm';
import { pgTable, text, timestamp, uuid } from 'drizzle-orm/pg-core';
import { drizzle } from 'drizzle-orm/pglite';

export const authors = pgTable('authors', {
  id: uuid().primaryKey().defaultRandom(),
  name: text().notNull(),
});

export const posts = pgTable('posts', {
  id: uuid().primaryKey().defaultRandom(),
  authorId: uuid('author_id').notNull(),
  title: text().notNull(),
  createdAt: timestamp('created_at').defaultNow(),
});

const schema = {
  authors,
  posts,
  authorRelations: relations(authors, ({ many }) => ({ posts: many(posts) })),
  postRelations: relations(posts, ({ one }) => ({
    author: one(authors, { fields: [posts.authorId], references: [authors.id] }),
  })),
};

/** A fresh Postgres in memory. */
export async function openDatabase() {
  const client = new PGlite();
  await client.exec(`
    create table authors (id uuid primary key default gen_random_uuid(), name text not null);
    create table posts (
      id uuid primary key default gen_random_uuid(),
      author_id uuid not null references authors,
      title text not null,
      created_at timestamp default now()
    );
  `);
  return drizzle(client, { schema });
}
