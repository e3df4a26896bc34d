export type { Paper } from './document.js';
export type { ExamReportOptions, Report, ReportOptions } from './report/options.js';
export { classReport, combinedReport, studentReport, writeReports } from './report/reports.js';
export { type PrintedSheets, type PrintOptions, printSheets, type SheetOwner } from './sheet/print-sheets.js';
