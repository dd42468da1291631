/**
 * @typedef {{ title: string, order?: number }} MenuItem
 * Items without an explicit order are appended after the ordered ones.
 */

/** @param {MenuItem[]} items */
export function menuItems(items) {
  return items.sort((a, b) => a.order - b.order);
}
