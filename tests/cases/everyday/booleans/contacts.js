export function run(contacts) {
  return contacts.sort(function (a, b) {
    return a.lastName.toLowerCase() > b.lastName.toLowerCase();
  });
}
