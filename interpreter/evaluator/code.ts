import type { Place } from "../places.js";
import type { Value } from "../values.js";

/** A compiled expression. Its result may still belong to a place, so call `keep` before you store it. */
export type Code = () => Value;

/** Given to the compiler where the place of a result is wanted. Code that knows the place notes it here. */
export interface PlaceReceiver {
  place: Place | undefined;
}
