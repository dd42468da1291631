interface Flat { id: string; rent: number | undefined }
export const flats = (fs: Flat[]) => fs.sort((a, b) => (a.rent as number) - (b.rent as number));
