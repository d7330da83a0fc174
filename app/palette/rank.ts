/** The items whose text holds the query's letters in order, closest match first. */
export function rank<T>(items: readonly T[], query: string, textOf: (item: T) => string): T[] {
  const wanted = query.toLowerCase().replaceAll(" ", "");
  return items
    .map((item) => ({ item, cost: costOf(textOf(item).toLowerCase(), wanted) }))
    .filter(({ cost }) => cost < Number.POSITIVE_INFINITY)
    .sort((left, right) => left.cost - right.cost)
    .map(({ item }) => item);
}

/** Each break in the match costs, and more when it resumes in the middle of a word. */
function costOf(text: string, wanted: string): number {
  const breakCost = (at: number): number => (/[a-z]/.test(text[at - 1] ?? "") ? 3 : 1);
  if (text.includes(wanted)) return breakCost(text.indexOf(wanted)) - 1;
  let cost = 0;
  let next = 0;
  for (const letter of wanted) {
    const at = text.indexOf(letter, next);
    if (at < 0) return Number.POSITIVE_INFINITY;
    if (at > next) cost += breakCost(at);
    next = at + letter.length;
  }
  return cost + 1;
}
