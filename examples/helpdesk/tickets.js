export const signUp = (name) => ({ id: crypto.randomUUID(), accountId: crypto.randomUUID(), name });

export function open(user, subject) {
  return { id: crypto.randomUUID(), requesterId: user.id, subject, comments: [] };
}

export function comment(ticket, user, text) {
  return { ...ticket, comments: [...ticket.comments, { authorId: user.id, text }] };
}
