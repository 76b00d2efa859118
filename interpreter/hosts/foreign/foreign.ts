export type Foreign = object;
