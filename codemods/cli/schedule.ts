import { availableParallelism } from "node:os";
import { setFlagsFromString } from "node:v8";
import type { FileResult, Options } from "../transform/result.js";
import { Thread } from "../transform/thread.cjs";

const MAX_THREADS = 4;
/** A thread takes about as long to start as this many files take to rewrite. */
const FILES_PER_THREAD = 60;

/**
 * A run is short and its code is wide, so much of what V8 optimises never pays that back, and each thread does it again.
 * This has it wait longer. Later versions have a cheap compiler in between, and no such flag.
 */
function optimiseLater(): void {
  if (process.versions.v8.startsWith("11.3.")) setFlagsFromString("--interrupt-budget=1000000");
}

/**
 * Rewrites the files on as many threads as are worth starting, and hands on each result as it comes. The
 * files of one tsconfig go together, so that a thread builds its program once.
 */
export async function rewriteAll(
  files: readonly string[],
  options: Options,
  onResult: (result: FileResult, index: number) => void,
): Promise<void> {
  optimiseLater();
  const first = new Thread();
  const groups = new Map<string, number[]>();
  for (const [index, group] of (await first.survey({ files: [...files], options })).entries()) {
    if (group === null) onResult({ file: files[index], status: "unchanged", calls: [] }, index);
    else if (!groups.get(group)?.push(index)) groups.set(group, [index]);
  }
  // A large project is shared out, at the price of a second program.
  const batches = [...groups].flatMap(([group, indices]) => {
    const size = group ? 2 * FILES_PER_THREAD : 8;
    return Array.from({ length: Math.ceil(indices.length / size) }, (_, at) =>
      indices.slice(at * size, (at + 1) * size),
    );
  });
  const count = Math.min(
    availableParallelism(),
    MAX_THREADS,
    Math.ceil(batches.flat().length / FILES_PER_THREAD),
  );
  const work = async (thread: Thread) => {
    for (let batch = batches.shift(); batch; batch = batches.shift())
      await Promise.all(
        batch.map(async (index) => onResult(await thread.rewrite({ file: files[index], options }), index)),
      );
  };
  await Promise.all(Array.from({ length: count }, (_, at) => work(at ? new Thread() : first)));
}
