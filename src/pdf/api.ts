export type { ExamReportOptions, Report, ReportOptions } from './report/options.js';
export { classReport, combinedReport, studentReport, writeReports } from './report/reports.js';
