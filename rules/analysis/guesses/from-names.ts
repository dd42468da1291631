import { ancestorsOf, contains, textOf, type Node } from "../syntax/index.js";

/** `rows.sort(byAge)` passes a function, but `query.sort(bytes)` and `query.sort(sortByField)` do not. */
export function isNamedLikeComparator(name: string): boolean {
  return (
    /compar|cmp|collat|^(sort|order)?by[A-Z_]|(fn|func|function|callback|sorter)$|^(a|de)scending$/i.test(
      name,
    ) &&
    !/^(sort|order)?[bB]y[a-z]/.test(name) &&
    !/(field|key|column|name|spec|option|mode|type)s?$/i.test(name.replace(/^(by|compare|cmp).*/i, ""))
  );
}

/** `a.s.localeCompare(b.s);` as a statement works out an answer. */
export const isNamedLikeComparison = (name: string): boolean => /compare|^cmp/i.test(name);

/** `a.createdAt !== b.createdAt` also holds of two equal dates. */
export const isNamedLikeDate = (name: string): boolean =>
  /^(date|created|updated|modified|expires|deadline|birthday|[acm]time)$|[a-z](Date|At|On)$|_(date|at|on)$/.test(
    name,
  );

/** `nextId(a)` from another file gives something else each time. */
export const isNamedLikeEffect = (name: string): boolean =>
  /^(rand|shuffle|uuid|nanoid|uniqueId|increment|next[A-Z]|set[A-Z]|getOr[A-Z]|log$|now$)|[rR]andom/.test(
    name,
  );

/** `if (hasScores)` around a sort speaks for `score`. */
export function isVouchedForAt(place: Node, field: string): boolean {
  const words = field.split(/(?=[A-Z])|_/).map((word) => word.toLowerCase());
  const namesField = (test: Node) =>
    !contains(test, place) && words.every((word) => textOf(test).toLowerCase().includes(word));
  return (
    field.length > 2 &&
    ancestorsOf(place).some((above) => above.type === "IfStatement" && namesField(above.test))
  );
}

/** `page.evaluate(fn)`, `browser.execute(fn)` and `pool.exec(fn)` send the function's text somewhere else to run. */
export const isNamedLikeRemoteCall = (name: string): boolean =>
  /^(eval(uate\w*|Async)?|\$\$?eval|exec(ute\w*)?|waitForFunction|addInitScript|ClientFunction|serialize\w*|mapReduce|greenlet|workerize|use(Web)?Worker(Fn)?|runOn(UI|Runtime))$/.test(
    name,
  );

/** `isEqual(a.sort(), b.sort())` and `expect(a.sort()).toEqual(…)` take any fixed order. */
export const isNamedLikeEqualityTest = (name: string): boolean =>
  /equal|^(expect|eql?|same\w*|(is|are)Same\w*|assert\w*)$/i.test(name);

/** `md5(ids.sort())` and `hash.update(ids.sort())` give something that may be stored. */
export const isNamedLikeHash = (name: string): boolean =>
  /hash|digest|md5|sha\d|crc|hmac|^sign|^update$|serializ|encode|key$|id$|^btoa$/i.test(name);

/** A sample for `a.title` reads better as text than as a number. */
export const isNamedLikeText = (name: string): boolean =>
  /(name|title|label|text|path|slug|email|url|code|word|city|category|type|kind|status|group|thread)$/i.test(
    name,
  );

/** `a.id > b.id ? 1 : -1` never meets a tie. */
export const isNamedLikeIdentifier = (name: string): boolean =>
  /^(_?id|uu?id|key|index|idx|path|url|file[nN]ame|(file|full)Path)$/.test(name);

/** `a.isDefault ? -1 : b.isDefault ? 1 : 0` puts the only default first. */
export const isNamedLikeOnlyOne = (name: string): boolean =>
  /^(is_?)?(default|primary|current|main|root|owner|me|self|you)([A-Z_]\w*)?$/i.test(name);

/** `(a, b)`, `(left, right)` and `(rowA, rowB)` are two of a kind, as `(filter, cell)` are not. */
export function areNamedLikePair(first: string, second: string): boolean {
  const stem = (name: string) =>
    name
      .replace(
        /^(_+|first|second|left|right|lhs|rhs|prev(ious)?|next|curr(ent)?|one|two|(an)?other|[ab](?=[A-Z_]))|(Left|Right|One|Two|_?[ABXY12]|_[ab])$/g,
        "",
      )
      .toLowerCase();
  return stem(first) === stem(second) || (first.length <= 2 && second.length <= 2);
}

/** `export const byDue = …` and `export function compareRows` are there to be sorted by. */
export const isNamedLikeSharedComparator = (name: string): boolean =>
  /^(compare|cmp)([A-Z_]|$)|^(sort|order)?[bB]y[A-Z_]|(Compar(e|er|ator)|Cmp|Sorter|SortFn)$|^(comparator|sorter|(a|de)scending)$/.test(
    name,
  );

/** `semver.gt` and `dayjs(a).isAfter(b)` answer yes or no. */
export const isNamedLikePredicate = (name: string): boolean =>
  /^([gl]te?|(is)?([gG]reater|[lL]ess)Than(OrEqual(To)?)?|is(SameOr)?(After|Before))$/.test(name);

/** `const key = ids.sort().join()` is only looked up. */
export const isNamedLikeLookupKey = (name: string): boolean => /^(key|hash)$|[a-z](Key|Hash)$/.test(name);

/** `partition(rows, test)` and `rows.reject(test)` keep some elements, or set them apart from the others. */
export const isNamedLikeSplit = (name: string): boolean =>
  /^(filter|reject|partition|split|separate|bifurcate|groupBy|(take|drop)(Right)?While)([A-Z]\w*)?$/.test(
    name,
  );

/** `[row.score, row]` leads with a number. */
export const isNamedLikeNumber = (name: string): boolean =>
  /^(count|score|size|age|price|cost|total|amount|weight|height|width|dist(ance)?|rank|index|qty|quantity)$/i.test(
    name.split(/(?=[A-Z])|_/).at(-1)!,
  );

/** The keys of `byYear` are digits of one width, which have the right order as text. */
export const isNamedLikeFixedWidth = (code: string): boolean =>
  /year|date|time|stamp|epoch|padStart/i.test(code);

/** The second parameter of `(row, index) => …` is no other element. */
export const isNamedLikeIndex = (name: string): boolean => /^(i|k|at|idx|index|key)$/.test(name);

/** `export const makeComparator = (key) => (a, b) => …` and `sortBy(field)` make comparators. */
export const isNamedLikeFactory = (name: string): boolean =>
  name
    .split(/(?=[A-Z])|_/)
    .some(
      (word, at) =>
        /^(compar\w+|cmp|sort(er|ing)?|order(ing)?|(a|de)sc(ending)?)$/i.test(word) || (word === "by" && !at),
    );

/** `rows` and `arr` are arrays, where `table` and `query` may have a `sort` of their own. */
export const isNamedLikeList = (name: string): boolean => /[^s]s$|^(arr(ay)?|lst|data)$|Array$/.test(name);

/** A factor that is 1 or -1. */
export const isNamedLikeDirection = (name: string): boolean =>
  /^(sort)?(dir|direction|order|sign|multiplier|modifier)$/i.test(name);

/** `static sortByLevel(a, b)` is there for whoever has the class. */
export const isNamedLikeStaticComparator = (name: string): boolean =>
  /^(sort|order|by|compare|cmp)[A-Z_]/.test(name);

/** `isFolder` and `hasRank` each tell of one kind of element. */
export const isNamedLikeKindTest = (name: string): boolean => /^(is|has)[A-Z_]/.test(name);

/** `a.kind === "folder"` holds of many elements, where `a.name === "main"` holds of one. */
export const isNamedLikeCategory = (name: string): boolean =>
  /(type|kind|status|state|category|role|group|priority|level|severity)$/i.test(name);

/** A `balance` or a `temperature` may well be below 0. */
export const isNamedLikeSigned = (name: string): boolean =>
  /temp|celsius|degree|balance|profit|margin|delta|change|diff|gain|growth|offset|net|karma|elevation|altitude|reading/i.test(
    name,
  );

/** A `distance` or a `limit` that is missing is more like infinity than like 0. */
export const isNamedLikeBound = (name: string): boolean =>
  /^dist$|distance|limit|quota|^max|deadline|expir|^eta|latency|remaining|[a-z]left$/i.test(name);

/** `PREFERRED` and `priorityIds` may be in an order of their own, as `selected` is not. */
export const isNamedLikeRanking = (name: string): boolean => /prefer|priorit|order|rank/i.test(name);
