/** Seeded damage to Rust source, of the kinds that editing does. */

const PIECE = /"(?:[^"\\]|\\.)*"|\/\/.*|\w+|::|->|=>|\.\.=?|\S/g;

/** Gives numbers in `[0, limit)`. */
export type Random = (limit: number) => number;

export function seededRandom(seed: number): Random {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return Math.floor((((state ^ (state >>> 15)) >>> 0) / 2 ** 32) * limit);
  };
}

/** Drops, swaps, repeats, replaces or cuts off tokens. */
export function mutate(source: string, random: Random): string {
  const pieces = [...source.matchAll(PIECE)].filter(([text]) => !text.startsWith("//"));
  if (pieces.length < 2) return source;
  const at = random(pieces.length - 1);
  const [{ 0: text, index: start }, next] = [pieces[at], pieces[at + 1]];
  const [before, after] = [source.slice(0, start), source.slice(start + text.length)];
  const isWord = (piece: string): boolean => /^\w/.test(piece);
  const likes = pieces.filter(([other]) => isWord(other) === isWord(text));
  switch (random(8)) {
    case 0:
      return before + after;
    case 1:
      return `${before}${next[0]} ${text}${source.slice(next.index + next[0].length)}`;
    case 2:
      return `${before}${text} ${text}${after}`;
    case 3:
      return before + text.slice(0, random(text.length));
    case 4:
      return before.slice(0, before.lastIndexOf("\n") + 1) + after.slice(after.indexOf("\n") + 1);
    default:
      // A like token in the wrong place usually still parses, and so reaches the later passes.
      return before + likes[random(likes.length)][0] + after;
  }
}
