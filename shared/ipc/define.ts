// The words a contract is written in, and the types that follow from one.
import type { GenericSchema, InferInput, InferOutput } from 'valibot';
import type { Result } from '../errors.ts';

interface Method<Schema extends GenericSchema, Value> {
  kind: 'method';
  schema: Schema;
  /** Never set: it only carries the type. */
  value?: Value;
}

interface Stream<Schema extends GenericSchema, Item> {
  kind: 'stream';
  schema: Schema;
  /** Never set: it only carries the type. */
  item?: Item;
}

interface Event<Payload> {
  kind: 'event';
  /** Never set: it only carries the type. */
  payload?: Payload;
}

export type Contract = Record<
  string,
  Record<string, Method<GenericSchema, unknown> | Stream<GenericSchema, unknown> | Event<unknown>>
>;

/** A call from a page to main: `method(schema).returns<Value>()`. */
export function method<Schema extends GenericSchema>(
  schema: Schema,
): { returns: <Value>() => Method<Schema, Value> } {
  return { returns: () => ({ kind: 'method', schema }) };
}

/** A call that answers with many items, to its caller alone: `stream(schema).yields<Item>()`. @public */
export function stream<Schema extends GenericSchema>(
  schema: Schema,
): { yields: <Item>() => Stream<Schema, Item> } {
  return { yields: () => ({ kind: 'stream', schema }) };
}

/** A stream that a page has started. */
export interface Streaming {
  /** After the last item. Once cancelled, it is a failure with the code `cancelled`. */
  done: Promise<Result<void>>;
  cancel: () => void;
}

/** A message from main to pages. Name it `onSomething`: pages subscribe by calling it. */
export function event<Payload = void>(): Event<Payload> {
  return { kind: 'event' };
}

/** shared/ has neither Node's types nor the DOM's. Each process merges its own into this one. */
declare global {
  interface AbortSignal {}
}

type Arguments<Input> = undefined extends Input ? [input?: Input] : [input: Input];

/** Set on a method that the web edition has no handler for. */
type Marked = { readonly isDesktopOnly?: true };

/** A feature as a page sees it. */
export type BridgeOf<Feature> = {
  [Name in keyof Feature]: Feature[Name] extends Method<infer Schema, infer Value>
    ? ((...input: Arguments<InferInput<Schema>>) => Promise<Result<Value>>) & Marked
    : Feature[Name] extends Event<infer Payload>
      ? (listener: (payload: Payload) => void) => () => void
      : Feature[Name] extends Stream<infer Schema, infer Item>
        ? ((input: InferInput<Schema>, onItem: (item: Item) => unknown) => Streaming) & Marked
        : never;
};

type Answer<Value, Dropped> = [Value] extends [void] ? Value | Dropped : Value;

/** What main must implement of a feature. A method with no value may also return a `Dropped`. */
export type HandlersOf<Feature, Caller, Dropped = never> = {
  [
    Name in keyof Feature as Feature[Name] extends { kind: 'event' } ? never : Name
  ]: Feature[Name] extends Method<infer Schema, infer Value>
    ? (
        input: InferOutput<Schema>,
        caller: Caller,
      ) => Answer<Value, Dropped> | Promise<Answer<Value, Dropped>>
    : Feature[Name] extends Stream<infer Schema, infer Item>
      ? (
          input: InferOutput<Schema>,
          caller: Caller,
          signal: AbortSignal,
        ) => AsyncIterable<Item> | Iterable<Item>
      : never;
};

/** What main can send of a feature. */
export type EmittersOf<Feature> = {
  [
    Name in keyof Feature as Feature[Name] extends { kind: 'event' } ? Name : never
  ]: Feature[Name] extends Event<infer Payload> ? (payload: Payload) => void : never;
};
