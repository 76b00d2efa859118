// Places: where `setf`, `push` and their kin make their changes. A symbol is one too.
import { characterRange } from "./bytes.js";
import { detailedError, LispError } from "./errors.js";
import type { Meter } from "./meter.js";
import { isSequence, type List, type Vector } from "./sequences.js";
import { Quote, type Value } from "./values.js";

export interface Place {
  /** The place that this one is a part of. */
  readonly parent?: Place;
  /** Pays for the copies that `edit` makes. */
  readonly meter: Meter;
  get(): Value;
  /** The caller has called `keep` on the value, or it is new. */
  set(value: Value): void;
  /** The list or array that is here, made safe to change. */
  edit(): List | Vector;
}

/** The sequence `value`, or else a copy of it, that `holder` owns. The holder must store the result. */
export function editable(value: Value, holder: object, place: Place): List | Vector {
  if (!isSequence(value)) throw new LispError("list expected", value);
  if (value.owner === holder) {
    value.willChange();
    return value;
  }
  place.meter.charge(4 + (value.length >> 1));
  const copy = value.like(value.toArray());
  copy.owner = holder;
  return copy;
}

/** The sequence at `index` of one that is being edited, made safe to change. `place` pays for a copy. */
export function editElement(sequence: List | Vector, index: number, place: Place): List | Vector {
  const element = elementOf(sequence, index);
  const edited = editable(element, sequence, place);
  if (edited !== element) sequence.setAt(index, edited);
  return edited;
}

/** Other code may have run, and changed the parent, since the index was found. */
export function elementOf(parent: Value, index: number): Value {
  const element = isSequence(parent) ? parent.at(index) : undefined;
  if (element === undefined) throw new LispError("list reference changed");
  return element;
}

/** Holds a result that is stored nowhere, such as that of a user's function. */
export class TemporaryPlace implements Place {
  constructor(
    private value: Value,
    readonly meter: Meter,
  ) {}

  get(): Value {
    return this.value;
  }

  set(value: Value): void {
    this.value = value;
  }

  edit(): List | Vector {
    return (this.value = editable(this.value, this, this));
  }
}

export class ElementPlace implements Place {
  constructor(
    readonly parent: Place,
    private readonly index: number,
  ) {}

  get meter(): Meter {
    return this.parent.meter;
  }

  get(): Value {
    return elementOf(this.parent.get(), this.index);
  }

  set(value: Value): void {
    const sequence = this.parent.edit();
    elementOf(sequence, this.index);
    sequence.setAt(this.index, value);
  }

  edit(): List | Vector {
    return editElement(this.parent.edit(), this.index, this);
  }
}

/** One UTF-8 character of a string. Only `setf` writes it back. */
export class CharacterPlace extends TemporaryPlace {
  private readonly range: [start: number, end: number];

  constructor(
    readonly parent: Place,
    private readonly text: string,
    index: number,
  ) {
    const range = characterRange(text, index);
    super(text.slice(...range), parent.meter);
    this.range = range;
  }

  writeBack(replacement: Value): void {
    if (typeof replacement !== "string") throw new LispError("string expected", replacement);
    this.parent.set(this.text.slice(0, this.range[0]) + replacement + this.text.slice(this.range[1]));
  }
}

/** A constant in code, as in `(inc 0)` or `(push x '())`. To change it changes the code, as in newLISP. */
export class LiteralPlace implements Place {
  constructor(
    private readonly form: List,
    private readonly index: number,
    readonly meter: Meter,
  ) {}

  get(): Value {
    const literal = this.form.at(this.index) ?? null;
    return literal instanceof Quote ? literal.quoted : literal;
  }

  set(value: Value): void {
    this.form.setAt(this.index, this.form.at(this.index) instanceof Quote ? new Quote(value) : value);
  }

  edit(): List | Vector {
    // Never owned, because whoever reads the code gets at the sequence without passing this place.
    const copy = editable(this.get(), {}, this);
    this.set(copy);
    copy.owner = undefined;
    return copy;
  }
}

/** The object of a method, where it lies in a constant. It is there for the words of newLISP's error. */
export class ConstantObjectPlace implements Place {
  constructor(
    readonly parent: Place,
    private readonly constant: { protected: boolean },
  ) {}

  get meter(): Meter {
    return this.parent.meter;
  }

  get protected(): boolean {
    return this.constant.protected;
  }

  get(): Value {
    return this.parent.get();
  }

  set(value: Value): void {
    this.requireUnprotected();
    this.parent.set(value);
  }

  edit(): List | Vector {
    this.requireUnprotected();
    return this.parent.edit();
  }

  private requireUnprotected(): void {
    if (!this.protected) return;
    throw Object.assign(detailedError("symbol is protected", "MAIN:container of (self)"), { namesFunction: false });
  }
}

export function rootOf(place: Place): Place {
  while (place.parent) place = place.parent;
  return place;
}

export function placeAt(root: Place, path: readonly number[]): Place {
  let place = root;
  for (const index of path) place = new ElementPlace(place, index);
  return place;
}
