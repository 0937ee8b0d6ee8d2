/** A shapefile is several files, which the reader takes as one zip archive. */

const PART = /\.(shp|dbf|prj|cpg|shx|sbn|sbx|qix|qmd|shp\.xml)$/i;
const stemOf = ({ name }: File): string => name.replace(PART, '').toLowerCase();

async function zipped(shp: File, parts: File[]): Promise<File> {
  const { zipSync } = await import('fflate');
  const entries = await Promise.all(
    parts.map(async (part) => [part.name, new Uint8Array(await part.arrayBuffer())] as const),
  );
  const bytes = zipSync(Object.fromEntries(entries), { level: 0 });
  return new File([bytes as Uint8Array<ArrayBuffer>], shp.name);
}

/** Each .shp with the parts that came with it as one file, and the other files as they are. */
export async function joinShapefiles(files: File[]): Promise<File[]> {
  const isShp = ({ name }: File): boolean => /\.shp$/i.test(name);
  const stems = files.filter(isShp).map(stemOf);
  const isPart = (file: File): boolean => PART.test(file.name) && stems.includes(stemOf(file));
  return Promise.all(
    files
      .filter((file) => isShp(file) || !isPart(file))
      .map((file) => {
        if (!isShp(file)) return file;
        const parts = files.filter((each) => isPart(each) && stemOf(each) === stemOf(file));
        // The reader then reports whatever kept the .shp from being read.
        return zipped(file, parts).catch(() => file);
      }),
  );
}
