export function answers(list) {
  return list.sort((answer) => -answer.votes);
}
