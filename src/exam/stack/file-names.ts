import { groupBy } from '../../base/collections.js';

/** The shortest end of each path that tells it from the others: `a.jpg`, or `room2/a.jpg` where needed. */
export function shortNames(paths: string[]): string[] {
  const files = paths.map((path) => ({ path, parts: path.split(/[\\/]/).filter(Boolean), name: '' }));
  let unnamed = files;
  for (let depth = 1; unnamed.length > 0; depth++) {
    const alike = groupBy(unnamed, ({ parts }) => parts.slice(-depth).join('/'));
    unnamed = [];
    for (const [name, group] of alike) {
      const differ = group.some(({ path }) => path !== group[0].path);
      if (differ && group.some(({ parts }) => parts.length > depth)) unnamed.push(...group);
      else group.forEach((file, place) => (file.name = place === 0 ? name : `${name} (${place + 1})`));
    }
  }
  return files.map((file) => file.name);
}
