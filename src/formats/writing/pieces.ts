/** Few enough that a piece is small, and enough that writing it is worth a call. */
const LINES_A_PIECE = 10_000;

/** Lines as text, in pieces to be written one after another, since a large part outgrows a string. */
export function* inPieces(lines: Iterable<string>): Generator<string> {
  let piece: string[] = [];
  for (const line of lines) {
    if (piece.push(`${line}\n`) < LINES_A_PIECE) continue;
    yield piece.join('');
    piece = [];
  }
  yield piece.join('');
}
