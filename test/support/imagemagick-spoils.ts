/** Ways to spoil a scan with ImageMagick, so that the reader is not only measured against our own spoilers. */
import { execFileSync } from 'node:child_process';

/** Arguments for `convert`, on a grey page 1700 pixels wide. */
export const IMAGEMAGICK_SPOILS = {
  'turn-1.3': '-rotate 1.3',
  'turn-37': '-rotate 37',
  'turn-90': '-rotate 90',
  'turn-135-on-black': '-background black -rotate 135',
  'turn-180': '-rotate 180',
  'turn-263': '-rotate 263',
  '100-dpi': '-resize 50%',
  '100-dpi-turned': '-rotate -8 -resize 50%',
  '150-dpi': '-resize 75%',
  '600-dpi': '-resize 300%',
  'unequal-scale': '-resize 112%x88%',
  shift: '-background white -extent 1900x2500-170-40',
  'shrunk-on-a4': '-resize 78% -gravity center -extent 1654x2339',
  'black-border': '-bordercolor black -border 110x70',
  'jpeg-15': '-quality 15',
  blur: '-blur 0x2',
  'threshold-50': '-threshold 50%',
  'threshold-70': '-threshold 70%',
  'error-diffusion': '-dither FloydSteinberg -remap pattern:gray50',
  'ordered-dither': '-ordered-dither o4x4',
  'faint-toner': '+level 62%,100%',
  'heavy-copy': '-morphology Erode Disk:1.5',
  'coloured-paper':
    '-colorspace sRGB -type TrueColor ( +clone -fill #e8a0b4 -colorize 100 ) -compose multiply -composite',
  'impulse-noise': '-seed 1 -attenuate 0.5 +noise Impulse',
  'gaussian-noise': '-seed 1 -attenuate 1.2 +noise Gaussian',
  streaks:
    '-stroke #303030 -strokewidth 2 -draw line_185,0_185,2400 -draw line_388,0_388,2400 -draw line_600,0_600,2400 ' +
    '-stroke #909090 -strokewidth 5 -draw line_1195,0_1195,2400 -stroke white -draw line_765,0_765,2400',
  folds:
    '-stroke #00000060 -strokewidth 4 -draw line_0,742_1700,750 -draw line_0,1470_1700,1445 -draw line_820,0_835,2400',
  'show-through': '( +clone -flop -blur 0x2 +level 84%,100% ) -compose multiply -composite',
  'punch-holes': '-draw circle_80,800_80,825 -draw circle_110,1220_110,1245 -draw circle_110,1900_110,1925',
  'soft-shadow':
    '( +clone -sparse-color Barycentric 0,0,white_1700,2200,gray35 ) -compose multiply -composite',
  'hard-shadow': '-fill #00000080 -draw polygon_0,900_1700,1500_1700,2400_0,2400',
  'photo-on-dark':
    '-virtual-pixel background -background gray15 -distort Perspective ' +
    '0,0,330,190_1700,0,1430,260_1700,2200,1660,2080_0,2200,50,2010 -blur 0x0.8 +level 8%,82%',
  'photo-curled':
    '-background gray60 -wave 14x2600 -rotate 90 -wave 9x3000 -virtual-pixel background -distort Perspective ' +
    '0,0,120,60_2200,0,2050,300_2200,1700,2080,1420_0,1700,90,1660',
};

/** Writes a spoiled copy. In `spoil`, an underscore stands for a space inside one argument. */
export function convertScan(scan: string, spoil: string, output: string) {
  const steps = spoil.split(' ').map((argument) => argument.replaceAll('_', ' '));
  const start = ['-define', 'jpeg:size=1700x1700', scan, '-colorspace', 'Gray', '-resize', '1700x'];
  execFileSync('convert', [...start, '-quality', '90', ...steps, '+repage', output]);
}
