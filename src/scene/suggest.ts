/** The fewest insertions, deletions, substitutions and swaps of neighbours that turn one word into the other. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const [row, above] = [[i], rows[i - 1]];
    for (let j = 1; j <= b.length; j++) {
      const swap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? rows[i - 2][j - 2] + 1 : Infinity;
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + Number(a[i - 1] !== b[j - 1]), swap);
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

const plain = (word: string): string => word.toLowerCase().replace(/[\s_-]/g, '');

/** The candidate that `word` most likely misspells, shortens or lengthens, if there is one. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const given = plain(word).slice(0, 100);
  let best: string | undefined;
  let least = Infinity;
  for (const candidate of candidates) {
    const known = plain(candidate);
    const [short, long] = given.length < known.length ? [given, known] : [known, given];
    const distance = editDistance(given, known);
    if (distance < least && (distance <= long.length / 3 || (short.length >= 3 && long.includes(short)))) {
      [best, least] = [candidate, distance];
    }
  }
  return best;
}

/** "a, b or c". */
export function listed(words: readonly string[], conjunction: 'and' | 'or'): string {
  return words.length < 2
    ? words.join('')
    : `${words.slice(0, -1).join(', ')} ${conjunction} ${words[words.length - 1]}`;
}

/** What to write in place of `word`: the nearest candidate, or else all of them. */
export function suggestion(word: string, candidates: readonly string[]): string {
  const near = nearest(word, candidates);
  if (near !== undefined) return `did you mean "${near}"?`;
  return candidates.length > 0 ? `use ${listed(candidates, 'or')}` : 'there are none to choose from';
}
