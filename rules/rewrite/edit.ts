/** Replaces the text from `start` up to `end`. */
export interface Edit {
  start: number;
  end: number;
  text: string;
  /** From here on, every line gets this much more indent; "" ends the latest such stretch. */
  indent?: string;
}

export function insert(position: number, text: string): Edit {
  return { start: position, end: position, text };
}

/** One edit that does what all of them do. Insertions at one position keep their order. */
export function joinEdits(text: string, edits: readonly Edit[]): Edit {
  const ordered = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
  const pieces: string[] = [];
  const indents: string[] = [];
  let end = ordered[0].start;
  for (const edit of ordered) {
    if (edit.start < end && edit.end > edit.start)
      throw new Error(`two rewrites overlap at offset ${edit.start}`);
    const piece = text.slice(end, Math.max(end, edit.start)) + edit.text;
    pieces.push(indents.length ? piece.replace(/\n(?![\r\n])/g, `\n${indents.join("")}`) : piece);
    end = Math.max(end, edit.end);
    if (edit.indent) indents.push(edit.indent);
    else if (edit.indent === "") indents.pop();
  }
  return { start: ordered[0].start, end, text: pieces.join("") };
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  if (!edits.length) return text;
  const { start, end, text: middle } = joinEdits(text, edits);
  return text.slice(0, start) + middle + text.slice(end);
}
