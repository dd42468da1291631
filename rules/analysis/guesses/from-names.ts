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
