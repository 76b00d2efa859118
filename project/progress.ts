/** Tells how far a long step has come, such as file 3 of 20. */
export type Progress = (activity: string, done: number, total?: number) => void;
