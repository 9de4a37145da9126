/** A small seeded generator of numbers from 0 up to 1, so that a failure can be repeated. */
export function seeded(seed) {
  let state = (Math.imul(seed, 2654435761) + 1) >>> 0 || 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

export function textFrom(random, alphabet, length) {
  return Array.from({ length }, () => alphabet[Math.floor(random() * alphabet.length)]).join('');
}

export function uuidFrom(random) {
  return [8, 4, 4, 4, 12].map((length) => textFrom(random, '0123456789abcdef', length)).join('-');
}

export function shuffled(random, items) {
  return items
    .map((item) => ({ item, key: random() }))
    .sort((a, b) => a.key - b.key)
    .map(({ item }) => item);
}
