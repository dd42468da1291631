// The declarations are read by compilers from TypeScript 4.8 up, with no more than the ES2017 library.

/** The items of a union of lists. Those of `any` are `any`, as they are in a spread. */
export type ItemOf<Items> = 0 extends 1 & Items ? Items : Items extends Iterable<infer T> ? T : never;

/** Admits only a list of `any`, whose items the compiler would otherwise take to be what the key is annotated with. */
export type AnyItems<Items> = 0 extends 1 & ItemOf<Items> ? unknown : never;

/** Keeps one argument from deciding `T`, where another can. It is `NoInfer`, for older compilers too. */
export type FromContext<T> = [T][T extends unknown ? 0 : never];

/** An item that nothing gives a type, as in the `sort` of an `any`. A comparator's parameters would be `any` there too. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Untyped = any;
