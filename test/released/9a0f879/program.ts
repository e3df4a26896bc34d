/** A typed program that uses every export of the release. It runs in a copy of this folder. */
import * as omr from 'omr-grade';

function check(holds: boolean, what: string): void {
  if (!holds) throw new Error(`Broken: ${what}`);
}

// Pictures and documents
const pageOptions: omr.PageOptions = { maxSidePx: 3000 };
const loadOptions: omr.LoadOptions = { ...pageOptions, page: 1 };
const scan: omr.GreyImage & omr.Resolution = await omr.loadPage('sheets/id-1001.jpg', loadOptions);
const colour: omr.ColourImage = await omr.loadColourPage('sheets/id-1001.jpg');
check(colour.channels === 3 && colour.data.length === 3 * scan.width * scan.height, 'loadColourPage');
const pdf: omr.Document = await omr.openDocument('inputs/open.pdf');
check(pdf.pageCount === 1 && (await pdf.page(1)).width === (await pdf.colourPage(1)).width, 'openDocument');
pdf.close();

// Reading
const method: omr.Method = 'auto';
const steps: omr.StepRecorder = omr.createStepRecorder();
const recorder: omr.Recorder = steps;
const readOptions: omr.ReadOptions = { method, recorder };
const read: omr.PageReading = await omr.readPage(
  { width: scan.width, height: scan.height, data: scan.data },
  readOptions,
);
const reading: omr.Reading = read.reading;
const placement: omr.Placement = read.placement;
const ninth: omr.QuestionReading = reading.questions[8];
const id: omr.FieldReading = reading.fields.studentId;
check(
  ninth.marked === 'AC' && !ninth.margin && ninth.written === null && ninth.confidence > 0.5,
  'a question',
);
check(id.value === '1001' && id.doubt === null && reading.format === 1, 'a field');
check(
  placement.page.length === 9 && placement.groups.length === 15 && placement.width === scan.width,
  'a placement',
);
const step: omr.Step = steps.steps[0];
check(step.name !== '' && step.timeMs >= 0, 'a step');
await steps.writeSteps('steps');
const shapes: omr.Shape[] = omr.annotation(read.layout, reading, placement);
const picture: omr.Picture = { image: scan, shapes };
const format: omr.ImageFormat = 'jpeg';
const encoding: omr.EncodeOptions = { quality: 60, dpi: 130 };
check((await omr.renderPicture(picture, format, encoding))[0] === 0xff, 'renderPicture');
check((await omr.encodeImage(scan, 'png'))[0] === 0x89, 'encodeImage');
const answers: omr.Answer[] = await omr.readAnswerFile('sheets/id-1001.txt');
check(omr.formatAnswers(answers) === omr.formatAnswers(reading.questions), 'answer files');
check(omr.parseAnswers('6 AC x\n', { file: 'typed' })[0].margin, 'parseAnswers');

// Errors
const paper = { width: 850, height: 1100, data: new Uint8Array(850 * 1100).fill(255) };
const refused: unknown = await omr.readPage(paper).catch((error: unknown) => error);
const cause: omr.RefusalCause | null = refused instanceof omr.SheetRefused ? refused.refusal : null;
check(cause === 'blank-page' && refused instanceof omr.GradeError && refused.exitCode === 3, 'SheetRefused');
const bad = new omr.InputError('A problem.', 'A remedy.').inFile('a.txt');
check(bad.exitCode === 2 && bad.file === 'a.txt' && bad.problem + bad.remedy !== '', 'InputError');

// Layouts
const box: omr.BoxShape = { shape: 'round', width: 36, height: 36 };
const labels = ['A', 'B', 'C', 'D'];
const left: omr.QuestionBlock = {
  first: 1,
  count: 10,
  labels,
  origin: [200, 330],
  choiceStep: [60, 0],
  groupStep: [0, 70],
  box,
};
const right: omr.FieldBlock = {
  field: 'code',
  count: 10,
  labels,
  origin: [600, 330],
  choiceStep: [60, 0],
  groupStep: [0, 70],
  box,
};
const typed: omr.Layout = {
  format: 1,
  name: 'typed',
  page: { width: 1000, height: 1300 },
  blocks: [left, right],
};
check(JSON.parse(omr.formatLayout(typed)).blocks[1].field === 'code', 'formatLayout');
const learnOptions: omr.LearnOptions = { name: 'quiz', margins: false, marking: 'fill' };
const learned: omr.Learned = omr.learnLayout(await omr.loadPage('inputs/form.png'), learnOptions);
const blocks: omr.Block[] = learned.layout.blocks;
const shape: 'square' | 'round' = blocks[0].box.shape;
check(
  blocks.reduce((sum, { count, labels }) => sum + count * labels.length, 0) === 80 && shape === 'round',
  'learnLayout',
);
check(blocks[0].choiceStep[0] > 0 && blocks[0].groupStep[1] > 0 && blocks[0].origin[0] > 0, 'a block');
check(learned.mapping.length === 9 && learned.found.length > 0 && learned.unsure.length === 0, 'Learned');
const importOptions: omr.ImportOptions = { sample: 'inputs/form.png' };
check(
  (await omr.importTemplate('inputs/template.json', importOptions)).blocks.length === 2,
  'importTemplate',
);
const classic = await omr.loadLayout('classic');

// Keys and grading in memory
const keyOptions: omr.KeyOptions = { keepBlanks: false };
const keyFile: omr.KeyFile = await omr.readKeys(['inputs/key-A.txt'], keyOptions);
const draft: omr.KeyDraft = keyFile.drafts[0];
const entry: omr.KeyEntry = draft.entries[8];
check(entry.number === 9 && entry.accepted[0].answer === 'AC' && keyFile.warnings.length === 0, 'readKeys');
const rules: omr.Rules = {
  points: 2,
  penalty: 1,
  blank: 0,
  partial: true,
  weights: { 1: 3 },
  accept: { 2: ['C'] },
  bonus: [3],
  free: [4],
  drop: [5],
};
const keys: omr.Key[] = await omr.loadKeys(['inputs/key-A.txt'], { rules });
const role: omr.QuestionRole = keys[0].questions[2].role;
const accepted: omr.AcceptedAnswer = { answer: 'A', points: 1 };
const question: omr.QuestionKey = {
  number: 1,
  accepted: [accepted],
  points: 1,
  wrong: 0,
  blank: 0,
  partial: false,
  role: 'scored',
  doubt: null,
};
const source: omr.PageSource = { path: 'sheets/id-1001.jpg', page: 1 };
const sheetScan: omr.SheetScan = { ...source, placement };
const sheet: omr.ReadSheet = { id: 'one', name: 'one.jpg', scan: sheetScan, layout: read.layout, reading };
const graded: omr.GradedSheet = omr.gradeReading(sheet, keys);
const scored: omr.ScoredAnswer = graded.answers[4];
const verdict: omr.Verdict = scored.verdict;
const doubts: omr.OpenDoubt[] = graded.doubts;
check(role === 'bonus' && graded.score === 19 && graded.maxScore === 17, 'gradeReading');
check(
  verdict === 'unscored' && scored.source === 'marked' && doubts.length === 0 && graded.status === 'ok',
  'an answer',
);
const roster: omr.Roster = (await omr.readRoster('inputs/class.csv')).roster;
const first: omr.RosterEntry = roster.students[0];
const bands: omr.GradeBand[] = [
  { grade: 'Pass', from: 50 },
  { grade: 'Fail', from: 0 },
];
const input: omr.ExamInput = {
  title: 'Quiz',
  sheets: [sheet],
  keys: [{ version: null, questions: [question] }],
  roster,
  bands,
};
const inMemory: omr.ExamResults = omr.gradeExam(input);
const absent: omr.Student[] = inMemory.absent;
const group: omr.KeyGroup = inMemory.groups[0];
const item: omr.ItemStatistics = group.items[0];
const statistics: omr.ScoreStatistics = inMemory.percents;
check(inMemory.sheets[0].student?.id === first.id && inMemory.sheets[0].grade === 'Pass', 'gradeExam');
check(
  absent.length === 4 && item.difficulty === 1 && statistics.mean === 100 && group.maxScore === 1,
  'statistics',
);

// The exam folder and its reports
const openOptions: omr.OpenOptions = { onWait: () => undefined };
const exam = new omr.Exam('new-exam', openOptions);
check(exam.isEmpty, 'isEmpty');
const gradebook: omr.Gradebook = 'moodle';
const settings: Partial<omr.ExamSettings> = {
  title: 'Quiz',
  keys: [draft],
  roster,
  bands,
  rules: {},
  exports: [gradebook],
};
const file: omr.ScanFile = { path: 'sheets/id-1001.jpg', name: 'first.jpg' };
const update: omr.ExamUpdate = { settings, scans: [file, 'inputs/digits.png'] };
const stack: omr.StackOptions = { jobs: 1, onProgress: () => undefined };
const warnings: string[] = await exam.update(update, stack);
const change: omr.Change = { kind: 'answer', sheet: exam.results().sheets[0].id, question: 1, value: 'B' };
const correctOptions: omr.CorrectOptions = { seen: exam.lastCorrection };
const correction: omr.Correction = await exam.correct(change, correctOptions);
check(correction.replaced === 'A' && exam.results().sheets[0].score === 9, 'correct');
check((await exam.undo(correction.id)).undoes === correction.id, 'undo');
const keyChange: omr.KeyChange = { accepted: ['D'], role: 'scored' };
await exam.correct({ kind: 'key', key: exam.results().groups[0].id, question: 2, value: keyChange });
exam.refresh();
const writeOptions: omr.WriteOptions = { warnings, inputs: [], alongside: async () => [] };
const results = await exam.writeResults(writeOptions);
const rejected: omr.RejectedPage = results.rejected[0];
check(
  results.sheets[0].score === 9 && rejected.name === 'digits.png' && exam.corrections.length > 0,
  'writeResults',
);
check(exam.settings.title === 'Quiz' && exam.folder.endsWith('new-exam'), 'settings');
check((await omr.placementOf(results.sheets[0])).groups.length === 15, 'placementOf');
const a4: omr.Paper = 'a4';
const reportOptions: omr.ReportOptions = { hideKey: true, paper: a4 };
const examReportOptions: omr.ExamReportOptions = { ...reportOptions, jobs: 1 };
const report: omr.Report = await omr.studentReport(results.sheets[0], { ...reportOptions, title: 'Quiz' });
const isPdf = (bytes: Uint8Array) => String.fromCharCode(...bytes.subarray(0, 4)) === '%PDF';
check(isPdf(report.pdf) && isPdf((await omr.classReport(results, examReportOptions)).pdf), 'reports');
const pieces: Uint8Array[] = [];
for await (const piece of await omr.combinedReport(results, examReportOptions)) pieces.push(piece);
check(isPdf(pieces[0]), 'combinedReport');
check(
  (await omr.writeReports(results, exam.reportsFolder, examReportOptions)).warnings.length === 0,
  'writeReports',
);
const reviewOptions: omr.ReviewOptions = { port: 0 };
const server: omr.ReviewServer = await omr.startReview('new-exam', reviewOptions);
check((await fetch(server.url)).ok && Array.isArray(await server.close()), 'startReview');

// Printing and sealing
const sealer = new omr.Sealer('a placeholder secret for tests');
const owner: omr.SheetOwner = { id: '7', name: 'Student 07', sealedKey: await sealer.seal(draft) };
check((await sealer.open(owner.sealedKey ?? new Uint8Array())).entries.length === 10, 'Sealer');
const printOptions: omr.PrintOptions = {
  title: 'Quiz',
  paper: a4,
  questions: 10,
  choices: 4,
  versions: 1,
  students: [owner],
};
const printed: omr.PrintedSheets = await omr.printSheets(printOptions);
check(isPdf(printed.pdf) && printed.layout.blocks.length > 0 && printed.warnings.length === 0, 'printSheets');
const opened = await omr.extractSealedKey(await omr.loadPage('sheets/sealed-2001.jpg'), sealer);
check(opened.entries[8].accepted[0].answer === 'AC', 'extractSealedKey');

// Test sheets
const weight: omr.PrintWeight = 'normal';
const formOptions: omr.FormOptions = { dpi: 150, weight, typeface: 'sans' };
const form: omr.PlacedPage = await omr.drawForm(classic, formOptions);
const style: omr.MarkStyle = 'pen';
const sheetOptions: omr.SheetOptions = { seed: 1, form, style, conditions: [] };
const scene: omr.Scene = await omr.makeSheet(sheetOptions);
const truth: omr.Truth = scene.truth;
const trueAnswer: omr.TrueAnswer = truth.answers[0];
check(truth.answers.length === 85 && trueAnswer.number === 1, 'makeSheet');
const injectOptions: omr.InjectOptions = { seed: 1, answers, style, fields: { studentId: '1234' }, page: 1 };
const injected: omr.InjectedSheet = await omr.injectAnswers('inputs/open.pdf', injectOptions);
check(injected.truth.fields.studentId === '1234' && injected.image.width > 0, 'injectAnswers');
const validateOptions: omr.ValidateOptions = { sheets: 1, seed: 1, jobs: 1 };
const validation: omr.ValidationReport = await omr.validate(validateOptions);
const tally: omr.Tally = validation.total;
const failures: omr.SheetResult[] = validation.failures;
const findings: omr.Finding[] = failures.flatMap((failure) => failure.findings);
check(
  tally.sheets === 1 && tally.silentErrors === 0 && findings.every(({ at, doubt }) => at && doubt),
  'validate',
);

// Printed digits
const threshold: omr.Threshold = 'otsu';
const merge: omr.MergeStrategy = 'learned';
const digitOptions: omr.DigitOptions = {
  threshold,
  merge,
  connectivity: 8,
  rotated: false,
  digitsOnly: true,
};
const digits: omr.DigitReading = omr.readDigits(await omr.loadPage('inputs/digits.png'), digitOptions);
const digit: omr.FoundDigit = digits.digits[0];
check(digits.lines[0] === '20481' && digit.digit === '2' && digit.box.width > 0, 'readDigits');
const accounts: omr.Account[] = [];
const ones = `${'   '.repeat(9)}\n${'  |'.repeat(9)}\n${'  |'.repeat(9)}\n\n`;
for await (const account of omr.readAccounts([ones], { repair: true })) accounts.push(account);
check(omr.formatAccount(accounts[0]) === '711111111', 'readAccounts');

console.log('All checks hold.');
