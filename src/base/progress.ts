/** Told how much of a long job is done. The total may grow as the job goes on. */
export type OnProgress = (done: number, total: number) => void;
