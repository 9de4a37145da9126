const PIECES_PER_CHUNK = 2048;

/**
 * Collects text. Joining a few thousand pieces at a time lets them die young, where one rope of
 * millions would burden the collector and be slow to flatten.
 */
export class Output {
  length = 0;
  private text = '';
  private pieces: string[] = [];

  add(piece: string): void {
    this.length += piece.length;
    if (this.pieces.push(piece) < PIECES_PER_CHUNK) return;
    this.text += this.pieces.join('');
    this.pieces = [];
  }

  toString(): string {
    return this.text + this.pieces.join('');
  }
}
