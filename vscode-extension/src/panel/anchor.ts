/** Keeping hold of a place in a text while it is edited. */

export interface Change {
  rangeOffset: number;
  rangeLength: number;
  text: string;
}

/** Where an offset stands after changes that were made together. One inside replaced text goes to that text's start. */
export function shifted(offset: number, changes: readonly Change[]): number {
  let shift = 0;
  for (const { rangeOffset, rangeLength, text } of changes) {
    if (rangeOffset + rangeLength <= offset) shift += text.length - rangeLength;
    else if (rangeOffset < offset) shift -= offset - rangeOffset;
  }
  return offset + shift;
}
