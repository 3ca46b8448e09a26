/** What the recorder notes of a run, before anything has a lane. */
import type { MarkKind, Moment } from './chart-data';

/** One stay of a binder in the meta-context. The top level is one too. */
export interface Stay {
  readonly label: string;
  readonly outside?: Stay;
  /** The stay that this one carries on, after a capture removed it. */
  readonly continues?: Stay;
  /** The capture whose resumption put it back. */
  readonly putBackBy?: RunEvent;
  /** Whether it is the delimiter that the resumption brought, and not a part of the segment. */
  readonly delimits?: boolean;
  /** Of a delimiter that an operator leaves around the code that gets the continuation. Its copies share this. */
  readonly leftBehind?: { used: boolean };
}

/** One operator takes several transitions, so an event is amended until another rule applies. */
export interface RunEvent {
  kind: MarkKind;
  readonly moment: Moment;
  text: string;
  readonly from: Stay;
  to: Stay;
  /** Of a `resume`. */
  readonly capture?: RunEvent;
  /** Of a `capture`: the binder that it removed, if any. */
  found?: Stay;
  resumptions: number;
  /** Whether its `mu` met any frame. */
  hasFrames?: boolean;
}
