import { textOf, type Node } from "../analysis/syntax/index.js";

/** Replaces the text from `start` up to `end`. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

export function insert(position: number, text: string): Edit {
  return { start: position, end: position, text };
}

export function replace({ range: [start, end] }: Node, text: string): Edit {
  return { start, end, text };
}

/** The least edit that gives a node this text. */
export function differenceOf(node: Node, text: string): Edit {
  const old = textOf(node);
  let [head, tail] = [0, 0];
  while (head < old.length && old[head] === text[head]) head++;
  while (tail < Math.min(old.length, text.length) - head && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  return {
    start: node.range[0] + head,
    end: node.range[1] - tail,
    text: text.slice(head, text.length - tail),
  };
}

/** One edit that does what all of them do. Insertions at one position keep their order. */
export function joinEdits(text: string, edits: readonly Edit[]): Edit {
  const ordered = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
  const pieces: string[] = [];
  let end = ordered[0].start;
  for (const edit of ordered) {
    if (edit.start < end && edit.end > edit.start)
      throw new Error(`two rewrites overlap at offset ${edit.start}`);
    pieces.push(text.slice(end, Math.max(end, edit.start)) + edit.text);
    end = Math.max(end, edit.end);
  }
  return { start: ordered[0].start, end, text: pieces.join("") };
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  if (!edits.length) return text;
  const { start, end, text: middle } = joinEdits(text, edits);
  return text.slice(0, start) + middle + text.slice(end);
}
