interface Upload { file?: string }
export function gallery(uploads: Upload[]) {
  return uploads.sort((a, b) => a.file!.localeCompare(b.file!, undefined, { numeric: true }));
}
