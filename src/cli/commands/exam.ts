import type { Command } from 'commander';
import type { ExamOptions } from '../exam-settings.js';
import {
  examples,
  fontOption,
  idColumnOption,
  jobsOption,
  nameColumnOption,
  paperOption,
  repeated,
} from '../options.js';
import { secretOption } from '../secret.js';

export function addExamCommand(program: Command): void {
  program
    .command('exam')
    .summary('grade a whole class')
    .description(
      'Grades a stack of scans into a folder of scores, statistics and reports. The folder remembers its scans, key, rules and roster, so a later run needs only what is new.',
    )
    .argument('[scans...]', 'images, PDFs or TIFFs of many pages, and folders of them')
    .requiredOption('-o, --output <dir>', "the exam's folder")
    .option(
      '--key <file>',
      "the right answers: text, a table, a scan of a filled-in sheet or OMRChecker's evaluation.json; for versions, give --key A=a.txt --key B=b.txt",
      repeated,
    )
    .option('--sealed', 'score each sheet by the key that is sealed onto it')
    .option('--no-sealed', 'stop using sealed keys, and score by --key')
    .addOption(secretOption())
    .option('--roster <file>', "the class list or a gradebook's export, as a table or text")
    .addOption(idColumnOption())
    .addOption(nameColumnOption())
    .option(
      '--layout <name|file>',
      'the layout file of a form that omr-grade did not print; "auto" forgets an earlier one',
    )
    .option('--title <text>', "the exam's title (default: the folder's name)")
    .optionsGroup('Scoring (A:3 names question 3 of version A; a new --key clears these):')
    .option('--points <points>', 'what a question is worth (default: 1)')
    .option('--weight <questions=points>', 'what some questions are worth, as in 5-8=2', repeated)
    .option('--penalty <points>', 'points taken off for a wrong answer, as in 0.25 or 1/3')
    .option('--blank <points>', 'points given for no answer')
    .option('--partial', 'give partial credit where the answer has several boxes')
    .option('--no-partial', 'give credit for an exact match only (the default)')
    .option('--accept <question=answer>', 'accept another answer too, as in 12=C', repeated)
    .option('--bonus <questions>', 'count these as extra credit, as in 3,5-8', repeated)
    .option('--free <questions>', 'give everyone the points for these', repeated)
    .option('--drop <questions>', 'leave these out of the score, as in 17 or A:3,B:12', repeated)
    .optionsGroup('Output:')
    .option(
      '--min-score <points>',
      'the lowest score that penalties can bring a sheet to; "none" lifts the limit',
    )
    .option('--topic <name=questions>', 'score these questions as a topic too, as in Algebra=1-5', repeated)
    .option('--grades <bands>', 'letter grades by lowest percentage, as in A=90,B=80,C=70,D=60,F=0')
    .option('--export <gradebook>', 'write a file for canvas, moodle, blackboard or brightspace', repeated)
    .option('--assignment <name>', "the gradebook's column for the scores")
    .option('--no-reports', 'skip the PDFs')
    .option('--hide-key', "leave the right answers out of the students' reports")
    .option('--no-hide-key', 'show them again')
    .addOption(paperOption())
    .addOption(fontOption())
    .optionsGroup('Corrections (grade review makes them with a click):')
    .option(
      '--settle <finding>',
      'settle a finding, by the ID or the kind that the run shows: ID alone leaves things as they are, and ID=2 takes the second way offered',
      repeated,
    )
    .option('--assign <sheet=id>', 'give a sheet its student, as in a.jpg=104556', repeated)
    .option('--set-version <sheet=version>', "score a sheet by that version's key, as in a.jpg=B", repeated)
    .option('--answer <sheet:question=answer>', 'correct an answer, as in a.jpg:12=C', repeated)
    .option(
      '--award <sheet:question=points>',
      'give points for an answer, as in a.jpg:21=4 or "a.jpg:21=4 Well argued"',
      repeated,
    )
    .option('--remove <sheet>', 'take a sheet or a refused page out of the exam, by its name', repeated)
    .option('--undo', 'take back the latest correction or removal')
    .optionsGroup('The run:')
    .addOption(jobsOption())
    .option('--strict', 'exit with 4 while a sheet is in doubt')
    .addHelpText(
      'after',
      examples(
        'grade exam scans/ --key key.txt --roster class.csv -o midterm',
        'grade exam late.jpg -o midterm',
        'grade exam -o midterm --drop 17 --accept 12=C --export canvas',
      ),
    )
    .action(async (scans: string[], options: ExamOptions) => {
      const { runExam } = await import('../exam-run.js');
      process.exitCode = await runExam(scans, options);
    });
}
