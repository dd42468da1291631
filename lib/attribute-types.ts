/** What a dotted path leads to, as far as the types tell. */
export type AttributeAt<T, Path> = T extends null | undefined
  ? undefined
  : Path extends `${infer Head}.${infer Rest}`
    ? AttributeAt<AttributeAt<T, Head>, Rest>
    : Path extends keyof T
      ? T[Path]
      : unknown;

/**
 * An item on which no path is misspelt. It demands each misspelt path as a field, by `Pick`: a type parameter
 * satisfies any `Pick` of itself, whereas a conditional type would refuse all generic code.
 */
export type Having<T, Path extends string> =
  | Pick<T, Misspelt<T, Path>>
  | WithAll<Path>
  | Record<Path, unknown>
  | (unknown extends T ? unknown : string extends Path ? unknown : never)
  | null
  | undefined;

/** What has every path. A union with a type parameter in it can pass only in this way. */
type WithAll<Path> = (Path extends unknown ? (item: With<Path>) => void : never) extends (
  item: infer All,
) => void
  ? All
  : never;

type With<Path> = Path extends `${infer Head}.${infer Rest}`
  ? Record<Head, With<Rest>>
  : Record<Path & string, unknown>;

/** The compiler tries `string` for `Path` to see that these suit `Pick`, hence the first case. */
type Misspelt<T, Path extends string> = Path extends unknown
  ? string extends Path
    ? keyof T
    : true extends MayHave<T, Path>
      ? never
      : Path
  : never;

/** `true` if the types do not tell, or if some member of a union has the path. */
type MayHave<T, Path> = unknown extends T
  ? true
  : [NonNullable<T>] extends [never]
    ? true
    : MemberMayHave<NonNullable<T>, Path>;

type MemberMayHave<T, Path> = T extends unknown
  ? [keyof T] extends [never]
    ? true
    : Path extends `${infer Head}.${infer Rest}`
      ? MayHave<T, Head> & MayHave<AttributeAt<T, Head>, Rest>
      : Path extends `${Exclude<keyof T, symbol>}` | keyof typeof Object.prototype
        ? true
        : never
  : never;
