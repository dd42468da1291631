export interface Options {
  all: boolean;
  defaultSorts: boolean;
  repair: boolean;
  types: boolean;
  importFrom: string | undefined;
}

/** A file to rewrite: as the text that jscodeshift read, or on disk. */
export type Request = { file: string; options: Options } & ({ text: string } | { write: boolean });

export interface CallResult {
  line: number;
  outcome: "ported" | "wrapped" | "repaired" | "left";
  reason: string;
  /** Set on a rewrite that gives another order on data that the source shows. */
  changesOrder?: true;
  /** Set on a call that is provably broken and was left so. */
  broken?: true;
}

export interface FileResult {
  file: string;
  status: "changed" | "unchanged" | "skipped" | "failed";
  /** What the user should know about the file as a whole. It names the file. */
  message?: string;
  calls: CallResult[];
  input?: string;
  output?: string;
}
