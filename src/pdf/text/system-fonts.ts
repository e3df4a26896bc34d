/** The computer's own fonts, which are looked at only when ours lack a character. */
import { readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, delimiter, join } from 'node:path';
import type { Font } from 'fontkit';
import { cached } from './cached.js';
import { characterMapOf } from './character-map.js';
import { readFont } from './font-file.js';

const FONT_FILE = /\.[ot]t[fc]$/i;
/** macOS's LastResort claims every character, and draws a placeholder for each. */
const PLACEHOLDERS = /LastResort/i;
/** The plain faces that Linux, Windows and macOS use for their own text in each script. */
const PLAIN_FACE =
  /Sans|Gothic|Goth[MR]|Hei|^(msyh|msjh|meiryo|malgun|Nirmala|Leela|segoeui|ebrima|mmrtext|Arial|PingFang|Kohinoor|Thonburi)/i;
const STYLED_FACE =
  /Bold|Black|Heavy|Light|Thin|Medium|Italic|Oblique|Condensed|Narrow|Mono|(bd|[bil])\.\w+$/i;

/** `GRADE_FONT_FOLDERS`, a list like `PATH`, replaces the usual folders. */
export function fontFolders(): string[] {
  const { GRADE_FONT_FOLDERS, WINDIR = 'C:\\Windows', LOCALAPPDATA = homedir() } = process.env;
  if (GRADE_FONT_FOLDERS !== undefined) return GRADE_FONT_FOLDERS.split(delimiter).filter(Boolean);
  if (process.platform === 'win32')
    return [join(WINDIR, 'Fonts'), join(LOCALAPPDATA, 'Microsoft', 'Windows', 'Fonts')];
  if (process.platform === 'darwin')
    return ['/System/Library/Fonts', '/Library/Fonts', join(homedir(), 'Library', 'Fonts')];
  const own = ['.local/share/fonts', '.fonts'].map((folder) => join(homedir(), folder));
  return ['/usr/share/fonts', '/usr/local/share/fonts', ...own];
}

function fontFilesIn(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return fontFilesIn(path);
      return FONT_FILE.test(entry.name) && !PLACEHOLDERS.test(entry.name) ? [path] : [];
    });
  } catch {
    return [];
  }
}

/** Lower for a face that looks more like ours. */
function rank(path: string): number {
  return 2 * Number(STYLED_FACE.test(basename(path))) + Number(!PLAIN_FACE.test(basename(path)));
}

/** Null for a font that is damaged, or whose licence forbids putting it into a document. */
function embeddable(path: string): Font | null {
  try {
    const font = readFont(path);
    return font['OS/2']?.fsType.noEmbedding ? null : font;
  } catch {
    return null;
  }
}

export class SystemFonts {
  private files?: { path: string; has?: (codePoint: number) => boolean }[];

  constructor(private readonly folders: string[]) {}

  /** The plainest font that has the character. The answer does not depend on what was asked before. */
  readonly fontWith = cached((character): Font | null => {
    this.files ??= this.folders
      .flatMap(fontFilesIn)
      .sort((a, b) => rank(a) - rank(b) || (a < b ? -1 : 1))
      .map((path) => ({ path }));
    for (const file of this.files) {
      file.has ??= characterMapOf(file.path);
      const font = file.has(character.codePointAt(0) ?? 0) && embeddable(file.path);
      if (font) return font;
    }
    return null;
  });
}
