export type Processes = object;
