/** An exam of two pages with choices, a number and two written answers, printed, filled in and read by the command. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { grade } from '../support/command.js';

const KEY = `question,answer,points,lines,topics
1,B,,,Cells
2,D,,,Cells
3,true,,,Energy
4,-0.5,,,Energy
5,written,4,8,Cells
6,written,2,12,Energy
`;

const STUDENTS = [
  { id: '1001', answers: '1 B\n2 D\n3 T\n4 -0.5\n5 The wall holds it up\n6 From light\n' },
  { id: '1002', answers: '1 B\n2 A\n3 T\n4 0.5\n5 It has a wall\n6 From sugar\n' },
  { id: '1003', answers: '1 C\n2 D\n3 F\n4 -0.5\n5 Water\n6 Heat\n', lacksLastPage: true },
];

/** The third student's second page is missing. The files that it is made from go beside the folder. */
export function storeLongExam(folder) {
  const root = `${folder}-files`;
  const run = (line, ...more) => {
    const { status, stderr } = grade([...line.split(' '), ...more], { cwd: root });
    if (status !== 0) throw new Error(stderr);
  };
  mkdirSync(join(root, 'scans'), { recursive: true });
  writeFileSync(join(root, 'key.csv'), KEY);
  const names = [...STUDENTS, { id: '1004' }].map(({ id }) => `${id},Student ${id.slice(2)}`);
  writeFileSync(join(root, 'class.csv'), ['id,name', ...names].join('\n'));
  run('sheet -o sheet.pdf --title Biology --key key.csv --id-digits 4');
  for (const [place, { id, answers, lacksLastPage }] of STUDENTS.entries()) {
    writeFileSync(join(root, 'answers.txt'), answers);
    for (const page of lacksLastPage ? [1] : [1, 2])
      run(
        `inject sheet.pdf answers.txt scans/${'abc'[place]}-${page}.jpg --page ${page} --seed ${id} --field studentId=${id}`,
      );
  }
  run('exam scans --title Biology --key key.csv --roster class.csv --no-reports --jobs 1 -o', folder);
}
