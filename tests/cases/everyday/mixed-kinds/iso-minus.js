/** @param {{createdAt: string}[]} comments ISO timestamps from the API */
export function latestComments(comments) {
  return comments.sort((a, b) => b.createdAt - a.createdAt);
}
